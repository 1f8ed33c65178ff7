#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

namespace seesaw {

/// Every process below this one. Below a subreaper, that includes those that left their parent,
/// group or session.
std::vector<pid_t> descendants();

std::vector<pid_t> session_members(pid_t session);

void signal_all(const std::vector<pid_t>& processes, int signal);

/// Bytes. Pages that the processes share count once for each.
std::uint64_t resident_memory(const std::vector<pid_t>& processes);

/// Bytes, with shared pages divided among their users. Much slower to read.
std::uint64_t proportional_memory(const std::vector<pid_t>& processes);

}  // namespace seesaw
