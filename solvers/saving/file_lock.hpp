#pragma once

#include <fcntl.h>

#include <string>

namespace seesaw {

/// False if another holder, in this process too, is in the way. The system releases a lock when its
/// holder dies, and a file system without locks grants them all. Unlike flock(), this kind reaches
/// the other machines on GPFS too.
bool set_lock(int descriptor, const struct flock& range);

/// A lock's last holder may have removed or renamed the file since it was opened.
bool still_has_name(int descriptor, const std::string& path);

/// Keeps other holders out by a lock on a file that exists only for that.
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
