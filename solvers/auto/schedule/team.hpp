#pragma once

#include "solvers/auto/schedule/roots.hpp"
#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// Searches all the roots. Further threads start only once the search has lasted a while.
void search_roots(const Roots& roots, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
