#include "solvers/auto/matrix/dense.hpp"

#include "solvers/auto/colouring/colouring_bound.hpp"
#include "solvers/auto/heuristics/heuristics.hpp"
#include "solvers/auto/matrix/join.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/schedule/team.hpp"
#include "solvers/auto/symmetry/orbit_branching.hpp"
#include "solvers/auto/symmetry/symmetry.hpp"

namespace seesaw::automatic {
namespace {

/// Whether some strategy settles the whole graph at once, as bounds often do.
bool solved_at_once(const Subproblem& whole, const Settings& settings, SolveContext& context) {
  for (std::size_t i = 0; i < strategies.size(); ++i) {
    context.strategy = strategies[settings.only_strategy.value_or(i)];
    context.allow(settings.moment / 5);
    settings.kernel->search(whole, context);
    if (context.order == SearchContext::Order::proceed) return true;
  }
  context.allow_all();
  return false;
}

/// Where a vertex misses little more than it may, the exchange and component rules undo most of
/// the graph. That should happen once, not in every root.
bool has_sparse_complement(const MatrixPeeling& peeling, int k) {
  const auto size = std::ssize(peeling.order);
  std::int64_t missing_edges = 0;
  for (int v = 0; v < size; ++v) missing_edges += v - peeling.degrees[v];
  return 2 * missing_edges <= size * (k + 3);
}

/// Root v has the solutions whose last vertex is v. The first roots are too small to matter.
Roots vertex_roots(const std::shared_ptr<const MissMatrix>& matrix, int k, int best_size) {
  auto open = [=](std::size_t index, SearchContext&) {
    const int root = best_size + static_cast<int>(index);
    std::optional problem = Subproblem::whole(matrix, k, root + 1);
    problem->choose(root);
    return problem;
  };
  return {.count = static_cast<std::size_t>(std::max(0, matrix->size() - best_size)),
          .matrix = matrix,
          .make_opener = [=] { return open; }};
}

Roots given_roots(const std::vector<Subproblem>& problems, Roots::Kind kind) {
  auto open = [=](std::size_t index, SearchContext&) { return problems[index]; };
  return {.count = problems.size(),
          .kind = kind,
          .matrix = problems.front().matrix,
          .make_opener = [=] { return open; }};
}

}  // namespace

void solve_dense(const MissMatrix& unordered, const Settings& settings, SolveState& state) {
  const int k = state.k();
  MatrixPeeling peeling = sample_solutions(unordered, settings, state);
  // Degree rule: in a k-plex of size s, every degree is s - k or more.
  state.prove_upper_bound(std::min(unordered.size(), peeling.degeneracy() + k), "degree");
  if (state.proved()) return;
  while (peeling.degrees[peeling.order.size() - 1] + k <= state.best_size())
    peeling.order.pop_back();
  const auto matrix = std::make_shared<MissMatrix>();
  SolveContext context(state, settings.moment);
  settings.kernel->pack(unordered, peeling.order, *matrix, context);

  state.begin_search();
  state.prove_upper_bound(ColouringBound(matrix, k, context).value(), "colouring");
  if (state.proved()) return;
  Subproblem whole = Subproblem::whole(matrix, k, matrix->size());
  if (solved_at_once(whole, settings, context) || solve_as_join(*matrix, settings, state)) return;
  const std::vector<int> orbit =
      settings.symmetry ? find_orbit(whole, *settings.kernel, context) : std::vector<int>{};
  if (!orbit.empty()) {
    const Subproblem with_first = split_on_orbit(whole, orbit);
    search_roots(given_roots({whole, with_first}, Roots::Kind::symmetric), settings, state);
  } else if (has_sparse_complement(peeling, k)) {
    search_roots(given_roots({whole}, Roots::Kind::whole), settings, state);
  } else {
    search_roots(vertex_roots(matrix, k, state.best_size()), settings, state);
  }
}

}  // namespace seesaw::automatic
