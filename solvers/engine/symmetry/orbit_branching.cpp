#include "solvers/engine/symmetry/orbit_branching.hpp"

#include "solvers/engine/symmetry/symmetry.hpp"

namespace seesaw::engine {

Subproblem split_on_orbit(Subproblem& problem, const std::vector<int>& orbit) {
  Subproblem with_first = problem;
  with_first.choose(orbit.front());
  for (const int v : orbit) problem.drop(v);
  return with_first;
}

bool OrbitBranching::solves_quickly(const Subproblem& problem, SearchContext& context) const {
  const Allowance allowance(context.meter, 2 * orbit_work_);
  return settings_.kernel->search(problem, context);
}

std::optional<Subproblem> OrbitBranching::split(Subproblem& problem, Meter& meter) {
  constexpr std::uint64_t most_moments_to_match = 100;
  const std::uint64_t before = meter.work;
  const std::vector<int> orbit = find_orbit(problem, *settings_.kernel, meter);
  if (orbit.empty()) return std::nullopt;
  orbit_work_ = std::min(meter.work - before, most_moments_to_match * settings_.moment);
  ++meter.nodes;
  return split_on_orbit(problem, orbit);
}

}  // namespace seesaw::engine
