// Preloaded into the command, this stands in for file systems that a test cannot mount.
//   NO_SHARED_MAPS=1   a write-ahead log's index cannot be mapped, as on 9p
//   NO_LOCKS=ERRNO     every lock fails with that number, as on Lustre without flock
//   KILL_AT_WRITE=N    the process is killed in place of its Nth write to a database or journal
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdarg>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace {

template <class Function>
Function* original(Function& /*ours*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

int setting(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? std::atoi(value) : 0;
}

std::string path_of(int file) {
  std::error_code error;
  return std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(file), error);
}

}  // namespace

extern "C" {

void* mmap64(void* start, size_t size, int protection, int flags, int file, off64_t offset) {
  if (setting("NO_SHARED_MAPS") != 0 && path_of(file).ends_with("-shm")) {
    errno = EINVAL;
    return MAP_FAILED;
  }
  return original(mmap64, "mmap64")(start, size, protection, flags, file, offset);
}

int fcntl64(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void* const argument = va_arg(rest, void*);
  va_end(rest);
  const bool is_lock =
      command == F_GETLK || command == F_SETLK || command == F_OFD_GETLK || command == F_OFD_SETLK;
  if (is_lock && setting("NO_LOCKS") != 0) {
    errno = setting("NO_LOCKS");
    return -1;
  }
  return original(fcntl64, "fcntl64")(file, command, argument);
}

int fcntl(int file, int command, ...) __attribute__((alias("fcntl64")));

ssize_t pwrite64(int file, const void* bytes, size_t size, off64_t offset) {
  static int writes = 0;
  if (++writes == setting("KILL_AT_WRITE")) raise(SIGKILL);
  return original(pwrite64, "pwrite64")(file, bytes, size, offset);
}
}
