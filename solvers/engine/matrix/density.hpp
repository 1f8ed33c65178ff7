#pragma once

#include "solvers/engine/matrix/subproblem.hpp"

namespace seesaw::engine {

/// Rows of up to so many vertices fit one vector, and are quick however sparse they are.
inline constexpr std::uint64_t small_matrix = 512;

/// Matrix or lists? A matrix, if it is small or has no more words than there are edges.
inline bool affords_matrix(std::uint64_t vertices, std::uint64_t edges) {
  return vertices <= (vertices * vertices / 64 <= edges ? MissMatrix::most_vertices : small_matrix);
}

/// One matrix, or one for each root? One, if a tenth of all pairs are edges: nearly all vertices
/// are then within two hops of each other.
inline bool is_dense(std::uint64_t vertices, std::uint64_t edges) {
  return vertices <= MissMatrix::most_vertices && vertices * vertices <= 20 * edges;
}

}  // namespace seesaw::engine
