#pragma once

#include <SQLiteCpp/Database.h>

#include <filesystem>

// Opens SQLite files on whatever file system they lie. Connections wait for each other for as long
// as it takes. Each function throws InputError with the cause, or SQLite::Exception.
namespace seesaw {

/// Checks, without changing anything, that the file could be written or created.
void require_writable(const std::filesystem::path& file);

/// Creates the file if need be.
SQLite::Database connect_to_write(const std::filesystem::path& file);

/// Switches to a write-ahead log, which makes small commits quick, if the file system allows one.
bool try_write_ahead_log(SQLite::Database& connection);

/// Where locks or a write-ahead log do not work, this gives a copy in memory.
SQLite::Database connect_to_read(const std::filesystem::path& file);

/// Replaces the in-memory schema `name` of `target` with a copy of `source`.
void copy_into_memory(SQLite::Database& source, SQLite::Database& target, const char* name);

/// For ATTACH.
std::string read_only_address(const std::filesystem::path& file);

}  // namespace seesaw
