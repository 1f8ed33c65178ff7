// Each part of the search on adjacency lists, against an enumeration of all subsets.

#include <gtest/gtest.h>

#include <bit>

#include "seesaw/verify.hpp"
#include "solvers/engine/heuristics/list_walk.hpp"
#include "solvers/engine/lists/knapsack.hpp"
#include "solvers/engine/lists/list_search.hpp"
#include "tests/auto/stage.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/auto/subsets.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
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
    demand.restart(degree, stage.meter);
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
      demand.set_state(v, state, stage.meter);
      std::int64_t bound = 0;
      for (auto steps = 1 + random() % 30; steps > 0; --steps) bound = demand.improve(stage.meter);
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
        using enum ListSearch::Bound;
        search.begin({&root, 1}, size, degree, random() % 2 == 0 ? demand : shortfall, stage.meter);
        Verdict verdict = Verdict::unfinished;
        while (verdict == Verdict::unfinished) {
          const Allowance allowance(stage.meter, random() % 1000);
          verdict = search.resume(stage.meter);
        }
        ASSERT_EQ(verdict, exists ? Verdict::found : Verdict::refuted);
        ASSERT_EQ(std::ssize(search.solution()), exists ? size : 0);
        ASSERT_FALSE(find_violation(graph, size - degree, search.solution()));
        while (const auto wanted = remainders.unsettled_size(degree)) {
          remainders.settle(degree, *wanted, roots_by_size[*wanted] != 0);
          absent_remainders += roots_by_size[*wanted] == 0 ? 1 : 0;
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
      const Allowance allowance(stage.meter, hurried ? random() % 300 : Meter::unlimited);
      const CoreOrder order(graph, stage.state);
      Components(graph, order.core(random() % 2 == 0 ? size - k : 0), stage.meter)
          .combine(size, {}, stage.meter);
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
    walk_lists({graph, CoreOrder(graph, stage.state)}, 200'000, stage.meter, round);
    ASSERT_FALSE(find_violation(graph, k, stage.state.best()));
    misses += stage.state.best_size() < testing::brute_force_size(graph, k) ? 1 : 0;
  }
  EXPECT_LE(misses, rounds(400) / 20);
}

}  // namespace
}  // namespace seesaw::engine
