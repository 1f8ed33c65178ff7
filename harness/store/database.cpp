#include "harness/store/database.hpp"

#include <sqlite3.h>

#include <algorithm>
#include <cstring>

#include "harness/schemas.hpp"
#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

// As set in schema.sql.
constexpr std::int64_t application_id = 1397965143;
constexpr std::int64_t schema_version = 1;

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

SQLite::Database open(const fs::path& file, Database::Access access) {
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
  const fs::path full = fs::absolute(file);
  if (writing) fs::create_directories(full.parent_path(), error);
  // Only a connection that may write can undo the half-made transaction of a killed process.
  const bool may_write = writing || fs::exists(full.string() + "-journal", error);
  const int flags = (may_write ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY) |
                    (writing ? SQLITE_OPEN_CREATE : 0) | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX;
  try {
    return {full.string(), flags};
  } catch (const SQLite::Exception& failure) {
    throw InputError(file.string() + ": " + failure.what());
  }
}

int wait_for_lock(void* /*unused*/, int tries) {
  if (tries == 500) log_warning("waiting for another program to unlock the database");
  sleep_seconds(0.001 * std::min(tries + 1, 20));
  return 1;
}

}  // namespace

Database::Database(const fs::path& file, Access access) : SQLite::Database(open(file, access)) {
  sqlite3_busy_handler(getHandle(), wait_for_lock, nullptr);
  const auto number = [&](const char* sql) { return execAndGet(sql).getInt64(); };
  const auto is_blank = [&] { return number("SELECT count(*) FROM sqlite_master") == 0; };
  try {
    if (access == Access::write && is_blank()) {
      write([&] {
        if (is_blank()) exec(database_schema);
      });
    }
    require_ours(file, number("PRAGMA application_id"), number("PRAGMA user_version"));
  } catch (const SQLite::Exception& failure) {
    throw InputError(file.string() + ": " + failure.what());
  }
  // Temporary files would be one more thing that a full disk could break.
  exec("PRAGMA temp_store = MEMORY; PRAGMA cache_size = -65536");
  if (access == Access::read) exec("PRAGMA query_only = ON");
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
