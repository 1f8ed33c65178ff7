#pragma once

#include "harness/plan.hpp"

namespace seesaw {

/// Names the graphs that the plan lacks, and gives the command that tries again to fetch them.
void warn_of_missing(const Plan& plan);

}  // namespace seesaw
