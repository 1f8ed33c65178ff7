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

/// What some processes are doing at one moment.
struct Activity {
  double cpu_seconds = 0;  ///< So far, with that of the children that they have reaped.
  int runnable_threads = 0;
  bool has_stopped_thread = false;
};

Activity activity_of(const std::vector<pid_t>& processes);

/// Bytes. Pages that the processes share count once for each.
std::uint64_t resident_memory(const std::vector<pid_t>& processes);

/// Bytes, with shared pages divided among their users. Much slower to read.
std::uint64_t proportional_memory(const std::vector<pid_t>& processes);

}  // namespace seesaw
