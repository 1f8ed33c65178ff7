#pragma once

#include "solvers/engine/schedule/agenda.hpp"
#include "solvers/engine/search/races.hpp"
#include "solvers/engine/search/roots.hpp"
#include "solvers/engine/symmetry/orbit_branching.hpp"

namespace seesaw::engine {

/// What the threads that search the same roots share.
struct RootSearch {
  RootSearch(Roots all, std::size_t first, int threads)
      : roots(std::move(all)), agenda(roots.tasks.size(), threads), strategy(first) {}

  const Roots roots;
  Agenda<OpenNode> agenda;
  std::atomic<std::size_t> strategy;  ///< The latest winner of a race, on any thread.
  Races::Barred barred{};
};

/// One thread's part in the search. It works in *slices*, after each of which the nodes that are
/// still open go back to the agenda.
class Worker {
 public:
  Worker(RootSearch& search, const Settings& settings, Meter& meter, int thread);

  /// The search's job. When it ends, the solve has the bound that it proves.
  bool advance();

 private:
  /// Each returns what is left, the deepest node first.
  std::vector<OpenNode> work_on(const OpenNode& node);
  std::vector<OpenNode> search_slice(const Subproblem& problem);

  RootSearch& search_;
  const Settings& settings_;
  Meter& meter_;
  int thread_;
  Roots::Opener open_;
  SearchContext context_;
  Races races_;
  OrbitBranching orbits_;
};

}  // namespace seesaw::engine
