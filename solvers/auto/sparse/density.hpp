#pragma once

#include "solvers/auto/matrix/subproblem.hpp"

namespace seesaw::automatic {

/// Whether at least a tenth of all pairs are edges. A matrix is then smaller than the lists.
inline bool is_dense(std::uint64_t vertices, std::uint64_t edges) {
  constexpr std::uint64_t pairs_per_edge = 10;
  return vertices <= MissMatrix::most_vertices && 2 * edges * pairs_per_edge >= vertices * vertices;
}

/// Whether a matrix is quick to make, and keeps memory linear in the graph.
inline bool affords_matrix(std::uint64_t vertices, std::uint64_t edges) {
  return vertices <= 64 * MissMatrix::widest_fixed || is_dense(vertices, edges);
}

}  // namespace seesaw::automatic
