#pragma once

#include <optional>
#include <span>

#include "seesaw/graph.hpp"

namespace seesaw {

/// Why a list of vertices is not a k-plex.
struct Violation {
  enum class Kind { out_of_range, repeated, too_many_non_neighbours };
  Kind kind;
  Vertex vertex;
  std::size_t non_neighbours = 0;  ///< Within the set, counting the vertex itself.
};

/// Returns nothing if `vertices` is a k-plex of `graph`. Shares no code with the solvers.
std::optional<Violation> find_violation(const Graph& graph, int k,
                                        std::span<const Vertex> vertices);

}  // namespace seesaw
