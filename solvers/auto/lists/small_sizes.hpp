#pragma once

#include "solvers/auto/sparse/subgraph.hpp"

namespace seesaw::automatic {

/// Below this size a k-plex may be long and thin, or disconnected. At it, two of its vertices need
/// share only one neighbour, which rules out next to nothing.
inline int last_small_size(const SolveState& state) { return 2 * state.k() - 1; }

/// Goes on until the best k-plex is proved optimal or has the last small size. `graph` holds every
/// k-plex larger than the best one.
void search_small_sizes(InducedGraph graph, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
