#pragma once

#include "solvers/auto/sparse/subgraph.hpp"

namespace seesaw::automatic {

/// Goes on until the best k-plex is proved optimal or has 2k - 2 vertices. Up to that size a k-plex
/// may be long and thin, or disconnected. `graph` holds every k-plex larger than the best one.
void search_small_sizes(InducedGraph graph, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
