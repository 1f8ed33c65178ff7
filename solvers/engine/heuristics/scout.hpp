#pragma once

#include "solvers/engine/sparse/subgraph.hpp"

namespace seesaw::engine {

/// Offers the solve the k-plexes that it finds in a small part of a large graph, without peeling
/// the graph. It looks among the hubs, in a ball, and around vertices from all over.
void scout(const InducedGraph& graph, const Settings& settings, SolveState& state);

}  // namespace seesaw::engine
