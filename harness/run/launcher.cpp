#include "harness/run/launcher.hpp"

#include <unistd.h>

#include <cmath>
#include <cstdlib>
#include <sstream>

#include "harness/data/folders.hpp"
#include "harness/support/hash.hpp"
#include "harness/support/machine.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

std::string find_program(const std::string& name, const std::string& config_folder) {
  const auto is_program = [](const fs::path& path) {
    return is_file(path) && access(path.c_str(), X_OK) == 0;
  };
  const bool is_path = name.find('/') != name.npos;
  const char* const variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "/usr/bin:/bin");
  for (std::string folder; !is_path && std::getline(folders, folder, ':');) {
    if (is_program(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name);
  }
  const fs::path beside = fs::path(config_folder) / name;
  if (is_program(beside)) return beside;
  if (is_file(beside)) throw InputError(beside.string() + " is not executable");
  throw InputError("there is no program " + (is_path ? beside.string() : name + " on PATH"));
}

/// Otherwise every run of such a script would fail with a bare "exit status 127".
void check_interpreter(const std::string& program) {
  const std::string start = read_file(program, 256);
  if (!start.starts_with("#!")) return;
  const std::string line = start.substr(2, start.find('\n') - 2);
  std::istringstream words(line);
  std::string interpreter;
  std::string argument;
  words >> interpreter >> argument;
  // Some interpreters forgive a carriage return after an option, but it spoils a program's name.
  const std::string& last_name = fs::path(interpreter).filename() == "env" ? argument : interpreter;
  if (line.ends_with(last_name + '\r')) {
    throw InputError(program +
                     ": its first line ends in CR LF, as on Windows, so its interpreter " +
                     "cannot be found; convert the file with dos2unix");
  }
  if (interpreter.starts_with('/') && access(interpreter.c_str(), X_OK) != 0) {
    throw InputError(program + ": its first line names " + interpreter + ", which cannot be run");
  }
}

}  // namespace

Launcher::Launcher(const Plan& plan, std::uint32_t variant)
    : plan_(plan),
      variant_(plan.variants[variant]),
      cores_(std::min(variant_.threads, this_machine().cores)) {
  if (!variant_.is_external()) return;
  const std::string& folder = plan.settings.folder;
  places_ = {.config_dir = folder, .seesaw = program_path()};
  const Placeholders some_run = values_for(plan.tasks.front(), "?", 0);
  for (const std::string& argument : variant_.external.command) {
    const std::string filled = fill_placeholders(argument, places_);
    if (files_.empty()) {
      try {
        files_.push_back(find_program(filled, folder));
        check_interpreter(files_.front());
      } catch (const InputError& error) {
        throw InputError("variant '" + variant_.name + "': " + error.what());
      }
      continue;
    }
    // A run works in an empty folder, where "solver.py" would not be found.
    const fs::path beside = fs::path(folder) / filled;
    const bool is_fixed = filled == fill_placeholders(argument, some_run);
    const bool names_file =
        is_fixed && filled.find_first_of("./") != filled.npos && is_file(beside);
    files_.push_back(names_file ? beside.string() : "");
  }
}

Placeholders Launcher::values_for(const Task& task, const std::string& graph_file,
                                  std::uint64_t memory_limit) const {
  return {.graph = graph_file,
          .k = std::to_string(task.k),
          .cutoff = shortest(plan_.settings.cutoff_seconds),
          .cutoff_whole = shortest(std::ceil(plan_.settings.cutoff_seconds)),
          .memory_mb = std::to_string(memory_limit / megabyte),
          .threads = std::to_string(variant_.threads),
          .name = plan_.instances[task.instance].name,
          .seed = std::to_string(task.repeat),
          .config_dir = places_.config_dir,
          .seesaw = places_.seesaw};
}

RunRequest Launcher::request(const Task& task, const std::string& graph_file,
                             std::uint64_t memory_limit) const {
  const double cutoff = plan_.settings.cutoff_seconds;
  RunRequest request;
  request.memory_limit = memory_limit;
  request.cores = cores_;
  if (!variant_.is_external()) {
    request.snapshot = graph_file;
    request.variant = variant_.name;
    request.host = variant_.host;
    request.bound = variant_.bound;
    request.k = task.k;
    request.threads = variant_.threads;
    request.cutoff_seconds = cutoff;
    // The solver keeps its own time, which starts once the graph is mapped, perhaps from a slow
    // disk.
    request.signal_after_seconds =
        cutoff + 2 + static_cast<double>(fs::file_size(graph_file)) / (50 * megabyte);
    return request;
  }
  const Placeholders values = values_for(task, graph_file, memory_limit);
  request.signal_after_seconds = cutoff;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    const std::string& argument = variant_.external.command[i];
    request.command.push_back(files_[i].empty() ? fill_placeholders(argument, values) : files_[i]);
    // A solver that knows the cutoff gets a moment to print what it has.
    if (argument.find("{cutoff") != argument.npos) {
      request.signal_after_seconds = cutoff + std::min(0.1 + cutoff / 10, 2.0);
    }
  }
  return request;
}

std::string Launcher::program_hash() {
  std::string stamp;
  for (const std::string& file : files_) stamp += file.empty() ? "" : file_stamp(file);
  const std::lock_guard lock(mutex_);
  if (std::exchange(stamp_, stamp) == stamp) return hash_;
  hash_.clear();
  for (const std::string& file : files_) {
    if (access(file.c_str(), R_OK) != 0) continue;
    hash_ = hash_.empty() ? hash_file(file) : hash_text(hash_ + hash_file(file));
  }
  return hash_;
}

}  // namespace seesaw
