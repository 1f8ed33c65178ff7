#pragma once

#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

/// Candidates that automorphisms of the subproblem map onto each other, or none if it shows too
/// little symmetry in a few hundred passes over its matrix.
/// Each automorphism is checked bit for bit.
///
/// Orbit rule: a solution that has any of them has an image, as large, that has the first.
std::vector<int> find_orbit(const Subproblem& problem, const Kernel& kernel, Meter& meter);

}  // namespace seesaw::engine
