#pragma once

#include "solvers/auto/roots.hpp"
#include "solvers/auto/settings.hpp"
#include "solvers/run.hpp"

namespace seesaw::automatic {

/// Searches all the roots. Further threads start only once the search has lasted a while.
void search_roots(const Roots& roots, const Settings& settings, Run& run);

}  // namespace seesaw::automatic
