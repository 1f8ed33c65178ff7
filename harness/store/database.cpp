#include "harness/store/database.hpp"

#include <sqlite3.h>

#include <cstring>

#include "harness/store/connection.hpp"
#include "harness/store/migration.hpp"
#include "harness/support/system.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

// As set in schema.sql.
constexpr std::int64_t application_id = 1397965143;

void require_ours(const fs::path& file, std::int64_t application, std::int64_t version) {
  if (application != application_id || version < 1) {
    throw InputError(file.string() + ": not a seesaw result database");
  }
  if (version > schema_version) {
    throw InputError(file.string() + ": its schema is version " + std::to_string(version) +
                     ", newer than this program's " + std::to_string(schema_version) +
                     "; use a newer seesaw");
  }
}

/// Reads the header without SQLite, which may write to a file merely by opening it.
void check_header(const fs::path& file) {
  const std::string header = read_file(file, 100);
  if (header.empty()) throw InputError(file.string() + ": " + std::strerror(errno));
  if (header.starts_with("\xfd\x37zXZ") || header.starts_with("\x1f\x8b") ||
      header.starts_with("\x28\xb5\x2f\xfd")) {
    throw InputError(file.string() + ": a compressed file; unpack it first");
  }
  const bool is_sqlite = header.size() == 100 && header.starts_with("SQLite format 3\0"sv);
  const auto big_endian = [&](std::size_t offset) {
    std::int64_t number = 0;
    for (std::size_t i = 0; is_sqlite && i < 4; ++i) {
      number = number << 8 | static_cast<unsigned char>(header[offset + i]);
    }
    return number;
  };
  require_ours(file, big_endian(68), big_endian(60));
}

SQLite::Database open_ours(const fs::path& file, Database::Access access) {
  const bool writing = access == Database::Access::write;
  std::error_code error;
  if (fs::exists(file, error) && !fs::is_regular_file(file, error)) {
    throw InputError(file.string() + ": not a file, so not a seesaw result database");
  }
  if (holds_database(file)) {
    check_header(file);
  } else if (!writing) {
    throw InputError(file.string() + (fs::exists(file, error)
                                          ? ": empty, not a seesaw result database"
                                          : ": no such file"));
  }
  try {
    SQLite::Database connection = writing ? connect_to_write(file) : connect_to_read(file);
    const auto number = [&](const char* sql) { return connection.execAndGet(sql).getInt64(); };
    if (writing && number("SELECT count(*) FROM sqlite_master") == 0) return connection;
    require_ours(file, number("PRAGMA application_id"), number("PRAGMA user_version"));
    if (writing || number("PRAGMA user_version") == schema_version) return connection;
    SQLite::Database copy(":memory:", SQLITE_OPEN_READWRITE);
    copy_into_memory(connection, copy, "main");
    migrate(copy);
    return copy;
  } catch (const SQLite::Exception& failure) {
    throw InputError(file.string() + ": " + failure.what());
  }
}

}  // namespace

Database::Database(const fs::path& file, Access access)
    : SQLite::Database(open_ours(file, access)), access_(access) {
  // Temporary files would be one more thing that a full disk could break.
  exec("PRAGMA temp_store = MEMORY; PRAGMA cache_size = -65536");
  if (access == Access::read) {
    exec("PRAGMA query_only = ON");
  } else if (execAndGet("PRAGMA user_version").getInt() != schema_version) {
    write([&] { migrate(*this); });
  }
}

void Database::attach(const fs::path& file, const std::string& name) {
  Database other(file, Access::read);
  const bool is_copy = other.getFilename() == ":memory:";
  statement("ATTACH ? AS ?", is_copy ? ":memory:" : read_only_address(file), name).exec();
  if (is_copy) copy_into_memory(other, *this, name.c_str());
}

void Database::write(const std::function<void()>& action) {
  try {
    exec("BEGIN IMMEDIATE");
    action();
    exec("COMMIT");
  } catch (const SQLite::Exception& failure) {
    const int code = failure.getErrorCode() & 0xff;
    tryExec("ROLLBACK");
    std::string message = "cannot write to " + getFilename() + ": " + failure.what();
    if (code == SQLITE_FULL || code == SQLITE_IOERR || code == SQLITE_CANTOPEN) {
      message +=
          ". The disk may be full, or a quota used up. The stored runs are intact: make room, then "
          "run the same command again";
    }
    throw std::runtime_error(message);
  } catch (...) {
    tryExec("ROLLBACK");
    throw;
  }
}

std::vector<std::string> Database::first_column(const std::string& sql) {
  std::vector<std::string> texts;
  for (auto row = statement(sql); row.executeStep();) texts.push_back(row.getColumn(0).getString());
  return texts;
}

bool holds_database(const fs::path& file) {
  std::error_code error;
  return fs::file_size(file, error) > 0 && !error;
}

}  // namespace seesaw
