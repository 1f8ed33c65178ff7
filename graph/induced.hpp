#pragma once

#include <span>

#include "seesaw/graph.hpp"

namespace seesaw {

/// The subgraph on distinct `vertices`, numbered in their order.
Graph subgraph_on(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace seesaw
