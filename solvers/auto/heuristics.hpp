#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/run.hpp"

namespace seesaw::automatic {

/// Offers the run the solutions that peeling and a short local search find.
MatrixPeeling sample_solutions(const MissMatrix& matrix, const Settings& settings, Run& run);

/// Searches locally from the best k-plex, among the vertices that have most neighbours in it.
void improve_nearby(const Graph& graph, const Settings& settings, Run& run);

}  // namespace seesaw::automatic
