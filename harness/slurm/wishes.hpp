#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "harness/slurm/slurm.hpp"

namespace seesaw {

/// Stands for a limit that is not set or not known.
inline constexpr std::int64_t no_limit = INT32_MAX;

/// What the user has chosen, be it by an option of ours, by --sbatch, or by one of sbatch's
/// environment variables. An empty text was not chosen.
struct Wishes {
  std::string clusters;
  std::string partition;
  std::string account;
  std::string qos;
  std::string reservation;
  std::vector<std::string> flags;  ///< As given by --sbatch.
  std::optional<std::int64_t> minutes;
  std::optional<std::int64_t> memory_mb;  ///< Of a task. 0 if chosen, but not as a size.
  int cpus = 1;                           ///< Of a task.
  int jobs = 1;                           ///< Runs at a time in a task.
  std::optional<int> tasks;
  std::optional<int> total_memory_mb;  ///< For the runs of a task.
};

/// For tasks of `cpus` cores, unless a flag says otherwise. Throws InputError for a value that
/// Slurm would not understand.
Wishes read_wishes(const SlurmOptions& slurm, int cpus);
Wishes read_wishes(const Sweep& sweep, const SweepOptions& options, const SlurmOptions& slurm);

/// A time as Slurm writes it, such as "90", "1:30:00" or "2-12", rounded up.
std::optional<std::int64_t> parse_minutes(const std::string& text);

}  // namespace seesaw
