#include "solvers/saving/file_lock.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "seesaw/graph.hpp"

namespace seesaw {
bool set_lock(int descriptor, const struct flock& range) {
  return fcntl(descriptor, F_OFD_SETLK, &range) == 0 || (errno != EAGAIN && errno != EACCES);
}

bool still_has_name(int descriptor, const std::string& path) {
  struct stat opened {};
  struct stat named {};
  return fstat(descriptor, &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_ino == named.st_ino;
}

FileLock::FileLock(std::string path) : path_(std::move(path)) {
  struct flock whole {};
  whole.l_type = F_WRLCK;
  while (true) {
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor_ < 0) throw InputError(path_ + ": cannot write here: " + std::strerror(errno));
    const bool refused = !set_lock(descriptor_, whole);
    if (!refused && still_has_name(descriptor_, path_)) return;
    close(std::exchange(descriptor_, -1));
    if (refused) return;
  }
}

FileLock::~FileLock() {
  if (!is_held()) return;
  // A file of that name with something in it is the user's own.
  struct stat status {};
  if (fstat(descriptor_, &status) == 0 && status.st_size == 0 && still_has_name(descriptor_, path_))
    unlink(path_.c_str());
  close(descriptor_);
}

}  // namespace seesaw
