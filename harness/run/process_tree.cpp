#include "harness/run/process_tree.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <sstream>

#include "harness/support/system.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(pid_t process) { return "/proc/" + std::to_string(process); }

/// Processes come and go while we look, so errors only end the list.
std::vector<fs::path> entries(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
    paths.push_back(at->path());
  }
  return paths;
}

struct Kin {
  pid_t process = 0;
  pid_t parent = 0;
  pid_t session = 0;
};

std::vector<Kin> all_processes() {
  std::vector<Kin> all;
  for (const fs::path& folder : entries("/proc")) {
    Kin kin{std::atoi(folder.filename().c_str())};
    const std::string stat = kin.process > 0 ? read_file(folder / "stat") : "";
    // The name, in parentheses, may hold any character.
    std::istringstream fields(stat.substr(stat.rfind(')') + 1));
    char state = 0;
    pid_t group = 0;
    if (fields >> state >> kin.parent >> group >> kin.session) all.push_back(kin);
  }
  return all;
}

}  // namespace

std::vector<pid_t> descendants() {
  // Some kernels are built without the lists of children.
  const bool has_lists = access("/proc/thread-self/children", R_OK) == 0;
  const std::vector<Kin> all = has_lists ? std::vector<Kin>{} : all_processes();
  std::vector<pid_t> found = {getpid()};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Kin& kin : all) {
      if (kin.parent == found[next]) found.push_back(kin.process);
    }
    if (!has_lists) continue;
    for (const fs::path& thread : entries(folder_of(found[next]) / "task")) {
      std::istringstream children(read_file(thread / "children"));
      for (pid_t child = 0; children >> child;) found.push_back(child);
    }
  }
  found.erase(found.begin());
  return found;
}

std::vector<pid_t> session_members(pid_t session) {
  std::vector<pid_t> members;
  for (const Kin& kin : all_processes()) {
    if (kin.session == session) members.push_back(kin.process);
  }
  return members;
}

void signal_all(const std::vector<pid_t>& processes, int signal) {
  for (const pid_t process : processes) kill(process, signal);
}

std::uint64_t resident_memory(const std::vector<pid_t>& processes) {
  std::uint64_t total = 0;
  for (const pid_t process : processes) {
    std::istringstream fields(read_file(folder_of(process) / "statm"));
    std::uint64_t mapped = 0;
    std::uint64_t resident = 0;
    if (fields >> mapped >> resident) total += resident * sysconf(_SC_PAGESIZE);
  }
  return total;
}

std::uint64_t proportional_memory(const std::vector<pid_t>& processes) {
  std::uint64_t total = 0;
  for (const pid_t process : processes) {
    const std::string text = read_file(folder_of(process) / "smaps_rollup");
    const std::size_t line = text.find("\nPss:");
    total += line == text.npos ? resident_memory({process})
                               : std::strtoull(&text[line + 5], nullptr, 10) * 1024;
  }
  return total;
}

}  // namespace seesaw
