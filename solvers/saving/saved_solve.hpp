#pragma once

#include "solvers/saving/checkpoint_file.hpp"

namespace seesaw {

/// Below this, saves would leave no time for the search.
inline constexpr double least_seconds_between_saves = 0.001;

struct SavedSolve {
  SolveResult result;
  TotalEffort total;
  bool is_saved = true;  ///< If not, the file has an earlier state, and a warning has said why.
};

/// Goes on from the file, and saves so often and at the end. It first takes over from any tasks on
/// a cluster, as their parts would no longer count.
SavedSolve solve_and_save(CheckpointFile& file, const SolveOptions& options, double every_seconds);

}  // namespace seesaw
