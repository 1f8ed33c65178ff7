#include "harness/run/scratch.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "harness/support/hash.hpp"
#include "harness/support/machine.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view name_start = "seesaw-scratch-";

Descriptor open_folder(const fs::path& folder) {
  return Descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
}

/// A solver may leave folders that even their owner cannot empty.
void unlock_folders(const fs::path& folder) {
  std::error_code error;
  if (!fs::is_directory(fs::symlink_status(folder, error))) return;
  fs::permissions(folder, fs::perms::owner_all, error);
  for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
    unlock_folders(at->path());
  }
}

void remove_abandoned(const fs::path& parent, const std::string& prefix) {
  std::error_code error;
  for (fs::directory_iterator at(parent, error), end; !error && at != end; at.increment(error)) {
    if (!at->path().filename().string().starts_with(prefix)) continue;
    const Descriptor folder = open_folder(at->path());
    struct stat facts {};
    if (fstat(folder.get(), &facts) == 0 && facts.st_uid == geteuid() &&
        flock(folder.get(), LOCK_EX | LOCK_NB) == 0) {
      remove_folder(at->path());
    }
  }
}

}  // namespace

Scratch::Scratch() {
  const char* const variable = std::getenv("TMPDIR");
  const fs::path parent =
      fs::absolute(variable != nullptr && *variable != '\0' ? variable : "/tmp");
  // Machines may share $TMPDIR without seeing each other's locks.
  const std::string prefix = std::string(name_start) + hash_text(this_machine().host).substr(0, 8);
  remove_abandoned(parent, prefix);
  // Another sweep may remove the new folder before we have locked it.
  while (!lock_.is_open() || !fs::exists(path_)) {
    std::string name = parent / (prefix + "-XXXXXX");
    if (mkdtemp(name.data()) == nullptr) {
      throw_errno("cannot make a folder in " + parent.string() + " (set TMPDIR to choose another)");
    }
    path_ = name;
    lock_ = open_folder(path_);
    if (!lock_.is_open() && errno != ENOENT) throw_errno("cannot open " + name);
    flock(lock_.get(), LOCK_EX);
  }
}

Scratch::~Scratch() { remove_folder(path_); }

void Scratch::require_room() const {
  std::error_code error;
  const fs::space_info space = fs::space(path_, error);
  if (!error && space.capacity > 0 && space.available < megabyte / 4) {
    throw std::runtime_error("the disk of " + path_.parent_path().string() +
                             " is full; make room or set TMPDIR, then run the same command again");
  }
}

bool is_scratch_name(const fs::path& folder) {
  return folder.filename().string().starts_with(name_start);
}

void remove_folder(const fs::path& folder) {
  // Several keepers may be removing it at once, and each stops at a file that another took.
  std::error_code error;
  for (int tries = 0; tries < 20 && fs::exists(folder, error); ++tries) {
    fs::remove_all(folder, error);
    if (error == std::errc::permission_denied) unlock_folders(folder);
    if (error) sleep_seconds(0.001);
  }
}

}  // namespace seesaw
