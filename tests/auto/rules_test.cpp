// Each rule of the kernel on its own, against brute force, on random (G, k, S, C, lb).
#include <gtest/gtest.h>

#include "solvers/engine/schedule/settings.hpp"
#include "solvers/engine/symmetry/symmetry.hpp"
#include "tests/auto/random_node.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

#define SEESAW_ISA under_test
#define SEESAW_VECTOR_BYTES 16
#define SEESAW_PIECES "solvers/engine/kernel/pieces_baseline.hpp"
#include "solvers/engine/kernel/instantiate.hpp"

namespace seesaw::engine::under_test {
namespace {

using testing::rounds;

/// A rule is sound if a node that could beat the best size keeps its optimum. It must also act.
template <int W, class Rule>
void check_rule(Rule rule) {
  std::mt19937_64 random(W + 1);
  int acted_with_solution_at_stake = 0;
  for (int round = 0; round < rounds(4000); ++round) {
    Case one(testing::mixed_graph(6 + random() % 13, random), random);
    const bool can_beat = one.optimum > one.to_beat;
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

constexpr auto support_rule = []<int W>(const Board<W>& board, Position<W>& node, auto&, auto&) {
  Support<W> support{{board, node}, node.room};
  support.partition.extend(board, node, true);
  return drop_unsupported(board, node, support) ? force_support(board, node, support)
                                                : Outcome::refuted;
};
constexpr auto degree_rule = [](auto& board, auto& node, auto& excess, auto&) {
  return apply_degree(board, node, excess);
};
constexpr auto budget_rule = [](auto& board, auto& node, auto&, auto&) {
  return apply_budget(board, node);
};
constexpr auto filling_rule = [](auto& board, auto& node, auto&, auto&) {
  return apply_filling(board, node);
};
constexpr auto exchange_rule = [](auto& board, auto& node, auto& excess, auto& strained) {
  return apply_exchange(board, node, excess, strained);
};
constexpr auto multiplier_rule = []<int W>(const Board<W>& board, auto& node, auto& excess, auto&) {
  return Multipliers<W>().apply(board, node, excess);
};

TEST(AutoRules, SupportKeepsTheOptimum) { check_rule_narrow_and_wide(support_rule); }
TEST(AutoRules, DegreeKeepsTheOptimum) { check_rule_narrow_and_wide(degree_rule); }
TEST(AutoRules, BudgetKeepsTheOptimum) { check_rule_narrow_and_wide(budget_rule); }
TEST(AutoRules, FillingKeepsTheOptimum) { check_rule_narrow_and_wide(filling_rule); }
TEST(AutoRules, ExchangeKeepsTheOptimum) { check_rule_narrow_and_wide(exchange_rule); }
TEST(AutoRules, MultipliersKeepTheOptimum) { check_rule<1>(multiplier_rule); }

/// On byte counters, with degrees, excesses, costs and needs on both sides of 255.
template <class Rule>
void check_rule_past_one_byte(Rule rule) {
  std::mt19937_64 random(9);
  for (int round = 0; round < rounds(40); ++round) {
    const int k = round % 4 == 0 ? 100 + static_cast<int>(random() % 20) : 1 + round % 4;
    const auto size = static_cast<Vertex>(420 + random() % 100);
    const Graph graph = testing::kplex_with_decoys(size, k, 513 - size + random() % 300, random);
    Subproblem problem = whole_graph(graph, k);
    const int chosen = round % 3 == 0 ? 0 : static_cast<int>(random() % 300);
    for (int v = 0; v < chosen; ++v) problem.choose(v);
    Stage stage;
    SearchContext& context = stage.context;
    stage.to_beat = static_cast<int>(size) - 1;
    context.scratch.chosen.resize(graph.vertex_count());
    const Board<16> board(*problem.matrix, context);
    Position<16> node = board.load(problem, chosen);
    const Set<16> live = node.members | node.candidates;
    const Counts<16> excess = board.count_missed(node.candidates, live) - node.room;
    const Set<16> strained = live & (excess > 0);
    ASSERT_NE(rule(board, node, excess, strained), Outcome::refuted) << "round " << round;
    int kept = node.size;
    for (const int v : node.candidates) kept += v < static_cast<int>(size) ? 1 : 0;
    ASSERT_EQ(kept, static_cast<int>(size)) << "round " << round;
  }
}

TEST(AutoCounters, SupportSurvivesSaturation) { check_rule_past_one_byte(support_rule); }
TEST(AutoCounters, DegreeSurvivesSaturation) { check_rule_past_one_byte(degree_rule); }
TEST(AutoCounters, BudgetSurvivesSaturation) { check_rule_past_one_byte(budget_rule); }
TEST(AutoCounters, ExchangeSurvivesSaturation) { check_rule_past_one_byte(exchange_rule); }
TEST(AutoCounters, MultipliersSurviveSaturation) { check_rule_past_one_byte(multiplier_rule); }

TEST(AutoRules, NoColourClassSuppliesMoreThanItsCap) {
  std::mt19937_64 random(3);
  for (int round = 0; round < rounds(4000); ++round) {
    Case one(testing::mixed_graph(8 + random() % 13, random), random);
    const Board<1> board(*one.problem.matrix, one.context);
    const Position<1> node = board.load(one.problem, static_cast<int>(one.problem.chosen.size()));
    if (!node.candidates.any()) continue;
    Set<1> pool = node.candidates;
    int top = 0;
    for (const int v : pool) top = std::max(top, node.room[v]);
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
    ASSERT_LE(one.best_of(board.store(node, one.problem.matrix)), one.to_beat) << "round " << round;
  }
}

// Any disjoint groups with true caps will do, so these are random, with the least true cap.
TEST(AutoRules, ConflictingVerticesAddNothingToTheGroups) {
  std::mt19937_64 random(6);
  int covered_with_room = 0;
  for (int round = 0; round < rounds(6000); ++round) {
    Case one(testing::random_graph(12 + random() % 9, 0.3 + 0.1 * (round % 6), random), random);
    const Board<1> board(*one.problem.matrix, one.context);
    Position<1> node = board.load(one.problem, static_cast<int>(one.problem.chosen.size()));
    const auto supply_of = [&](const Set<1>& set) {
      Position<1> only = node;
      only.candidates = set;
      return one.best_of(board.store(only, one.problem.matrix)) - node.size;
    };
    std::vector<Set<1>> sets(3 + random() % 4, Set<1>(1));
    for (const int v : node.candidates) sets[random() % sets.size()].add(v);
    Groups<1> groups(board, node);
    int caps = 0;
    for (const Set<1>& set : std::span(sets).subspan(1)) {
      if (!set.any()) continue;
      groups.add(set, supply_of(set));
      caps += supply_of(set);
    }
    const Set<1> open = groups.without_conflicts(sets[0]);
    ASSERT_LE(supply_of(node.candidates - open), caps) << "round " << round;
    covered_with_room += one.k > 1 && open.size() < sets[0].size() ? 1 : 0;
  }
  EXPECT_GT(covered_with_room, rounds(6000) / 20);
}

TEST(AutoRules, VerticesOfAnOrbitAreEquallyGood) {
  std::mt19937_64 random(5);
  int orbits = 0;
  for (int round = 0; round < rounds(1000); ++round) {
    Case one(testing::symmetric_graph(6 + random() % 11, random), random);
    std::vector<int> optima;
    for (const int v : find_orbit(one.problem, *usable_kernels().back(), one.meter)) {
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
}  // namespace seesaw::engine::under_test
