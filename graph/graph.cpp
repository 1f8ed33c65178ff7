#include "seesaw/graph.hpp"

#include <algorithm>
#include <numeric>
#include <string>

namespace seesaw {

Graph Graph::from_edges(Vertex vertex_count, std::span<const Edge> edges) {
  std::vector<std::uint64_t> offsets(std::size_t{vertex_count} + 1);
  for (const auto& [u, v] : edges) {
    if (std::max(u, v) >= vertex_count) {
      throw InputError("edge " + std::to_string(u) + "-" + std::to_string(v) +
                       " is out of range: the graph has " + std::to_string(vertex_count) +
                       " vertices, numbered from 0");
    }
    if (u == v) continue;
    ++offsets[u];
    ++offsets[v];
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  std::vector<Vertex> targets(offsets.back());
  for (const auto& [u, v] : edges) {
    if (u == v) continue;
    targets[--offsets[u]] = v;
    targets[--offsets[v]] = u;
  }
  std::uint64_t kept = 0;
  for (Vertex v = 0; v < vertex_count; ++v) {
    Vertex* first = targets.data() + offsets[v];
    Vertex* last = targets.data() + offsets[v + 1];
    std::sort(first, last);
    last = std::unique(first, last);
    offsets[v] = kept;
    while (first != last) targets[kept++] = *first++;
  }
  offsets.back() = kept;
  targets.resize(kept);
  return from_adjacency(std::move(offsets), std::move(targets));
}

Graph Graph::from_adjacency(std::vector<std::uint64_t> offsets, std::vector<Vertex> targets) {
  using Storage = std::pair<std::vector<std::uint64_t>, std::vector<Vertex>>;
  const auto storage = std::make_shared<const Storage>(std::move(offsets), std::move(targets));
  return from_adjacency(storage->first, storage->second, storage);
}

Graph Graph::from_adjacency(std::span<const std::uint64_t> offsets, std::span<const Vertex> targets,
                            std::shared_ptr<const void> owner) {
  Graph graph;
  graph.offsets_ = offsets;
  graph.targets_ = targets;
  graph.owner_ = std::move(owner);
  return graph;
}

bool Graph::adjacent(Vertex u, Vertex v) const {
  if (degree(u) > degree(v)) std::swap(u, v);
  const auto list = neighbours(u);
  return std::binary_search(list.begin(), list.end(), v);
}

}  // namespace seesaw
