#pragma once

#include "solvers/engine/sparse/cores.hpp"

namespace seesaw::engine {

/// A local search on the adjacency lists, for any k. It offers the solve larger k-plexes until it
/// has spent `work` without finding one. Equal seeds give equal walks.
void walk_lists(const Core& core, std::uint64_t work, Meter& meter, std::uint64_t seed = 0);

}  // namespace seesaw::engine
