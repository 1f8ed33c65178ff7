#pragma once

#include "solvers/engine/sparse/subgraph.hpp"

namespace seesaw::engine {

/// The connected components of a core, and the k-plexes that can be put together from them.
///
/// Knapsack rule: a k-plex of size s has degrees of s - k or more, and so does its *piece* in each
/// component. So it exists if and only if s is a sum of sizes of such pieces, at most one from each
/// component.
class Components {
 public:
  Components(const InducedGraph& graph, std::span<const Vertex> core, Meter& meter);

  std::size_t count() const { return components_.size(); }

  /// Offers the solve a k-plex of `size` vertices, or proves to it that the core has none. It does
  /// neither if that takes a longer search than the meter allows, or too wide a matrix.
  void combine(int size, const Settings& settings, Meter& meter) const;

 private:
  struct Component {
    std::span<const Vertex> vertices;
    std::uint64_t edges;
    int least_degree;
    int most_degree;
  };
  class Pieces;

  const InducedGraph& graph_;
  std::vector<Vertex> vertices_;  ///< The core, component by component.
  std::vector<Vertex> places_;    ///< Each vertex's place in its component, if it is in the core.
  std::vector<Component> components_;  ///< The smallest first.
};

}  // namespace seesaw::engine
