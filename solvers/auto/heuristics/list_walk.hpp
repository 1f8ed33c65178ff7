#pragma once

#include "solvers/auto/sparse/cores.hpp"

namespace seesaw::automatic {

/// A local search on the adjacency lists, for any k. It offers the solve larger k-plexes until it
/// has spent `work` without finding one. Equal seeds give equal walks.
void walk_lists(const InducedGraph& graph, const CoreOrder& order, std::uint64_t work,
                const Settings& settings, SolveState& state, std::uint64_t seed = 0);

}  // namespace seesaw::automatic
