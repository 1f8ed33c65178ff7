#pragma once

#include <functional>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

/// The record of deleting a vertex of least degree until none is left.
struct Peeling {
  std::vector<Vertex> order;
  std::vector<Vertex> degree_at_removal;  ///< By position in `order`.
  std::vector<Vertex> core_numbers;       ///< By vertex.
  Vertex degeneracy = 0;
  /// If kept: the neighbours that each vertex of `order` still had, one list after another.
  std::vector<Vertex> later_neighbours;
};

enum class PeelingLists { dropped, kept };

/// Takes time m + n log n. Ties go to the vertex whose degree fell last, then to the highest
/// number. Calls `check_in`, which may throw, every millisecond or so.
Peeling peel(const Graph& graph, const std::function<void()>& check_in = {},
             PeelingLists lists = PeelingLists::dropped);

}  // namespace seesaw
