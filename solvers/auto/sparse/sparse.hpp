#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// Solves a graph in memory linear in its size, plus a matrix for each open subproblem.
void solve_sparse(const Graph& input, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
