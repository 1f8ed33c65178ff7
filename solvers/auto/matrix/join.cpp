#include "solvers/auto/matrix/join.hpp"

#include <unordered_set>

#include "solvers/auto/colouring/colouring_bound.hpp"
#include "solvers/auto/matrix/dense.hpp"
#include "solvers/auto/schedule/solve_context.hpp"

namespace seesaw::automatic {
namespace {

/// The smallest first.
std::vector<std::vector<int>> sides_of(const MissMatrix& matrix, SearchContext& context) {
  std::vector<Word> unreached(matrix.words());
  for (int w = 0; w < matrix.words(); ++w) unreached[w] = prefix_word(matrix.size(), w);
  std::vector<std::vector<int>> sides;
  for (int start = 0, left = matrix.size(); left > 0; ++start) {
    if ((unreached[start / 64] & bit_of(start)) == 0) continue;
    unreached[start / 64] &= ~bit_of(start);
    std::vector<int>& side = sides.emplace_back(1, start);
    for (std::size_t i = 0; i < side.size() && std::ssize(side) < left; ++i) {
      for (int w = 0; w < matrix.words(); ++w) {
        Word reached = unreached[w] & matrix.plane(w)[side[i]];
        unreached[w] &= ~reached;
        for (; reached != 0; reached &= reached - 1)
          side.push_back(64 * w + std::countr_zero(reached));
      }
      context.work += 2 * matrix.words();
      context.poll_if_due();
    }
    left -= static_cast<int>(side.size());
  }
  std::stable_sort(sides.begin(), sides.end(),
                   [](const auto& one, const auto& other) { return one.size() < other.size(); });
  return sides;
}

}  // namespace

bool solve_as_join(const MissMatrix& matrix, const Settings& settings, SolveState& state) {
  SolveContext context(state, settings.moment);
  const std::vector<std::vector<int>> sides = sides_of(matrix, context);
  if (sides.size() < 2 || std::ssize(sides[sides.size() - 2]) <= state.k()) return false;

  // Until its turn comes, a side stands in with its share of the best k-plex, and a quick bound.
  struct Side {
    std::shared_ptr<MissMatrix> matrix = std::make_shared<MissMatrix>();
    std::vector<Vertex> best;
    int bound = 0;
  };
  const std::vector<Vertex> best = state.best();
  const std::unordered_set<Vertex> in_best(best.begin(), best.end());
  std::vector<Side> open(sides.size());
  int bound = 0;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    settings.kernel->pack(matrix, sides[i], *open[i].matrix, context);
    for (const Vertex name : open[i].matrix->names) {
      if (in_best.contains(name)) open[i].best.push_back(name);
    }
    open[i].bound = ColouringBound(open[i].matrix, state.k(), context).value();
    bound += open[i].bound;
  }
  for (Side& side : open) {
    state.prove_upper_bound(bound, "join");
    if (state.proved()) return true;
    std::vector<Vertex> others;
    for (const Side& other : open) {
      if (&other != &side) others.insert(others.end(), other.best.begin(), other.best.end());
    }
    bound -= side.bound;
    SolveState part(state, side.matrix->size(), std::move(others), bound);
    part.offer(side.best);
    solve_dense(*side.matrix, settings, part);
    side.best = part.best();
    bound += part.best_size();
  }
  state.prove_upper_bound(bound, "join");
  return true;
}

}  // namespace seesaw::automatic
