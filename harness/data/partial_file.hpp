#pragma once

#include <atomic>
#include <cstdio>
#include <filesystem>
#include <memory>

namespace seesaw {

/// Sleeps. Throws FetchError as soon as `cancel`, which may be null, is set.
void pause_unless_cancelled(double seconds, const std::atomic<bool>* cancel);

/// The hidden file that stands for `target` until that is whole. Its name is fixed, so that the
/// next process takes over what a killed one left, and it is locked, so that two take turns.
/// Throws FetchError.
class PartialFile {
 public:
  explicit PartialFile(std::filesystem::path target, const std::atomic<bool>* cancel = nullptr);
  PartialFile(const PartialFile&) = delete;
  PartialFile& operator=(const PartialFile&) = delete;
  ~PartialFile();

  const std::filesystem::path& path() const { return path_; }
  std::FILE* emptied();

  /// Gives the file the target's name, and returns that.
  const std::filesystem::path& keep();

 private:
  void check(bool succeeded) const;
  bool open_and_lock();

  std::filesystem::path target_;
  std::filesystem::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
};

}  // namespace seesaw
