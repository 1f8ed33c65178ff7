#include "seesaw/graph.hpp"

#include <algorithm>
#include <string>

#include "graph/io/reading/edge_buffer.hpp"

namespace seesaw {

Graph Graph::from_edges(Vertex vertex_count, std::span<const Edge> edges) {
  EdgeBuffer buffer;
  buffer.reserve(edges.size());
  for (const auto& [u, v] : edges) {
    if (std::max(u, v) >= vertex_count) {
      throw InputError("edge " + std::to_string(u) + "-" + std::to_string(v) +
                       " is out of range: the graph has " + std::to_string(vertex_count) +
                       " vertices, numbered from 0");
    }
    buffer.add(u, v);
  }
  return buffer.build(vertex_count).graph;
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
