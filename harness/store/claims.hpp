#pragma once

#include <filesystem>
#include <string_view>

#include "harness/support/system.hpp"

namespace seesaw {

/// Keeps sweeps on one database from running the same task. A claim is a lock on one byte of the
/// database file, far beyond its data and SQLite's own locks, so the kernel frees it when a sweep
/// dies and nothing is left to clean up.
///
/// Closing any descriptor of a file drops the process's SQLite locks on it, so a Claims must
/// outlive the process's connections to that database.
class Claims {
 public:
  Claims() = default;
  explicit Claims(const std::filesystem::path& database);

  /// False if another sweep holds it.
  bool take(std::string_view key) const;
  void release(std::string_view key) const;

  /// Call it before opening the database.
  static bool is_sweep_running(const std::filesystem::path& database);

 private:
  Descriptor file_;
};

}  // namespace seesaw
