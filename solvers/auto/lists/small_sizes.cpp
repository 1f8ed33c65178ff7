#include "solvers/auto/lists/small_sizes.hpp"

#include <algorithm>

#include "solvers/auto/heuristics/climb.hpp"
#include "solvers/auto/heuristics/list_walk.hpp"
#include "solvers/auto/lists/components.hpp"
#include "solvers/auto/lists/sieve.hpp"
#include "solvers/auto/matrix/dense.hpp"
#include "solvers/auto/sparse/density.hpp"

namespace seesaw::automatic {
namespace {

using Verdict = ListSearch::Verdict;

/// The work that a root gets in the first pass, in moments, and how it grows with each pass.
constexpr std::uint64_t first_allowance = 5;
constexpr std::uint64_t allowance_growth = 4;
constexpr std::uint64_t last_allowance = std::uint64_t{1} << 60;
/// A pass ends early if its first roots, so many, all take longer.
constexpr int trial_roots = 32;
/// Each time the sieve's work doubles, the other methods get one part in so many of it.
constexpr std::uint64_t walk_share = 8;
constexpr std::uint64_t knapsack_share = 8;
constexpr std::uint64_t remainder_share = 2;
constexpr std::uint64_t probe_share = 32;

/// One pass of the sieve over the roots, from the sparsest. A root that takes too long is left for
/// the next pass, when most of the graph around it is gone. So what remains is the dense spots.
class SievePass {
 public:
  /// `context` counts the sieve's work over all passes.
  SievePass(const InducedGraph& graph, Remainders& remainders, const Settings& settings,
            SolveContext& context)
      : graph_(graph),
        remainders_(remainders),
        settings_(settings),
        state_(context.state),
        context_(context),
        order_(graph, state_) {}

  bool is_over() const { return state_.proved() || state_.best_size() >= last_small_size(state_); }

  /// Gives each root so much work, and returns the vertices that are left.
  std::vector<Vertex> run(std::uint64_t allowance) {
    state_.prove_upper_bound(order_.degeneracy() + state_.k(), "degree");
    try_other_methods();
    if (!is_over() && suits_matrix()) {
      solve_dense(graph_.matrix_of(core(target()), state_), settings_, state_);
      state_.prove_upper_bound(state_.best_size());
    }
    return is_over() ? std::vector<Vertex>() : sift_roots(allowance);
  }

 private:
  int target() const { return state_.best_size() + 1; }
  std::span<const Vertex> core(int size) const { return order_.core(size - state_.k()); }

  bool suits_matrix() const {
    const std::span<const Vertex> vertices = core(target());
    const bool dense = is_dense(vertices.size(), order_.edges_among(vertices.size()));
    return settings_.one_matrix.value_or(dense &&
                                         Components(graph_, vertices, state_).count() == 1);
  }

  std::vector<Vertex> sift_roots(std::uint64_t allowance) {
    Sieve sieve(graph_, state_.k(), remainders_, context_);
    const std::span<const Vertex> roots = core(target());
    int finished = 0;
    int unfinished = 0;
    for (std::size_t left = roots.size(); left > 0 && !is_over();) {
      if (sieve.size() < target()) sieve.seek(target());
      if (sieve.has_too_few()) return {};
      const Vertex root = roots[left - 1];
      context_.allow(allowance);
      if (!sieve.has(root)) {
        --left;
        continue;
      }
      const Verdict verdict = sieve.sift(root);
      if (verdict == Verdict::found) {
        context_.found(graph_.names_of(sieve.solution()));
        continue;
      }
      --left;
      ++(verdict == Verdict::unfinished ? unfinished : finished);
      if (finished == 0 && unfinished == trial_roots) break;
      if (context_.work >= next_turn_) try_other_methods();
    }
    std::vector<Vertex> kept;
    std::copy_if(roots.begin(), roots.end(), std::back_inserter(kept),
                 [&](Vertex v) { return sieve.has(v); });
    return kept;
  }

