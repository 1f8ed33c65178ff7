#pragma once

#include <algorithm>
#include <numeric>
#include <random>

#include "seesaw/graph.hpp"

namespace seesaw::testing {

/// A random graph that a random permutation maps onto itself. One in four is then spoilt by an
/// edge switch, which keeps every degree and so looks symmetric to a careless test.
inline Graph symmetric_graph(Vertex n, std::mt19937_64& random) {
  std::vector<Vertex> name(n);
  std::iota(name.begin(), name.end(), 0);
  std::shuffle(name.begin(), name.end(), random);
  const auto cycle = static_cast<Vertex>(2 + random() % (2 * n));
  const auto next = [&](Vertex v) {
    const Vertex start = v / cycle * cycle;
    return start + (v - start + 1) % std::min(cycle, n - start);
  };
  std::bernoulli_distribution is_edge(0.2 + 0.1 * static_cast<double>(random() % 8));
  std::vector<std::vector<bool>> decided(n, std::vector<bool>(n));
  std::vector<Edge> edges;
  for (Vertex pair = 0; pair < n * n; ++pair) {
    const bool wanted = is_edge(random);
    for (Vertex u = pair / n, v = pair % n; u != v && !decided[u][v]; u = next(u), v = next(v)) {
      decided[u][v] = decided[v][u] = true;
      if (wanted) edges.emplace_back(name[u], name[v]);
    }
  }
  if (edges.size() > 2 && random() % 4 == 0) {
    std::swap(edges.front().second, edges[random() % edges.size()].second);
  }
  return Graph::from_edges(n, edges);
}

/// The disjoint union of two graphs or, if `joined`, the union with every edge between them.
inline Graph combine(const Graph& left, const Graph& right, bool joined) {
  const Vertex offset = left.vertex_count();
  std::vector<Edge> edges;
  for (Vertex u = 0; u < offset; ++u) {
    for (const Vertex v : left.neighbours(u)) edges.emplace_back(u, v);
    for (Vertex v = 0; joined && v < right.vertex_count(); ++v) edges.emplace_back(u, offset + v);
  }
  for (Vertex u = 0; u < right.vertex_count(); ++u) {
    for (const Vertex v : right.neighbours(u)) edges.emplace_back(offset + u, offset + v);
  }
  return Graph::from_edges(offset + right.vertex_count(), edges);
}

/// The first `size` vertices are the only maximum k-plex: groups of k that miss each other. The
/// decoys miss each other and the last 3k or more of the k-plex. A solution has at most k decoys,
/// and with one it lacks over 2k of the others.
inline Graph kplex_with_decoys(Vertex size, int k, Vertex decoys, std::mt19937_64& random) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < size; ++u) {
    for (Vertex v = 0; v < u - u % k; ++v) edges.emplace_back(u, v);
  }
  for (Vertex decoy = size; decoy < size + decoys; ++decoy) {
    const auto neighbours = static_cast<Vertex>(random() % (size - 3 * k));
    for (Vertex v = 0; v < neighbours; ++v) edges.emplace_back(decoy, v);
  }
  return Graph::from_edges(size + decoys, edges);
}

}  // namespace seesaw::testing
