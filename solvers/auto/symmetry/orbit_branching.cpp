#include "solvers/auto/symmetry/orbit_branching.hpp"

#include "solvers/auto/symmetry/symmetry.hpp"

namespace seesaw::automatic {

Subproblem split_on_orbit(Subproblem& problem, const std::vector<int>& orbit) {
  Subproblem with_first = problem;
  with_first.choose(orbit.front());
  for (const int v : orbit) problem.drop(v);
  return with_first;
}

bool OrbitBranching::solves_quickly(const Subproblem& problem, SolveContext& context) const {
  context.allow(2 * orbit_work_);
  settings_.kernel->search(problem, context);
  const bool solved = context.order == SearchContext::Order::proceed;
  context.allow_all();
  return solved;
}

std::optional<Subproblem> OrbitBranching::split(Subproblem& problem, SolveContext& context) {
  constexpr std::uint64_t most_moments_to_match = 100;
  const std::uint64_t before = context.work;
  const std::vector<int> orbit = find_orbit(problem, *settings_.kernel, context);
  if (orbit.empty()) return std::nullopt;
  orbit_work_ = std::min(context.work - before, most_moments_to_match * settings_.moment);
  ++context.nodes;
  return split_on_orbit(problem, orbit);
}

}  // namespace seesaw::automatic