  void try_other_methods() {
    const std::uint64_t work = context_.work;
    // A turn reads the whole graph, however little work it is allowed.
    next_turn_ = 2 * work + 100 * settings_.moment + 20 * graph_.edge_count();
    if (settings_.heuristics && work > 0) {
      walk_lists(graph_, order_, work / walk_share, settings_, state_, work);
    }
    if (settings_.knapsack) combine_components(settings_.moment + work / knapsack_share);
    settle_remainders(work / remainder_share);
    probe(work / probe_share);
  }

  void combine_components(std::uint64_t allowance) {
    SolveContext context(state_, settings_.moment);
    climb_sizes(state_, last_small_size(state_), [&](int size) {
      context.allow(allowance);
      Components(graph_, core(size), state_).combine(size, settings_, context);
      return state_.best_size() >= size;
    });
  }

  /// Refuting a size far above the optimum is cheap, and gives a cutoff a better bound to report.
  void probe(std::uint64_t allowance) {
    SolveContext context(state_, settings_.moment);
    for (int step = (state_.upper_bound() - target() + 1) / 2; step > 0 && !is_over();) {
      // No root takes much less than this.
      constexpr std::uint64_t least_work = 1000;
      const int size = state_.upper_bound() + 1 - step;
      const std::span<const Vertex> roots = core(size);
      const std::uint64_t left = allowance - std::min(allowance, context.work);
      context.allow(left / 2);
      if (size > target() && left > least_work * roots.size() &&
          decide(size, size - state_.k(), context) == Verdict::refuted) {
        state_.prove_upper_bound(size - 1);
      } else {
        step /= 2;
      }
    }
  }

  /// Takes the smallest first, since the larger ones have those as remainders in turn.
  void settle_remainders(std::uint64_t allowance) {
    SolveContext context(state_, settings_.moment);
    context.allow(allowance);
    for (auto& [wanted, remainder] : remainders_) {
      const auto [degree, size] = wanted;
      if (remainder != Remainder::unknown || degree != target() - state_.k()) continue;
      const Verdict verdict = decide(size, degree, context);
      if (verdict == Verdict::unfinished) return;
      remainder = verdict == Verdict::found ? Remainder::present : Remainder::absent;
    }
  }

  /// Whether there is a subgraph of this size and degree, where size - degree <= k. It gives up
  /// with the context.
  Verdict decide(int size, int degree, SolveContext& context) {
    Sieve sieve(graph_, size - degree, remainders_, context);
    sieve.seek(size);
    const std::span<const Vertex> roots = order_.core(degree);
    for (auto root = roots.rbegin(); root != roots.rend() && !sieve.has_too_few(); ++root) {
      const Verdict verdict = sieve.has(*root) ? sieve.sift(*root) : Verdict::refuted;
      if (verdict == Verdict::found) context.found(graph_.names_of(sieve.solution()));
      if (verdict != Verdict::refuted) return verdict;
    }
    return Verdict::refuted;
  }

  const InducedGraph& graph_;
  Remainders& remainders_;
  const Settings& settings_;
  SolveState& state_;
  SolveContext& context_;
  CoreOrder order_;
  std::uint64_t next_turn_ = 0;
};

}  // namespace

void search_small_sizes(InducedGraph graph, const Settings& settings, SolveState& state) {
  state.begin_search();
  SolveContext context(state, settings.moment);
  Remainders remainders;
  for (std::uint64_t allowance = first_allowance * settings.moment;;
       allowance = std::min(allowance * allowance_growth, last_allowance)) {
    SievePass pass(graph, remainders, settings, context);
    const std::vector<Vertex> kept = pass.run(allowance);
    if (pass.is_over()) return;
    if (kept.empty()) return state.prove_upper_bound(state.best_size());
    graph = graph.on(kept, settings, state);
  }
}

}  // namespace seesaw::automatic
