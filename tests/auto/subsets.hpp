#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <random>

#include "seesaw/graph.hpp"

namespace seesaw::testing {

using Subset = std::uint32_t;

/// The subsets of a tiny graph's vertices, as bits.
class Subsets {
 public:
  explicit Subsets(const Graph& graph) : count_(graph.vertex_count()) {
    for (Vertex v = 0; v < count_; ++v) {
      for (const Vertex u : graph.neighbours(v)) rows_[v] |= Subset{1} << u;
    }
  }

  /// Those in which every vertex has `degree` neighbours or more, the empty one too.
  std::vector<Subset> with_degree(int degree) const {
    std::vector<Subset> sets;
    for (Subset set = 0; set < Subset{1} << count_; ++set) {
      Subset rest = set;
      while (rest != 0 && __builtin_popcount(rows_[__builtin_ctz(rest)] & set) >= degree)
        rest &= rest - 1;
      if (rest == 0) sets.push_back(set);
    }
    return sets;
  }

 private:
  Vertex count_;
  Subset rows_[32] = {};
};

inline std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v) edges.emplace_back(u, v);
    }
  }
  return edges;
}

inline Graph shuffled(const Graph& graph, std::mt19937_64& random) {
  std::vector<Vertex> name(graph.vertex_count());
  std::iota(name.begin(), name.end(), 0);
  std::shuffle(name.begin(), name.end(), random);
  std::vector<Edge> edges = edges_of(graph);
  for (auto& [u, v] : edges) std::tie(u, v) = std::pair(name[u], name[v]);
  return Graph::from_edges(graph.vertex_count(), edges);
}

}  // namespace seesaw::testing
