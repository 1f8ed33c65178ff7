#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// Whether a graph of this size is best held as one matrix, given the best k-plex so far.
bool suits_one_matrix(Vertex vertices, std::uint64_t edges, const Settings& settings,
                      const SolveState& state);

/// Solves a graph in memory linear in its size, plus a matrix for each open subproblem.
void solve_sparse(const Graph& graph, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
