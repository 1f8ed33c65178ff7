#pragma once

#include "harness/slurm/wishes.hpp"

namespace seesaw {

/// What a cluster allows a job. Where the job may go to several partitions or clusters, it is the
/// most that any of them allows, since Slurm picks one in which the job fits.
struct Site {
  std::string partition;
  std::int64_t most_minutes = no_limit;
  std::int64_t most_tasks = no_limit;
  std::int64_t most_memory_mb = no_limit;
  std::int64_t default_memory_mb = 0;       ///< What a task gets unasked, if that is a fixed size.
  std::int64_t cores_memory_mb = no_limit;  ///< For more than this, Slurm adds cores to a task.

  /// A node whose memory is not configured reports 1 MB, and any --mem is then refused.
  bool counts_memory() const { return most_memory_mb > 1; }
};

/// Warns, and leaves the limits open, if Slurm does not answer.
Site ask_site(const Wishes& wishes);

/// The name of the cluster that Slurm's commands go to from here. Empty if unknown.
std::string local_cluster();

}  // namespace seesaw
