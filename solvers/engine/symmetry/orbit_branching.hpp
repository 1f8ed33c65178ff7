#pragma once

#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::engine {

/// The solutions of `problem` with the first vertex of `orbit`. Leaves it with those that have none
/// of the orbit, which by the orbit rule is all that is left.
Subproblem split_on_orbit(Subproblem& problem, const std::vector<int>& orbit);

/// Splits symmetric subproblems, for as long as that is quicker than searching them.
class OrbitBranching {
 public:
  explicit OrbitBranching(const Settings& settings) : settings_(settings) {}

  /// Searches for twice as long as the last orbit took to find. Whether that was enough.
  bool solves_quickly(const Subproblem& problem, SearchContext& context) const;

  /// As split_on_orbit(), or nothing if no orbit shows.
  std::optional<Subproblem> split(Subproblem& problem, Meter& meter);

 private:
  const Settings& settings_;
  std::uint64_t orbit_work_ = 0;
};

}  // namespace seesaw::engine
