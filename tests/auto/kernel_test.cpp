// The compiled kernels and the bounds on a matrix, without the heuristics and the scheduling.
#include <gtest/gtest.h>

#include <algorithm>

#include "solvers/engine/colouring/colouring_bound.hpp"
#include "solvers/engine/schedule/settings.hpp"
#include "tests/auto/random_node.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/support/rounds.hpp"

namespace seesaw::engine {
namespace {

using testing::rounds;

const Kernel& any_kernel(std::mt19937_64& random) {
  const auto kernels = usable_kernels();
  return *kernels[random() % kernels.size()];
}

Graph random_join(int sides, Vertex most_vertices, std::mt19937_64& random) {
  Graph graph;
  for (int side = 0; side < sides; ++side) {
    graph = testing::combine(
        graph, testing::mixed_graph(2 + random() % (most_vertices - 1), random), true);
  }
  return graph;
}

// Joins come apart at once, and dense graphs after a few choices. A small stack forces unwinding,
// and a low threshold mixes the rules of large subtrees with those of small ones.
TEST(AutoKernel, EveryStrategyEqualsBruteForceWithAnyStack) {
  std::mt19937_64 random(1);
  for (int round = 0; round < rounds(10000); ++round) {
    Case one(round % 2 == 0
                 ? random_join(3, 7, random)
                 : testing::random_graph(12 + random() % 9, 0.1 * (1 + round % 9), random),
             random);
    const int expected = std::max(one.optimum, one.to_beat);
    one.context.strategy = strategies[random() % strategies.size()];
    if (round % 3 == 0) one.context.stack_left = static_cast<int>(random() % 4);
    one.context.large_subtree = random() % 8;
    one.context.expected_nodes = random() % 100;
    ASSERT_TRUE(any_kernel(random).search(one.problem, one.context)) << "round " << round;
    ASSERT_EQ(one.to_beat, expected) << "round " << round;
  }
}

// Without the join rule, the trees of the sides would multiply.
TEST(AutoKernel, SearchesTheSidesOfAJoinApart) {
  std::mt19937_64 random(2);
  for (int k = 1; k <= 3; ++k) {
    Graph graph;
    int optimum = 0;
    for (int i = 0; i < 16; ++i) {
      const Graph side = testing::random_graph(14, 0.5, random);
      optimum += testing::brute_force_size(side, k);
      graph = testing::combine(graph, side, true);
    }
    Stage stage;
    SearchContext& context = stage.context;
    context.strategy = strategies.front();
    any_kernel(random).search(whole_graph(graph, k), context);
    EXPECT_EQ(stage.to_beat, optimum);
    EXPECT_LT(stage.meter.nodes, 10'000U);
  }
}

// Two of every three vertices along the cycle. In any numbering, exchanges follow the whole chain
// in one round, so the work is about that of a few passes over the matrix.
TEST(AutoKernel, FollowsAChainOfExchangesAtOnce) {
  std::mt19937_64 random(4);
  for (const Vertex n : {450, 1200}) {
    std::vector<Vertex> name(n);
    std::iota(name.begin(), name.end(), 0);
    std::shuffle(name.begin(), name.end(), random);
    std::vector<Edge> edges;
    for (Vertex u = 2; u < n; ++u) {
      for (Vertex v = u == n - 1 ? 1 : 0; v + 1 < u; ++v) edges.emplace_back(name[u], name[v]);
    }
    Stage stage;
    SearchContext& context = stage.context;
    context.strategy = strategies[strategy_for_sparse_complements];
    any_kernel(random).search(whole_graph(Graph::from_edges(n, edges), 2), context);
    EXPECT_EQ(stage.to_beat, static_cast<int>(n / 3 * 2));
    EXPECT_LT(stage.meter.work, 100U * n * n);
  }
}

// An edgeless graph gives k, and its vertices' rooms start at k - 1.
TEST(AutoCounters, RoomsNearOneByteStayExact) {
  for (int k = 250; k <= 260; ++k) {
    const Graph graph =
        testing::combine(Graph::from_edges(k + 1, {}), Graph::from_edges(3, {}), true);
    for (const Strategy& strategy : strategies) {
      Stage stage;
      SearchContext& context = stage.context;
      context.strategy = strategy;
      stage.to_beat = k + 2;
      usable_kernels().back()->search(whole_graph(graph, k), context);
      EXPECT_EQ(stage.to_beat, k + 3) << strategy.name;
    }
  }
}

TEST(AutoRules, NoColouringIsBelowTheOptimumOrHidesIt) {
  std::mt19937_64 random(3);
  int improved = 0;
  for (int round = 0; round < rounds(2000); ++round) {
    const Graph graph = testing::mixed_graph(1 + random() % 20, random);
    const int k = 1 + static_cast<int>(random() % 3);
    Stage stage;
    ColouringBound bound(whole_matrix(graph), k, stage.meter);
    const int greedy = bound.value();
    const Allowance allowance(stage.meter, 10'000);
    bound.improve(stage.meter);
    ASSERT_LE(bound.value(), greedy);
    ASSERT_GE(bound.value(), testing::brute_force_size(graph, k)) << "round " << round;
    Stage searched;
    searched.context.strategy = strategies[round % strategies.size()];
    any_kernel(random).search(bound.with_classes(), searched.context);
    ASSERT_EQ(searched.to_beat, testing::brute_force_size(graph, k)) << "round " << round;
    improved += bound.value() < greedy ? 1 : 0;
  }
  EXPECT_GT(improved, rounds(2000) / 50);
}

}  // namespace
}  // namespace seesaw::engine
