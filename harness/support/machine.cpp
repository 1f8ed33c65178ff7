#include "harness/support/machine.hpp"

#include <sched.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "harness/support/system.hpp"
#include "harness/support/text.hpp"
#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// The value in the first "key: value" line of a file from /proc.
std::string field(std::string_view text, std::string_view key) {
  for (const std::string_view line : split_lines(text)) {
    const std::size_t value = line.find_first_not_of(": \t", key.size());
    if (line.starts_with(key) && value != line.npos) return std::string(line.substr(value));
  }
  return "";
}

/// 0 for "max" and for a missing file.
double number_in(const std::string& text) { return std::strtod(text.c_str(), nullptr); }

/// This process's cgroup and those above it, in version 2 and in the controller's version 1 tree.
std::vector<fs::path> cgroup_folders(const std::string& controller) {
  std::vector<fs::path> folders;
  const std::string text = read_file("/proc/self/cgroup");
  for (const std::string_view line : split_lines(text)) {
    const std::size_t first = line.find(':') + 1;
    const std::size_t second = line.find(':', first);
    const std::string names(line.substr(first, second - first));
    if (!names.empty() && (',' + names + ',').find(',' + controller + ',') == names.npos) continue;
    folders.push_back(fs::path("/sys/fs/cgroup") / names);
    for (const fs::path& part : fs::path(line.substr(second + 1)).relative_path()) {
      folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

int physical_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return sysconf(_SC_NPROCESSORS_ONLN);
  std::set<std::string> cores;
  for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
    if (!CPU_ISSET(cpu, &allowed)) continue;
    const std::string folder = "/sys/devices/system/cpu/cpu" + std::to_string(cpu);
    const std::string siblings = read_file(folder + "/topology/thread_siblings_list");
    cores.insert(siblings.empty() ? folder : siblings);
  }
  return static_cast<int>(cores.size());
}

int usable_cores() {
  double cores = physical_cores();
  for (const fs::path& folder : cgroup_folders("cpu")) {
    std::string limit = read_file(folder / "cpu.max");
    if (limit.empty()) {
      limit =
          read_file(folder / "cpu.cfs_quota_us") + ' ' + read_file(folder / "cpu.cfs_period_us");
    }
    const double quota = number_in(limit);
    if (quota > 0) cores = std::min(cores, quota / number_in(limit.substr(limit.find(' '))));
  }
  return std::max(1, static_cast<int>(cores));
}

std::uint64_t usable_memory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  for (const fs::path& folder : cgroup_folders("memory")) {
    for (const char* const name : {"memory.max", "memory.limit_in_bytes"}) {
      const double limit = number_in(read_file(folder / name));
      if (limit > 0) bytes = std::min(bytes, limit);
    }
  }
  return static_cast<std::uint64_t>(bytes);
}

}  // namespace

std::string processor_name(std::string_view cpuinfo, const std::string& architecture) {
  if (std::string model = field(cpuinfo, "model name"); !model.empty()) return model;
  // ARM64 gives numbers for the maker and the design, in place of a name.
  const std::string part = field(cpuinfo, "CPU part");
  if (part.empty()) return architecture;
  return architecture + ", implementer " + field(cpuinfo, "CPU implementer") + ", part " + part;
}

Machine this_machine() {
  utsname system{};
  uname(&system);
  Machine machine{processor_name(read_file("/proc/cpuinfo", 1 << 14), system.machine) + " (" +
                      std::string(engine::chosen_kernel()->instruction_set) + ")",
                  system.nodename, usable_cores(), usable_memory()};
  const auto free =
      static_cast<std::uint64_t>(number_in(field(read_file("/proc/meminfo"), "MemAvailable")));
  machine.available = free == 0 ? machine.memory : std::min(machine.memory, free * 1024);
  return machine;
}

}  // namespace seesaw
