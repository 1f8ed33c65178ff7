#pragma once

#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::groups {

struct Solved {
  std::vector<Vertex> kplex;
  int upper_bound = 0;
  bool quick = false;  ///< Whether it was proved within the work for a first try.
};

/// Finds a largest k-plex, which is known to have at most `most` vertices, or shows that none has
/// `least`. At a cutoff or a cancellation, returns what it has.
///
/// The choice among equal sizes is that of `auto` on one thread. After a first try, the size is
/// settled apart, on all threads and with the help of `least`. The one thread then goes on, exactly
/// as it would have, only until it has reached that size.
Solved solve_repeatably(const Graph& graph, const SolveOptions& options, int least, int most,
                        const engine::Settings& settings);

/// About what it costs to set a solve of this graph up, and a little more.
std::uint64_t work_for_first_try(const Graph& graph, const engine::Settings& settings);

}  // namespace seesaw::groups
