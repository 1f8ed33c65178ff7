#include "solvers/auto/matrix/dense.hpp"

#include "solvers/auto/heuristics/heuristics.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/schedule/team.hpp"
#include "solvers/auto/symmetry/symmetry.hpp"

namespace seesaw::automatic {
namespace {

/// A k-plex has at most k vertices of an independent set, so a greedy colouring bounds its size.
int colouring_bound(const MissMatrix& matrix, int k, std::vector<Word> uncoloured,
                    SolveState& state) {
  Pacer pacer(state);
  const int words = matrix.words();
  int bound = 0;
  for (int left = matrix.size(); left > 0;) {
    std::vector<Word> open = uncoloured;
    int size = 0;
    for (int w = 0; w < words; ++w) {
      for (; open[w] != 0; ++size) {
        const int v = 64 * w + std::countr_zero(open[w]);
        uncoloured[w] &= ~bit_of(v);
        for (int later = w; later < words; ++later) open[later] &= matrix.plane(later)[v];
        pacer.spend(words);
      }
    }
    left -= size;
    bound += std::min(size, k);
  }
  return bound;
}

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

}  // namespace

void solve_dense(const MissMatrix& unordered, const Settings& settings, SolveState& state) {
  const int k = state.k();
  MatrixPeeling peeling = sample_solutions(unordered, settings, state);
  // Degree rule: in a k-plex of size s, every degree is s - k or more.
  state.prove_upper_bound(std::min(unordered.size(), peeling.degeneracy() + k));
  if (state.proved()) return;
  while (peeling.degrees[peeling.order.size() - 1] + k <= state.best_size())
    peeling.order.pop_back();
  const auto matrix = std::make_shared<MissMatrix>();
  {
    SolveContext context(state, settings.moment);
    settings.kernel->pack(unordered, peeling.order, *matrix, context);
  }

  state.begin_search();
  const Subproblem whole = Subproblem::whole(matrix, k, matrix->size());
  state.prove_upper_bound(colouring_bound(*matrix, k, whole.candidates, state));
  if (state.proved()) return;
  Roots roots;
  {
    SolveContext context(state, settings.moment);
    if (solved_at_once(whole, settings, context)) return;
    roots.symmetric = settings.symmetry && !find_orbit(whole, *settings.kernel, context).empty();
  }
  // Root v has the solutions whose last vertex is v. The first roots are too small to matter.
  const int first = state.best_size();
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
  search_roots(roots, settings, state);
}

}  // namespace seesaw::automatic
