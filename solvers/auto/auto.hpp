#pragma once

#include "solvers/run.hpp"

namespace seesaw {

/// The `auto` variant. `threads` is 0 for all cores.
void solve_auto(const Graph& graph, Run& run, int threads);

}  // namespace seesaw
