#pragma once

#include "harness/sweep.hpp"

namespace seesaw {

struct SlurmOptions {
  std::string partition;
  std::string account;
  std::string time_limit;
  std::optional<int> tasks;
  std::vector<std::string> more;  ///< Further arguments for the array's sbatch.
};

/// The internal commands that the jobs run.
inline constexpr const char* slurm_task_command = "slurm-task";
inline constexpr const char* slurm_merge_command = "slurm-merge";

/// Merges what earlier submissions have finished, plans the sweep, and submits the runs that are
/// neither stored nor queued. Returns what to tell the user.
std::string submit_sweep(Sweep& sweep, const SweepOptions& options, const SlurmOptions& slurm);

/// What a planned sweep would ask of Slurm, for --dry-run.
std::string preview_submission(Sweep& sweep, const SweepOptions& options,
                               const SlurmOptions& slurm);

/// The part of a submission that one task of its array runs.
Sweep open_slurm_task(const std::filesystem::path& folder, int task, int jobs);

/// Returns the number of runs added.
std::size_t merge_submission(const std::filesystem::path& database,
                             const std::filesystem::path& folder);

}  // namespace seesaw
