#pragma once

#include <string>

namespace seesaw {

/// Keeps other holders out, in this process too, by a lock on a file that exists only for that. The
/// system releases it when its holder dies. A file system without locks grants it to everyone.
class FileLock {
 public:
  /// Does not wait. Throws InputError if the file cannot be made.
  explicit FileLock(std::string path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  bool is_held() const { return descriptor_ >= 0; }

 private:
  std::string path_;
  int descriptor_ = -1;
};

}  // namespace seesaw
