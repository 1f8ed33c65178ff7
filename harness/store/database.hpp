#pragma once

#include <SQLiteCpp/Database.h>
#include <SQLiteCpp/Statement.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace seesaw {

/// A connection to a result database, for one thread at a time. It waits for other connections for
/// as long as they take.
class Database : public SQLite::Database {
 public:
  enum class Access { read, write };

  /// Writing creates the file if need be, and migrates one of an older schema. Reading migrates a
  /// copy in memory. Throws InputError, having changed nothing, if the file is not ours or is of a
  /// newer schema.
  Database(const std::filesystem::path& file, Access access);

  bool is_writable() const { return access_ == Access::write; }

  /// Makes another result database readable under `name`.
  void attach(const std::filesystem::path& file, const std::string& name);

  /// Runs `action` in a transaction that holds the write lock from its start. Says what to do if
  /// the disk is full.
  void write(const std::function<void()>& action);

  std::vector<std::string> first_column(const std::string& sql);

  /// A statement with its parameters bound in order.
  template <class... Values>
  SQLite::Statement statement(const std::string& sql, const Values&... values) {
    SQLite::Statement prepared(*this, sql);
    rebind(prepared, values...);
    return prepared;
  }

  template <class... Values>
  static SQLite::Statement& rebind(SQLite::Statement& prepared, const Values&... values) {
    prepared.tryReset();
    [[maybe_unused]] int position = 0;
    (bind(prepared, ++position, values), ...);
    return prepared;
  }

 private:
  template <class Value>
  static void bind(SQLite::Statement& prepared, int position, const Value& value) {
    prepared.bind(position, value);
  }
  template <class Value>
  static void bind(SQLite::Statement& prepared, int position, const std::optional<Value>& value) {
    value ? prepared.bind(position, *value) : prepared.bind(position);
  }

  Access access_;
};

/// Binds as NULL if the text is empty.
inline std::optional<std::string> or_null(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

/// False for a missing file, and for the empty one that a sweep killed at its very start leaves.
bool holds_database(const std::filesystem::path& file);

}  // namespace seesaw
