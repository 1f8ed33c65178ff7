#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace seesaw {

struct Machine {
  std::string cpu;  ///< With the instruction set in use, since times compare only if both agree.
  std::string host;
  int cores = 1;                ///< Physical cores that the affinity mask and the cgroup allow.
  std::uint64_t memory = 0;     ///< Bytes, at most the cgroup's limit.
  std::uint64_t available = 0;  ///< The part of `memory` that other programs leave free now.
};

Machine this_machine();

/// What tells this processor from others, given the text of /proc/cpuinfo.
std::string processor_name(std::string_view cpuinfo, const std::string& architecture);

}  // namespace seesaw
