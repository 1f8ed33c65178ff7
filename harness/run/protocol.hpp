#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "seesaw/forecast.hpp"

// What a sweep, its keepers and their children tell each other.
namespace seesaw {

struct RunRequest {
  std::vector<std::string> command;  ///< An external solver's, or empty for the rest to apply.
  std::string snapshot;
  std::string variant;
  std::string host;
  std::string bound;
  int k = 0;
  int threads = 1;
  double cutoff_seconds = 0;
  /// If set, the child does not solve. It prints the Forecast if the run is hopeless, else nothing.
  std::optional<KnownSize> forecast_from;

  int cores = 1;  ///< Its threads, or fewer if the machine has fewer.
  double signal_after_seconds = 0;
  /// The signal waits, by up to this much, for the time in which the run could not run.
  double most_lost_seconds = 0;
  std::uint64_t memory_limit = 0;  ///< Bytes.

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.command, self.snapshot, self.variant, self.host, self.bound, self.k, self.threads,
          self.cutoff_seconds, self.forecast_from, self.cores, self.signal_after_seconds,
          self.most_lost_seconds, self.memory_limit);
  }
};

/// How a child process and its descendants ended.
struct ProcessOutcome {
  int wait_status = 0;
  std::string stopped_by;  ///< "SIGTERM", "SIGKILL" or "memory watch", if the keeper stepped in.
  double wall_seconds = 0;
  double cpu_seconds = 0;
  double lost_seconds = 0;       ///< In which it was suspended, or waited for a core.
  bool ended_suspended = false;  ///< It never came back. A solver can also do that to itself.
  std::uint64_t peak_memory = 0;
  std::string output;
  std::string errors;
  std::string keeper_failure;  ///< Set if the fault is the machine's, such as a full disk.

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.wait_status, self.stopped_by, self.wall_seconds, self.cpu_seconds, self.lost_seconds,
          self.ended_suspended, self.peak_memory, self.output, self.errors, self.keeper_failure);
  }
};

/// The output of a child that runs one of our own variants.
struct BuiltinAnswer {
  Status status = Status::optimal;
  std::vector<Vertex> vertices;
  std::uint64_t upper_bound = 0;
  std::uint64_t tree_size = 0;
  PhaseTime preprocess;
  PhaseTime search;
  std::string counters;  ///< JSON.

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.status, self.vertices, self.upper_bound, self.tree_size, self.preprocess,
          self.search, self.counters);
  }
};

/// Exit statuses of that child. They avoid those of the sanitizers and the shell.
inline constexpr int builtin_out_of_memory = 91;
inline constexpr int builtin_wrong = 92;
inline constexpr int builtin_error = 93;

/// The internal command that starts a keeper.
inline constexpr const char* keeper_command = "keep-runs";

bool send_message(int socket, const std::string& message);

/// Nothing if the other side has gone.
std::optional<std::string> receive_message(int socket);

}  // namespace seesaw
