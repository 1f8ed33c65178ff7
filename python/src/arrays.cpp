#include "python/src/arrays.hpp"

#include <algorithm>
#include <vector>

namespace seesaw::python {

Graph graph_from_ends(Vertex vertex_count, std::span<const Vertex> sources,
                      std::span<const Vertex> targets) {
  if (sources.size() != targets.size()) {
    throw InputError("the matrix has different numbers of row and column indices");
  }
  std::vector<Edge> edges;
  edges.reserve(sources.size());
  for (std::size_t i = 0; i < sources.size(); ++i) edges.emplace_back(sources[i], targets[i]);
  return Graph::from_edges(vertex_count, edges);
}

Graph graph_from_rows(std::span<const std::uint64_t> offsets, std::span<const Vertex> targets) {
  if (offsets.empty() || offsets.back() > targets.size() ||
      !std::is_sorted(offsets.begin(), offsets.end())) {
    throw InputError("the matrix's index pointers do not ascend within its indices");
  }
  const auto vertex_count = static_cast<Vertex>(offsets.size() - 1);
  const auto row = [&](Vertex v) {
    return targets.subspan(offsets[v], offsets[v + 1] - offsets[v]);
  };

  // Most matrices are symmetric, so the upper triangle is the whole graph, and is sorted already.
  std::vector<Edge> edges;
  edges.reserve(targets.size());
  for (Vertex v = 0; v < vertex_count; ++v) {
    for (const Vertex u : row(v)) {
      if (u > v) edges.emplace_back(v, u);
    }
  }
  Graph upper = Graph::from_edges(vertex_count, edges);

  const std::size_t upper_count = edges.size();
  for (Vertex v = 0; v < vertex_count; ++v) {
    const auto known = upper.neighbours(v);
    auto next = known.begin();
    for (const Vertex u : row(v)) {
      if (u >= v) continue;
      if (next == known.end() || *next != u) next = std::lower_bound(known.begin(), known.end(), u);
      if (next != known.end() && *next == u) {
        ++next;
      } else {
        edges.emplace_back(u, v);
      }
    }
  }
  return edges.size() == upper_count ? upper : Graph::from_edges(vertex_count, edges);
}

}  // namespace seesaw::python
