#pragma once

#include "harness/slurm/slurm.hpp"
#include "solvers/saving/saved_solve.hpp"

// Spreads one solve over a cluster.
namespace seesaw {

struct SpreadOptions {
  SlurmOptions slurm;
  double save_every = 0;
  bool dry_run = false;  ///< Submits nothing.
};

/// How an unfinished solve stands.
struct Outlook {
  double share_done = 0;
  double core_seconds_left = 0;
  std::size_t tasks_queued = 0;  ///< Those of this submission too.
  std::string text{};            ///< What to tell the user.
};

struct Spread {
  SavedSolve solve;
  std::optional<Outlook> outlook{};  ///< None if the solve has ended, or was cancelled.
};

/// Merges what the tasks have saved, and submits what is neither done nor queued. The options'
/// threads and cutoff are those of each task, and of the short run with which a solve begins here.
Spread spread_solve(CheckpointFile& file, SolveOptions options, const SpreadOptions& spread);

}  // namespace seesaw
