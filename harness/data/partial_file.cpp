#include "harness/data/partial_file.hpp"

#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "harness/data/fetch.hpp"
#include "harness/support/system.hpp"
#include "solvers/saving/file_lock.hpp"

namespace seesaw {

void pause_unless_cancelled(double seconds, const std::atomic<bool>* cancel) {
  for (const double end = steady_seconds() + seconds;; sleep_seconds(0.05)) {
    if (cancel != nullptr && *cancel) throw FetchError("interrupted");
    if (steady_seconds() >= end) return;
  }
}

PartialFile::PartialFile(std::filesystem::path target, const std::atomic<bool>* cancel)
    : target_(std::move(target)),
      path_(target_.parent_path() / (".partial-" + target_.filename().string())) {
  std::error_code error;
  std::filesystem::create_directories(target_.parent_path(), error);
  if (error) throw FetchError(target_.parent_path().string() + ": " + error.message());
  while (!open_and_lock()) pause_unless_cancelled(0.1, cancel);
}

PartialFile::~PartialFile() {
  if (!path_.empty()) unlink(path_.c_str());
}

std::FILE* PartialFile::emptied() {
  check(ftruncate(fileno(file_.get()), 0) == 0);
  return file_.get();
}

const std::filesystem::path& PartialFile::keep() {
  check(fsync(fileno(file_.get())) == 0 && std::rename(path_.c_str(), target_.c_str()) == 0);
  path_.clear();
  return target_;
}

void PartialFile::check(bool succeeded) const {
  if (!succeeded) throw FetchError(path_.string() + ": " + std::strerror(errno));
}

bool PartialFile::open_and_lock() {
  file_.reset(std::fopen(path_.c_str(), "ae"));
  check(file_ != nullptr);
  // Some cluster file systems have no locks; the check of the graph still guards the result.
  if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) return false;
  return still_has_name(fileno(file_.get()), path_);
}

}  // namespace seesaw
