#include "harness/run/process_tree.hpp"

#include <unistd.h>

#include <array>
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

/// From the stat file of a process or a thread.
struct ProcessStat {
  pid_t process = 0;
  char state = 0;
  pid_t parent = 0;
  pid_t session = 0;
  double cpu_seconds = 0;
  int threads = 0;
};

/// All zero if it has gone.
ProcessStat stat_in(const fs::path& folder) {
  const std::string text = read_file(folder / "stat");
  // The name, in parentheses, may hold any character. The fields after it are numbered from 3.
  std::istringstream words(text.substr(text.rfind(')') + 1));
  char state = 0;
  words >> state;
  std::array<std::int64_t, 21> field{};
  for (std::size_t number = 4; number < field.size(); ++number) words >> field[number];
  const auto ticks = static_cast<double>(field[14] + field[15] + field[16] + field[17]);
  return {std::atoi(text.c_str()),
          state,
          static_cast<pid_t>(field[4]),
          static_cast<pid_t>(field[6]),
          ticks / static_cast<double>(sysconf(_SC_CLK_TCK)),
          static_cast<int>(field[20])};
}

std::vector<ProcessStat> all_processes() {
  std::vector<ProcessStat> all;
  for (const fs::path& folder : entries("/proc")) {
    if (std::atoi(folder.filename().c_str()) > 0) all.push_back(stat_in(folder));
  }
  return all;
}

}  // namespace

std::vector<pid_t> descendants() {
  // Some kernels are built without the lists of children.
  const bool has_lists = access("/proc/thread-self/children", R_OK) == 0;
  const std::vector<ProcessStat> all = has_lists ? std::vector<ProcessStat>{} : all_processes();
  std::vector<pid_t> found = {getpid()};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const ProcessStat& kin : all) {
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
  for (const ProcessStat& kin : all_processes()) {
    if (kin.session == session) members.push_back(kin.process);
  }
  return members;
}

void signal_all(const std::vector<pid_t>& processes, int signal) {
  for (const pid_t process : processes) kill(process, signal);
}

Activity activity_of(const std::vector<pid_t>& processes) {
  Activity activity;
  const auto count = [&](const ProcessStat& thread) {
    activity.runnable_threads += thread.state == 'R';
    activity.has_stopped_thread |= thread.state == 'T';
  };
  for (const pid_t process : processes) {
    const ProcessStat whole = stat_in(folder_of(process));
    activity.cpu_seconds += whole.cpu_seconds;
    if (whole.threads <= 1) {
      count(whole);
    } else {
      for (const fs::path& thread : entries(folder_of(process) / "task")) count(stat_in(thread));
    }
  }
  return activity;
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
