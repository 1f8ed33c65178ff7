#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// Solves a graph that holds every k-plex larger than the best one, of whatever shape.
void solve_dense(const MissMatrix& matrix, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
