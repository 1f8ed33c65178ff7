#pragma once

#include "solvers/auto/sparse/subgraph.hpp"

namespace seesaw::automatic {

/// Offers the solve the k-plexes that it finds in a small part of a large graph, without peeling
/// the graph. It looks among the hubs, in a ball, and around vertices from all over.
void search_sample(const InducedGraph& graph, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
