#pragma once

#include "solvers/engine/search/roots.hpp"

namespace seesaw::engine {

struct WeighedTask {
  Task task;
  double work;  ///< A forecast.
};

/// The roots' tasks, with the heaviest split until none is forecast to take more than one `count`th
/// of all. The heaviest comes first. Tasks that end on the way are left out.
std::vector<WeighedTask> refine(const Roots& roots, std::size_t strategy, std::size_t count,
                                const Settings& settings);

}  // namespace seesaw::engine
