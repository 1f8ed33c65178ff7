#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "seesaw/checkpoint.hpp"
#include "solvers/saving/file_lock.hpp"

namespace seesaw {

using Warn = std::function<void(const std::string&)>;

/// The file in which the command and the Python package keep a checkpoint. It is locked while this
/// lives, and holds a whole, good checkpoint at every moment.
class CheckpointFile {
 public:
  enum class Kind { whole, part };

  /// Reads the file. For a whole that has none, it begins one. Throws InputError, and leaves the
  /// file as it is, if it is in use, of another solve or no good, or if it could not be saved. A
  /// finished one is only read.
  CheckpointFile(const std::string& name, Graph graph, const SolveOptions& options, Warn warn,
                 Kind kind = Kind::whole);

  /// As it was read, until the caller changes it.
  Checkpoint& checkpoint() { return checkpoint_; }
  const Graph& graph() const { return graph_; }
  /// Absolute, and at the end of any links.
  const std::filesystem::path& path() const { return path_; }
  void warn(const std::string& message) const { warn_(message); }

  /// Throws std::runtime_error, and leaves the last good file, if it cannot.
  void save(const Checkpoint& checkpoint);
  /// Warns instead, unless it has just warned of the same.
  bool try_save(const Checkpoint& checkpoint);

 private:
  void read(const SolveOptions& options, Kind kind);

  std::string name_;
  std::filesystem::path path_;
  Graph graph_;
  Warn warn_;
  Checkpoint checkpoint_;
  std::optional<FileLock> lock_;
  std::optional<std::string> stored_;  ///< What this last read or wrote.
  std::string last_failure_;
};

/// Nothing if there is no such file. Throws InputError if it cannot be read.
std::optional<std::string> read_if_present(const std::filesystem::path& file);

/// The file has the old text or the new one, whatever happens. Throws std::runtime_error.
void replace_file(const std::filesystem::path& file, std::string_view text);

}  // namespace seesaw
