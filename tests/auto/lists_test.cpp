// Each part of the search on adjacency lists, against an enumeration of all subsets.

#include <gtest/gtest.h>

#include <bit>

#include "seesaw/verify.hpp"
#include "solvers/auto/heuristics/list_walk.hpp"
#include "solvers/auto/lists/components.hpp"
#include "solvers/auto/lists/list_search.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/auto/subsets.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::automatic {
namespace {

using testing::rounds;
using testing::Subset;
using testing::Subsets;

/// Up to 13 vertices, often in several components or in dense parts with few edges between them.
Graph lumpy_graph(std::mt19937_64& random) {
  if (random() % 3 == 0) return testing::mixed_graph(5 + random() % 8, random);
  Graph graph;
  while (graph.vertex_count() < 9) {
    graph = testing::combine(graph, testing::random_graph(2 + random() % 4, 0.85, random), false);
  }
  const Vertex n = graph.vertex_count();
  std::vector<Edge> edges = testing::edges_of(graph);
  for (auto left = random() % 4; left > 0; --left) edges.emplace_back(random() % n, random() % n);
  return testing::shuffled(Graph::from_edges(n, edges), random);
}

/// What the searches need of a solve.
struct Stage {
  Stage(const Graph& graph, int k) : options{.k = k}, state(graph, options), context(state, 1000) {}
  SolveOptions options;
  SolveState state;
  SolveContext context;
};

TEST(Lists, DemandBoundsTheVerticesStillNeeded) {
  using State = Demand::State;
  std::mt19937_64 random(1);
  int tight = 0;
  for (int round = 0; round < rounds(300) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Graph graph = lumpy_graph(random);
    const Vertex n = graph.vertex_count();
    Stage stage(graph, 1);
    Demand demand(graph);
    const int degree = 1 + static_cast<int>(random() % 4);
    demand.restart(degree, stage.context);
    const std::vector<Subset> closed = Subsets(graph).with_degree(degree);
    Subset members = 0;
    Subset excluded = 0;
    // The weights carry over from each state to the next, as in a search.
    for (int change = 0; change < 12; ++change) {
      const auto v = static_cast<Vertex>(random() % n);
      const State state = demand.state(v) != State::open ? State::open
                          : random() % 4 == 0            ? State::excluded
                                                         : State::member;
      Subset& changed = std::max(state, demand.state(v)) == State::member ? members : excluded;
      changed ^= Subset{1} << v;
      demand.set_state(v, state, stage.context);
      std::int64_t bound = 0;
      for (auto steps = 1 + random() % 30; steps > 0; --steps)
        bound = demand.improve(stage.context);
      for (const Subset set : closed) {
        if ((set & members) != members || (set & excluded) != 0) continue;
        const int added = std::popcount(set & ~members);
        std::int64_t raised = bound;
        for (Vertex u = 0; u < n; ++u) {
          if (demand.state(u) != State::open) continue;
          raised += std::max(0, (set >> u & 1) != 0 ? -demand.surplus(u) : demand.surplus(u));
        }
        ASSERT_LE(raised, added * Demand::unit);
        tight += added > 1 && bound > (added - 1) * Demand::unit ? 1 : 0;
      }
    }
  }
  EXPECT_GT(tight, rounds(300));
}

TEST(Lists, SearchGivesEachRootItsVerdict) {
  using Verdict = ListSearch::Verdict;
  std::mt19937_64 random(2);
  int absent_remainders = 0;
  for (int round = 0; round < rounds(1000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Graph graph = lumpy_graph(random);
    Stage stage(graph, 1);
    Remainders remainders;
    ListSearch search(graph, &remainders);
    const int degree = 1 + static_cast<int>(random() % 3);
    std::vector<Subset> roots_by_size(graph.vertex_count() + 1);
    for (const Subset set : Subsets(graph).with_degree(degree))
      roots_by_size[std::popcount(set)] |= set;
    for (int size = degree + 1; size <= static_cast<int>(graph.vertex_count()); ++size) {
      for (Vertex root = 0; root < graph.vertex_count(); ++root) {
        const bool exists = (roots_by_size[size] >> root & 1) != 0;
        ASSERT_EQ(search.search(root, size, degree, stage.context),
                  exists ? Verdict::found : Verdict::refuted);
        ASSERT_EQ(std::ssize(search.solution()), exists ? size : 0);
        ASSERT_FALSE(find_violation(graph, size - degree, search.solution()));
        for (auto& [wanted, remainder] : remainders) {
          remainder = roots_by_size[wanted.second] == 0 ? Remainder::absent : Remainder::present;
          absent_remainders += remainder == Remainder::absent ? 1 : 0;
        }
      }
    }
  }
  EXPECT_GT(absent_remainders, 0);
}

TEST(Lists, ComponentsCombineIntoExactlyTheSizesThatExist) {
  std::mt19937_64 random(3);
  for (int round = 0; round < rounds(1000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const InducedGraph graph(lumpy_graph(random));
    const int k = 1 + static_cast<int>(random() % 8);
    const int optimum = testing::brute_force_size(graph, k);
    for (int size = k + 1; size <= static_cast<int>(graph.vertex_count()); ++size) {
      Stage stage(graph, k);
      // With little work allowed it may leave the size open, but must not be wrong.
      const bool hurried = random() % 4 == 0;
      if (hurried) stage.context.allow(random() % 300);
      const CoreOrder order(graph, stage.state);
      Components(graph, order.core(random() % 2 == 0 ? size - k : 0), stage.state)
          .combine(size, {}, stage.context);
      ASSERT_FALSE(find_violation(graph, k, stage.state.best()));
      ASSERT_GE(stage.state.upper_bound(), optimum);
      if (hurried) continue;
      ASSERT_EQ(stage.state.best_size(), size <= optimum ? size : 0);
      ASSERT_EQ(stage.state.upper_bound() < size, size > optimum);
    }
  }
}

TEST(Lists, WalkFindsOnlyKPlexesAndNearlyAlwaysTheLargest) {
  std::mt19937_64 random(4);
  int misses = 0;
  for (int round = 0; round < rounds(400) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const InducedGraph graph(lumpy_graph(random));
    const int k = 1 + static_cast<int>(random() % 5);
    Stage stage(graph, k);
    std::vector<Vertex> any(k);
    std::iota(any.begin(), any.end(), 0);
    stage.state.offer(any);
    walk_lists(graph, CoreOrder(graph, stage.state), 200'000, {}, stage.state, round);
    ASSERT_FALSE(find_violation(graph, k, stage.state.best()));
    misses += stage.state.best_size() < testing::brute_force_size(graph, k) ? 1 : 0;
  }
  EXPECT_LE(misses, rounds(400) / 20);
}

}  // namespace
}  // namespace seesaw::automatic
