#pragma once

#include "solvers/engine/search/roots.hpp"

namespace seesaw::engine {

struct WeighedTask {
  Task task;
  double work;  ///< A forecast.
};

/// The roots' tasks, with the heaviest split until several would go into each of so many equal
/// parts. The heaviest comes first. Tasks that end on the way are left out.
std::vector<WeighedTask> refine(const Roots& roots, std::size_t strategy, std::size_t parts,
                                const Settings& settings);

}  // namespace seesaw::engine
