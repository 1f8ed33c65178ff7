#include "solvers/engine/sparse/cores.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

#include "solvers/engine/schedule/threads.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
namespace {

using testing::rounds;

const Settings two_threads{.threads = 2, .moment = 1};

TEST(Cores, NearCoreIsInducedAndHoldsTheCore) {
  std::mt19937_64 random(1);
  int cut = 0;
  for (int round = 0; round < rounds(100) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const auto n = static_cast<Vertex>(20 + random() % 300);
    const InducedGraph input(round % 4 == 0 ? testing::mixed_graph(n, random)
                                            : testing::random_graph(n, 6.0 / n, random));
    const SolveOptions options;
    SolveState state(input, options);
    const CoreOrder order(input, state);
    const int degree = order.degeneracy() + 1 - static_cast<int>(random() % 3);
    const InducedGraph near = input.near_core(degree, two_threads, state);
    cut += near.vertex_count() < n ? 1 : 0;
    const std::span<const Vertex> core = order.core(degree);
    EXPECT_EQ(near.find({core.begin(), core.end()}).size(), core.size());
    for (const InducedGraph& part :
         {near, near.on(near.find({core.begin(), core.end()}), two_threads, state)}) {
      for (Vertex v = 0; v < part.vertex_count(); ++v) {
        const auto all = input.neighbours(part.name(v));
        ASSERT_TRUE(std::ranges::equal(part.neighbours(v), part.find({all.begin(), all.end()})));
      }
    }
  }
  EXPECT_GT(cut, 0);
}

TEST(Cores, PeelingLowLevelsAsOneKeepsTheHigherCores) {
  std::mt19937_64 random(3);
  for (int round = 0; round < rounds(200) && !HasFailure(); ++round) {
    const Graph graph = testing::mixed_graph(1 + random() % 60, random);
    const SolveOptions options;
    SolveState state(graph, options);
    const CoreOrder exact(graph, state);
    const int least = static_cast<int>(random() % (exact.degeneracy() + 2));
    const CoreOrder quick(graph, state, least);
    EXPECT_EQ(quick.degeneracy(), exact.degeneracy());
    for (int degree = least; degree <= exact.degeneracy(); ++degree) {
      EXPECT_TRUE(std::ranges::is_permutation(quick.core(degree), exact.core(degree)));
      const std::size_t size = exact.core(degree).size();
      EXPECT_EQ(quick.edges_among(size), exact.edges_among(size));
    }
  }
}

TEST(Cores, RankedListsAreTheSortedEarlierNeighbours) {
  std::mt19937_64 random(2);
  for (const Vertex n : {1, 2, 17, 40, 130, 400}) {
    const InducedGraph graph(testing::random_graph(n, 0.8, random));
    const SolveOptions options;
    SolveState state(graph, options);
    const RankedGraph ranked(Core::of(graph, 0, two_threads, state), 0, two_threads, state);
    EXPECT_EQ(ranked.edge_count(), graph.edge_count());
    for (Vertex v = 0; v < n; ++v) {
      std::vector<Vertex> expected;
      for (Vertex u = 0; u < v; ++u) {
        if (graph.adjacent(ranked.vertex(u), ranked.vertex(v))) expected.push_back(u);
      }
      ASSERT_TRUE(std::ranges::equal(ranked.earlier(v), expected)) << n << " " << v;
    }
  }
}

TEST(Cores, AFailureOnAnyThreadReachesTheCaller) {
  const auto fail_late = [](Dealer& dealer) {
    while (const auto run = dealer.take()) {
      if (run->end > 900) throw std::length_error("late");
    }
  };
  EXPECT_THROW(share_out(1000, 1000, two_threads, fail_late), std::length_error);
}

}  // namespace
}  // namespace seesaw::engine
