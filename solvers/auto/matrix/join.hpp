#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// Join rule: the *sides* of a graph are the components of its complement. Nothing is missed
/// between them, so the optimum is the sum of theirs. Solves the graph side by side, or returns
/// false if it has at most one side that is not a k-plex already.
bool solve_as_join(const MissMatrix& matrix, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
