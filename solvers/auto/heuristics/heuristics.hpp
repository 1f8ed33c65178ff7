#pragma once

#include "solvers/auto/settings.hpp"
#include "solvers/auto/sparse/cores.hpp"

namespace seesaw::automatic {

/// Offers the solve the solutions that peeling and a short local search find.
MatrixPeeling sample_solutions(const MissMatrix& matrix, const Settings& settings,
                               SolveState& state);

/// Searches locally from a k-plex, given by its names, among the vertices that have most neighbours
/// in it. It goes on from each larger one that it finds. Returns the work that it took.
std::uint64_t improve_nearby(const InducedGraph& graph, std::vector<Vertex> kplex,
                             const Settings& settings, SolveState& state);

/// Offers the solve what a short look at a sparse graph's densest vertices finds.
void find_first_solution(const InducedGraph& graph, const CoreOrder& order,
                         const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
