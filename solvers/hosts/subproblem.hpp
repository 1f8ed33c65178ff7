#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/bit_matrix.hpp"
#include "solvers/hosts/kernel.hpp"

namespace seesaw {

/// A small graph as a bit matrix.
struct Subproblem {
  BitMatrix matrix;
  std::vector<Vertex> names;  ///< By vertex: its number in the input graph.

  /// The subgraph on `vertices`, numbered in that order.
  Subproblem induced(std::span<const Vertex> vertices, Pacer& pacer) const;
};

/// Cuts subproblems out of a kernel.
class SubproblemBuilder {
 public:
  SubproblemBuilder(HostContext& context, Kernel& kernel);

  /// The root, then from the dense end all vertices from `first` on that can share a better k-plex
  /// with it. Nothing if they are too many for a matrix.
  std::optional<std::span<const Vertex>> neighbourhood(Vertex root, Vertex first);

  /// The subgraph on `vertices`, numbered in that order.
  Subproblem build(std::span<const Vertex> vertices);

 private:
  void collect_two_hops(Vertex root, Vertex first);

  HostContext& context_;
  Kernel& kernel_;
  std::vector<Vertex> chosen_;
  std::vector<Vertex> reached_;
  std::vector<int> tally_;  ///< By vertex; zero between calls.
};

}  // namespace seesaw
