#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/bit_matrix.hpp"
#include "solvers/hosts/reduced_graph.hpp"

namespace seesaw {

/// A small graph as a bit matrix.
struct Subgraph {
  BitMatrix matrix;
  std::vector<Vertex> names;  ///< By vertex: its number in the input graph.

  /// How many of the vertices below `limit` are adjacent to `v`.
  int neighbours_below(Vertex v, Vertex limit) const;

  /// The subgraph on `vertices`, numbered in that order.
  Subgraph induced(std::span<const Vertex> vertices, Meter& meter) const;
};

/// Cuts subgraphs out of a reduced graph.
class SubgraphBuilder {
 public:
  SubgraphBuilder(HostContext& context, ReducedGraph& reduced);

  /// The root, then from the dense end all vertices from `first` on that can share a better k-plex
  /// with it. Nothing if they are too many for a matrix.
  std::optional<std::span<const Vertex>> neighbourhood(Vertex root, Vertex first);

  /// The subgraph on `vertices`, numbered in that order.
  Subgraph build(std::span<const Vertex> vertices);

 private:
  void collect_two_hops(Vertex root, Vertex first);

  HostContext& context_;
  ReducedGraph& reduced_;
  std::vector<Vertex> chosen_;
  std::vector<Vertex> reached_;
  std::vector<int> tally_;  ///< By vertex; zero between calls.
};

}  // namespace seesaw
