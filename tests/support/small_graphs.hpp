#pragma once

#include <random>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw::testing {

/// Each pair is an edge with probability `density`.
Graph random_graph(Vertex n, double density, std::mt19937_64& random);

/// One of several kinds: uniform at any density, planted, disjoint cliques, multipartite, skewed
/// degrees, nearly complete, or ring-like; always with shuffled vertex numbers.
Graph mixed_graph(Vertex n, std::mt19937_64& random);

/// The most vertices of `candidates` that can join the k-plex `members`, by plain enumeration.
/// The graph has at most 64 vertices.
int brute_force_extension(const Graph& graph, int k, const std::vector<Vertex>& members,
                          const std::vector<Vertex>& candidates);

/// The size of a maximum k-plex, likewise.
int brute_force_size(const Graph& graph, int k);

}  // namespace seesaw::testing
