// Each rule of the kernel on its own, against brute force, on random (G, k, S, C, lb).
#include <gtest/gtest.h>

#include <numeric>

#include "solvers/auto/settings.hpp"
#include "solvers/auto/symmetry/symmetry.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

#define SEESAW_ISA under_test
#define SEESAW_VECTOR_BYTES 16
#include "solvers/auto/kernel/instantiate.hpp"

namespace seesaw::automatic::under_test {
namespace {

using testing::rounds;

/// Leaves `to_beat` alone unless a solution passes it.
struct PlainContext : SearchContext {
  void found(std::span<const Vertex> kplex) override { to_beat = static_cast<int>(kplex.size()); }
  void poll() override { next_poll = ~std::uint64_t{0}; }
};

/// A random node, with a size to beat close to its optimum, where rules are most at risk.
struct Case {
  Case(Graph source, std::mt19937_64& random)
      : graph(std::move(source)), k(1 + static_cast<int>(random() % 5)) {
    const int n = static_cast<int>(graph.vertex_count());
    std::vector<Vertex> all(n);
    std::iota(all.begin(), all.end(), 0);
    const SolveOptions options;
    SolveState state(graph, options);
    problem =
        Subproblem::whole(std::make_shared<MissMatrix>(induced_matrix(graph, all, state)), k, n);
    for (auto picks = random() % 6; picks > 0; --picks) {
      const int v = static_cast<int>(random() % n);
      if (problem.is_candidate(v)) problem.choose(v);
    }
    optimum = best_of(problem);
    context.to_beat = std::max(static_cast<int>(problem.chosen.size()),
                               optimum - 1 + static_cast<int>(random() % 3) / 2);
    context.chosen = problem.chosen;
    context.chosen.resize(n);
  }

  int best_of(const Subproblem& subproblem) const {
    std::vector<Vertex> candidates;
    for (int v = 0; v < subproblem.matrix->size(); ++v) {
      if (subproblem.is_candidate(v)) candidates.push_back(v);
    }
    return static_cast<int>(subproblem.chosen.size()) +
           testing::brute_force_extension(graph, k, subproblem.chosen, candidates);
  }

  Graph graph;
  int k;
  Subproblem problem;
  int optimum = 0;
  PlainContext context;
};

/// A rule is sound if a node that could beat the best size keeps its optimum. It must also act.
template <int W, class Rule>
void check_rule(Rule rule) {
  std::mt19937_64 random(W + 1);
  int acted_with_solution_at_stake = 0;
  for (int round = 0; round < rounds(4000); ++round) {
    Case one(testing::mixed_graph(6 + random() % 13, random), random);
    const bool can_beat = one.optimum > one.context.to_beat;
    const Board<W> board(*one.problem.matrix, one.context);
    Position<W> node = board.load(one.problem, static_cast<int>(one.problem.chosen.size()));
    const Set<W> live = node.members | node.candidates;
    const Counts<W> excess = board.count_missed(node.candidates, live) - node.room;
    const Set<W> strained = live & (excess > 0);
    node.members &= strained;
    if (node.candidates.size() < board.need(node)) continue;

    const int candidates = node.candidates.size();
    const Outcome outcome = rule(board, node, excess, strained);
    if (!can_beat) continue;
    ASSERT_NE(outcome, Outcome::refuted) << "round " << round;
    ASSERT_EQ(one.best_of(board.store(node, one.problem.matrix)), one.optimum) << "round " << round;
    acted_with_solution_at_stake += node.candidates.size() < candidates ? 1 : 0;
  }
  EXPECT_GT(acted_with_solution_at_stake, 0);
}

template <class Rule>
void check_rule_narrow_and_wide(Rule rule) {
  check_rule<1>(rule);
  check_rule<0>(rule);
}

TEST(AutoRules, SupportKeepsTheOptimum) {
  check_rule_narrow_and_wide([]<int W>(const Board<W>& board, Position<W>& node, auto&, auto&) {
    Support<W> support{{board, node}, node.room};
    return apply_support(board, node, support);
  });
}

TEST(AutoRules, DegreeKeepsTheOptimum) {
  check_rule_narrow_and_wide([](auto& board, auto& node, auto& excess, auto&) {
    return apply_degree(board, node, excess);
  });
}

TEST(AutoRules, BudgetKeepsTheOptimum) {
  check_rule_narrow_and_wide([](auto& board, auto& node, auto& excess, auto&) {
    return apply_budget(board, node, excess);
  });
}

TEST(AutoRules, ExchangeKeepsTheOptimum) {
  check_rule_narrow_and_wide([](auto& board, auto& node, auto& excess, auto& strained) {
    return apply_exchange(board, node, excess, strained);
  });
}

TEST(AutoRules, MultipliersKeepTheOptimum) {
  check_rule<1>([](auto& board, auto& node, auto& excess, auto&) {
    return Multipliers<1>().apply(board, node, excess);
  });
}

TEST(AutoRules, NoColourClassSuppliesMoreThanItsCap) {
  std::mt19937_64 random(3);
  for (int round = 0; round < rounds(4000); ++round) {
    Case one(testing::mixed_graph(8 + random() % 13, random), random);
    const Board<1> board(*one.problem.matrix, one.context);
    const Position<1> node = board.load(one.problem, static_cast<int>(one.problem.chosen.size()));
    if (!node.candidates.any()) continue;
    Set<1> pool = node.candidates;
    const int top = node.room.nth_largest(pool, 1, 255);
    const int cap = cover_colour_class(board, node, pool, top, 1 + static_cast<int>(random() % 6));
    Position<1> only_the_class = node;
    only_the_class.candidates -= pool;
    ASSERT_TRUE(only_the_class.candidates.any());
    ASSERT_LE(one.best_of(board.store(only_the_class, one.problem.matrix)), node.size + cap)
        << "round " << round;
  }
}

TEST(AutoRules, EveryBetterSolutionMeetsTheBranchingSet) {
  std::mt19937_64 random(4);
  for (int round = 0; round < rounds(6000); ++round) {
    Case one(testing::mixed_graph(8 + random() % 13, random), random);
    const Board<1> board(*one.problem.matrix, one.context);
    Position<1> node = board.load(one.problem, static_cast<int>(one.problem.chosen.size()));
    Partition<1> partition(board, node);
    if (round % 3 > 0) partition.extend(board, node, round % 3 == 1);
    node.candidates -= branching_set(board, node, partition);
    ASSERT_LE(one.best_of(board.store(node, one.problem.matrix)), one.context.to_beat)
        << "round " << round;
  }
}

TEST(AutoRules, VerticesOfAnOrbitAreEquallyGood) {
  std::mt19937_64 random(5);
  int orbits = 0;
  for (int round = 0; round < rounds(1000); ++round) {
    Case one(testing::symmetric_graph(6 + random() % 11, random), random);
    std::vector<int> optima;
    for (const int v : find_orbit(one.problem, *usable_kernels().back(), one.context)) {
      Subproblem with = one.problem;
      ASSERT_TRUE(with.is_candidate(v));
      with.choose(v);
      optima.push_back(one.best_of(with));
      ASSERT_EQ(optima.back(), optima.front()) << "round " << round;
    }
    orbits += optima.empty() ? 0 : 1;
  }
  EXPECT_GT(orbits, rounds(1000) / 4);
}

}  // namespace
}  // namespace seesaw::automatic::under_test
