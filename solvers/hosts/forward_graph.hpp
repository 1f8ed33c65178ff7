#pragma once

#include <span>
#include <vector>

#include "graph/peeling.hpp"
#include "solvers/hosts/context.hpp"

namespace seesaw {

/// A graph numbered in peeling order, each edge stored once, at its earlier end. Lists are thus no
/// longer than the degeneracy, which makes triangles cheap to count.
struct ForwardGraph {
  std::vector<Vertex> names;  ///< By vertex: its number in the input graph.
  std::vector<std::uint32_t> starts{0};
  std::vector<Vertex> targets;  ///< An edge's number is its position here.

  Vertex vertex_count() const { return static_cast<Vertex>(names.size()); }
  std::span<const Vertex> later_neighbours(Vertex v) const {
    return {targets.data() + starts[v], targets.data() + starts[v + 1]};
  }
};

/// How many vertices the degree rule deletes. They are the first of the order.
std::size_t count_too_thin(const HostContext& context, const Peeling& peeling);

/// The vertices of the input graph that the degree rule keeps. The peeling must have its lists.
ForwardGraph forward_core(HostContext& context, const Peeling& peeling);

/// Applies the edge and degree rules in sweeps, for as long as a sweep deletes many edges.
/// Returns the number of triangles on each edge that is left.
std::vector<int> sweep_weak_edges(HostContext& context, ForwardGraph& graph);

}  // namespace seesaw
