#pragma once

#include "solvers/auto/schedule/roots.hpp"
#include "solvers/auto/symmetry/orbit_branching.hpp"

namespace seesaw::automatic {

/// The search of all roots with one strategy, in the form that a forecast samples.
class ThinnedSearch {
 public:
  ThinnedSearch(SolveState& state, const Settings& settings, const Roots& roots,
                Roots::Opener& opener);

  const PreparedSearch& prepared() const { return prepared_; }

  Strategy strategy;
  /// A root that is opened on the adjacency lists is not thinned. A pass gives up after this work.
  std::uint64_t most_work;

 private:
  void run(Sampler& sampler, int size);
  void search_symmetric(Subproblem problem, Sampler& sampler, int depth);
  void search(const Subproblem& problem, Sampler& sampler);

  const Settings& settings_;
  const Roots& roots_;
  Roots::Opener& opener_;
  SolveContext context_;
  OrbitBranching orbits_;
  PreparedSearch prepared_;
};

}  // namespace seesaw::automatic
