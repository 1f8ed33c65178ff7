#pragma once

#include "harness/store/history.hpp"

namespace seesaw {

/// The skipped runs of the plan that must still be run to the cutoff, so that one in a hundred has
/// been. The draw is seeded by each task's name, and a run's chance is inverse to its forecast.
/// `past` has one history for each task.
std::vector<Task> audits_due(const Plan& plan, const std::vector<History>& past);

}  // namespace seesaw
