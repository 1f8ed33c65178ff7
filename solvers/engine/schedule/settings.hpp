#pragma once

#include <bitset>
#include <optional>

#include "solvers/engine/kernel/kernel.hpp"
#include "solvers/engine/matrix/density.hpp"
#include "solvers/engine/schedule/tuning.hpp"

namespace seesaw::engine {

/// Every setting gives exact answers. Tests change them to reach, on small graphs, what only large
/// or hard ones reach otherwise.
struct Settings {
  const Kernel* kernel = chosen_kernel();
  int threads = 1;  ///< 0 for all cores.
  std::optional<std::size_t> only_strategy{};
  /// Whether to hold the whole graph in one matrix. By default its size and density decide.
  std::optional<bool> one_matrix{};
  bool heuristics = true;  ///< First solutions, and both walks.
  bool symmetry = true;
  bool forecasts = true;
  /// By JobKind. The search or the sieve must be left to decide.
  std::bitset<tuning::jobs.size()> jobs_off{};
  /// A root of more vertices is searched on the adjacency lists.
  std::size_t largest_root_matrix = MissMatrix::most_vertices;
  Vertex largest_peeled_whole = tuning::largest_peeled_whole;
  std::uint64_t moment = work_in_a_moment;
  std::uint32_t seed = 1;  ///< Of the walk beside a search, which a later run should not repeat.

  bool root_gets_matrix(std::uint64_t vertices, std::uint64_t edges) const {
    return vertices <= largest_root_matrix && affords_matrix(vertices, edges);
  }
};

}  // namespace seesaw::engine
