#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace seesaw {

using Vertex = std::uint32_t;
using Edge = std::pair<Vertex, Vertex>;

/// The caller's input is at fault. The message names the file, the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An immutable simple undirected graph on the vertices 0..n-1. Copies share their storage.
class Graph {
 public:
  Graph() = default;

  /// Drops loops and merges repeated and reversed edges. Throws InputError on an id >= n.
  static Graph from_edges(Vertex vertex_count, std::span<const Edge> edges);

  /// Adopts adjacency lists unchecked: v's list is targets[offsets[v] .. offsets[v + 1]). The lists
  /// must be strictly ascending, symmetric and free of loops.
  static Graph from_adjacency(std::vector<std::uint64_t> offsets, std::vector<Vertex> targets);

  /// The same over memory that `owner` keeps alive, such as a mapped file.
  static Graph from_adjacency(std::span<const std::uint64_t> offsets,
                              std::span<const Vertex> targets, std::shared_ptr<const void> owner);

  Vertex vertex_count() const {
    return offsets_.empty() ? 0 : static_cast<Vertex>(offsets_.size() - 1);
  }
  std::uint64_t edge_count() const { return targets_.size() / 2; }
  Vertex degree(Vertex v) const { return static_cast<Vertex>(offsets_[v + 1] - offsets_[v]); }

  /// In ascending order.
  std::span<const Vertex> neighbours(Vertex v) const {
    return {targets_.data() + offsets_[v], degree(v)};
  }
  bool adjacent(Vertex u, Vertex v) const;

 private:
  std::span<const std::uint64_t> offsets_;
  std::span<const Vertex> targets_;
  std::shared_ptr<const void> owner_;
};

}  // namespace seesaw
