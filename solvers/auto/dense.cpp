#include "solvers/auto/dense.hpp"

#include "solvers/auto/heuristics.hpp"
#include "solvers/auto/run_context.hpp"
#include "solvers/auto/symmetry.hpp"
#include "solvers/auto/team.hpp"

namespace seesaw::automatic {
namespace {

/// Whether some strategy settles the whole graph at once, as bounds often do.
bool solved_at_once(const Subproblem& whole, const Settings& settings, RunContext& context) {
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    context.strategy = strategies[settings.only_strategy.value_or(i)];
    context.allow(settings.moment / 5);
    settings.kernel->search(whole, context);
    if (context.order == SearchContext::Order::proceed) return true;
  }
  context.allow_all();
  return false;
}

}  // namespace

void solve_dense(const MissMatrix& unordered, const Settings& settings, Run& run) {
  const int k = run.k();
  MatrixPeeling peeling = sample_solutions(unordered, settings, run);
  // Degree rule: in a k-plex of size s, every degree is s - k or more.
  run.prove_upper_bound(std::min(unordered.size(), peeling.degeneracy() + k));
  if (run.proved()) return;
  while (peeling.degrees[peeling.order.size() - 1] + k <= run.best_size()) peeling.order.pop_back();
  const auto matrix = std::make_shared<MissMatrix>();
  {
    RunContext context(run, settings.moment);
    settings.kernel->pack(unordered, peeling.order, *matrix, context);
  }

  run.begin_search();
  const Subproblem whole = Subproblem::whole(matrix, k, matrix->size());
  Roots roots;
  {
    RunContext context(run, settings.moment);
    if (solved_at_once(whole, settings, context)) return;
    roots.symmetric = settings.symmetry && !find_orbit(whole, *settings.kernel, context).empty();
  }
  // Root v has the solutions whose last vertex is v. The first roots are too small to matter.
  const int first = run.best_size();
  roots.count = roots.symmetric ? 1 : std::max(0, matrix->size() - first);
  roots.make_opener = [&] {
    return [&](std::size_t index, SearchContext&) {
      if (roots.symmetric) return std::optional(whole);
      const int root = first + static_cast<int>(index);
      std::optional problem = Subproblem::whole(matrix, k, root + 1);
      problem->choose(root);
      return problem;
    };
  };
  search_roots(roots, settings, run);
}

}  // namespace seesaw::automatic
