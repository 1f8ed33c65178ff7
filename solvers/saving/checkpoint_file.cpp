#include "solvers/saving/checkpoint_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "graph/io/bytes/input.hpp"
#include "graph/io/bytes/output.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// Every name of a file must lead to the same lock, also while the file does not exist.
fs::path real_place(const std::string& name) {
  if (name.empty() || name == "-") throw InputError("a checkpoint needs the name of a file");
  constexpr int most_links = 40;
  std::error_code error;
  fs::path place = fs::absolute(name);
  for (int link = 0; link < most_links && fs::is_symlink(place, error); ++link) {
    place = place.parent_path() / fs::read_symlink(place);
  }
  place = fs::weakly_canonical(place, error);
  if (error) throw InputError(name + ": " + error.message());
  return place;
}

/// Makes a new name outlast a loss of power. Without that, the old file would still be good.
void sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

}  // namespace

CheckpointFile::CheckpointFile(const std::string& name, Graph graph, const SolveOptions& options,
                               Warn warn, Kind kind)
    : name_(name),
      path_(real_place(name)),
      graph_(std::move(graph)),
      warn_(std::move(warn)),
      checkpoint_(graph_, options) {
  if (options.variant.host != "auto") throw InputError("only the variant auto has checkpoints");
  read(options, kind);
  if (stored_ && checkpoint_.finished()) return;

  if (access((stored_ ? path_ : path_.parent_path()).c_str(), W_OK) != 0) {
    throw InputError(name_ + ": cannot write here: " + std::strerror(errno));
  }
  if (!lock_.emplace(path_.string() + ".lock").is_held()) {
    throw InputError(name_ + ": another solve is using this checkpoint");
  }
  read(options, kind);  // The lock's last holder may have saved since.
  try {
    replace_file(path_, stored_ ? *stored_ : stored_.emplace(checkpoint_.text()));
  } catch (const std::runtime_error& error) {
    throw InputError(error.what());
  }
}

void CheckpointFile::read(const SolveOptions& options, Kind kind) {
  std::optional<std::string> text = read_if_present(path_);
  if (!text && kind == Kind::part) throw InputError(name_ + ": there is no such part");
  if (!text || text == stored_) return;
  try {
    checkpoint_ = Checkpoint::parse(*text);
    checkpoint_.check(graph_, options);
    if (checkpoint_.part().has_value() != (kind == Kind::part)) {
      throw InputError(kind == Kind::part ? "this is no part of a solve"
                                          : "this is one task's part of a solve, not the whole");
    }
  } catch (const InputError& error) {
    throw InputError(name_ + ": " + error.what() + "; the file is left as it is");
  }
  stored_ = std::move(text);
}

void CheckpointFile::save(const Checkpoint& checkpoint) {
  if (!lock_) return;
  // Some cluster file systems have no locks, or only within one machine. There the solve that saves
  // first keeps the file.
  if (const auto present = read_if_present(path_); present && present != stored_) {
    throw std::runtime_error(name_ + ": something else has changed it, perhaps another solve");
  }
  std::string text = checkpoint.text();
  replace_file(path_, text);
  stored_ = std::move(text);
  sync_folder(path_.parent_path());
}

bool CheckpointFile::try_save(const Checkpoint& checkpoint) {
  try {
    save(checkpoint);
    last_failure_.clear();
    return true;
  } catch (const std::runtime_error& error) {
    if (std::exchange(last_failure_, error.what()) != error.what()) {
      warn_("the checkpoint is not saved: " + last_failure_);
    }
    return false;
  }
}

std::optional<std::string> read_if_present(const fs::path& file) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (status.type() == fs::file_type::not_found) return std::nullopt;
  if (error) throw InputError(file.string() + ": " + error.message());
  if (!fs::is_regular_file(status)) throw InputError(file.string() + ": this is no ordinary file");
  FileSource source(file);
  std::string text;
  char block[1 << 14];
  while (const std::size_t count = source.read(block, sizeof block)) text.append(block, count);
  return text;
}

void replace_file(const fs::path& file, std::string_view text) {
  PendingFile pending(file);
  pending.fill(text);
  pending.commit();
}

}  // namespace seesaw
