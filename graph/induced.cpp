#include "graph/induced.hpp"

#include <algorithm>

namespace seesaw {

Graph subgraph_on(const Graph& graph, std::span<const Vertex> vertices) {
  const auto outside = static_cast<Vertex>(vertices.size());
  std::vector<Vertex> place(graph.vertex_count(), outside);
  for (Vertex i = 0; i < outside; ++i) place[vertices[i]] = i;
  const bool keeps_order = std::ranges::is_sorted(vertices);
  std::vector<std::uint64_t> offsets{0};
  std::vector<Vertex> targets;
  for (const Vertex v : vertices) {
    for (const Vertex u : graph.neighbours(v)) {
      if (place[u] != outside) targets.push_back(place[u]);
    }
    if (!keeps_order) std::sort(targets.begin() + std::ptrdiff_t(offsets.back()), targets.end());
    offsets.push_back(targets.size());
  }
  return Graph::from_adjacency(std::move(offsets), std::move(targets));
}

}  // namespace seesaw
