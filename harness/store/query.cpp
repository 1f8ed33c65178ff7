#include "harness/store/query.hpp"

#include <sqlite3.h>

#include <cmath>
#include <memory>

#include "graph/io/bytes/tokens.hpp"
#include "graph/io/table/rows.hpp"
#include "harness/store/database.hpp"
#include "harness/support/text.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

using Prepared = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

/// The first statement of `sql`, which moves past it. Null if only blanks and comments are left.
Prepared prepare_next(sqlite3* connection, const char*& sql) {
  sqlite3_stmt* statement = nullptr;
  while (statement == nullptr && *sql != '\0') {
    if (sqlite3_prepare_v2(connection, sql, -1, &statement, &sql) != SQLITE_OK) {
      throw InputError(std::string("the query: ") + sqlite3_errmsg(connection));
    }
  }
  return {statement, sqlite3_finalize};
}

/// Spreadsheets run a cell that starts like a formula, quoted or not; an apostrophe makes it text.
std::string csv_text(const std::string& text) {
  if (is_formula(text)) return quoted_field('\'' + text);
  return text.empty() || text.find_first_of(",;\"\t\r\n") != text.npos ? quoted_field(text) : text;
}

std::string text_cell(std::string_view text, QueryFormat format) {
  if (format == QueryFormat::json) return json_string(text);
  return format == QueryFormat::csv ? csv_text(valid_utf8(text)) : valid_utf8(text);
}

std::string cell(sqlite3_stmt* row, int column, QueryFormat format) {
  const int type = sqlite3_column_type(row, column);
  if (type == SQLITE_INTEGER) return std::to_string(sqlite3_column_int64(row, column));
  if (type == SQLITE_NULL) return format == QueryFormat::json ? "null" : "";
  if (type == SQLITE_FLOAT) {
    const double number = sqlite3_column_double(row, column);
    return std::isfinite(number) ? shortest(number) : text_cell(shortest(number), format);
  }
  const auto* const bytes = static_cast<const char*>(sqlite3_column_blob(row, column));
  return text_cell({bytes, static_cast<std::size_t>(sqlite3_column_bytes(row, column))}, format);
}

}  // namespace

void print_query(const std::filesystem::path& file, const std::string& sql, QueryFormat format,
                 std::FILE* out) {
  const Database database(file, Database::Access::read);
  sqlite3* const connection = database.getHandle();
  // ATTACH counts as reading, yet it can create a file.
  sqlite3_limit(connection, SQLITE_LIMIT_ATTACHED, 0);
  const char* rest = sql.c_str();
  const Prepared query = prepare_next(connection, rest);
  if (!query || prepare_next(connection, rest)) throw InputError("give one SQL statement");
  const int columns = sqlite3_column_count(query.get());
  if (sqlite3_stmt_readonly(query.get()) == 0 || columns == 0) {
    throw InputError("query is read-only: give a SELECT statement");
  }

  std::vector<std::string> names(columns);
  for (int i = 0; i < columns; ++i)
    names[i] = text_cell(sqlite3_column_name(query.get(), i), format);
  std::vector<std::vector<std::string>> table = {names};
  const auto print = [&](const std::string& text) { std::fputs(text.c_str(), out); };
  if (format == QueryFormat::csv) print(join(names, ",") + '\n');
  if (format == QueryFormat::json) print("[");
  const char* separator = "\n";
  int outcome = 0;
  while ((outcome = sqlite3_step(query.get())) == SQLITE_ROW) {
    std::vector<std::string> cells(columns);
    for (int i = 0; i < columns; ++i) {
      cells[i] =
          (format == QueryFormat::json ? names[i] + ": " : "") + cell(query.get(), i, format);
    }
    if (format == QueryFormat::csv) print(join(cells, ",") + '\n');
    if (format == QueryFormat::json) {
      print(std::exchange(separator, ",\n") + (" {" + join(cells, ", ") + '}'));
    }
    if (format == QueryFormat::table) table.push_back(std::move(cells));
  }
  if (outcome != SQLITE_DONE) {
    throw InputError(std::string("the query: ") + sqlite3_errmsg(connection));
  }
  if (format == QueryFormat::json) print("\n]\n");
  if (format == QueryFormat::table) print(aligned(table, columns));
}

}  // namespace seesaw
