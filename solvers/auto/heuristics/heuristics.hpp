#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// Offers the solve the solutions that peeling and a short local search find.
MatrixPeeling sample_solutions(const MissMatrix& matrix, const Settings& settings,
                               SolveState& state);

/// Searches locally from the best k-plex, among the vertices that have most neighbours in it.
void improve_nearby(const Graph& graph, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
