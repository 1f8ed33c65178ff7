// The local search on a matrix: what it reports, and that it repeats itself.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/auto/stage.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
namespace {

bool is_kplex(const MissMatrix& matrix, int k, std::vector<Vertex> vertices) {
  std::ranges::sort(vertices);
  return std::ranges::adjacent_find(vertices) == vertices.end() &&
         std::ranges::all_of(vertices, [&](Vertex v) {
           return std::ranges::count_if(
                      vertices, [&](Vertex u) { return matrix.misses(int(u), int(v)); }) < k;
         });
}

/// Walks in stretches of the given work until the total is spent, and checks the k-plex after each.
std::vector<Vertex> checked_walk(const Kernel& kernel, const MissMatrix& matrix, int k,
                                 std::uint64_t total, std::uint64_t stretch, Meter& meter) {
  Walk walk;
  for (std::uint64_t due = stretch; due <= total; due += stretch) {
    const std::size_t before = walk.kplex.size();
    if (due > meter.work) kernel.walk(matrix, k, walk, due - meter.work, meter);
    EXPECT_TRUE(walk.kplex.size() == before || is_kplex(matrix, k, matrix.names_of(walk.kplex)));
  }
  return matrix.names_of(walk.kplex);
}

TEST(AutoWalk, FindsTheOptimumOfSmallGraphs) {
  std::mt19937_64 random(1);
  for (int round = 0; round < testing::rounds(400); ++round) {
    const Graph graph = testing::mixed_graph(1 + random() % 18, random);
    const int k = 1 + static_cast<int>(random() % 7);
    Stage stage;
    const auto kplex = checked_walk(*usable_kernels().back(), *whole_matrix(graph), k, 1'000'000,
                                    1'000'000, stage.meter);
    ASSERT_EQ(std::ssize(kplex), testing::brute_force_size(graph, k)) << "round " << round;
  }
}

TEST(AutoWalk, IsTheSameOnEveryInstructionSetAndInStretches) {
  std::mt19937_64 random(2);
  for (const Vertex n : {64, 129, 300, 513, 1100}) {
    const auto matrix = whole_matrix(testing::random_graph(n, 0.8, random));
    for (const int k : {1, 3, 40}) {
      Stage first;
      const auto expected =
          checked_walk(*usable_kernels().front(), *matrix, k, 4'000'000, 4'000'000, first.meter);
      for (const Kernel* kernel : usable_kernels()) {
        Stage other;
        const auto kplex = checked_walk(*kernel, *matrix, k, 4'000'000, 20'000, other.meter);
        EXPECT_EQ(other.meter.work, first.meter.work) << kernel->instruction_set;
        ASSERT_FALSE(kplex.empty());
        EXPECT_EQ(kplex, expected) << kernel->instruction_set;
      }
    }
  }
}

TEST(AutoWalk, CountsPastAByteAndPastItsCacheOfRows) {
  // In an edgeless graph the k-plexes are the sets of up to k vertices.
  MissMatrix matrix;
  matrix.reset_to_edgeless(4200);
  std::iota(matrix.names.begin(), matrix.names.end(), 0);
  for (const int k : {31, 32, 33, 256, 257, 600}) {
    Stage stage;
    const auto kplex =
        checked_walk(*usable_kernels().back(), matrix, k, 5'000'000, 5'000'000, stage.meter);
    EXPECT_EQ(std::ssize(kplex), k);
  }
}

TEST(AutoWalk, StartsFromTheGivenKplex) {
  // Two disjoint cliques, of which the walk is given most of the smaller one.
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 220; ++v) {
    for (Vertex u = v < 20 ? 0 : 20; u < v; ++u) edges.emplace_back(u, v);
  }
  const auto matrix = whole_matrix(Graph::from_edges(220, edges));
  Walk walk;
  walk.kplex = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
  Stage stage;
  walk.enough = 20;
  usable_kernels().back()->walk(*matrix, 2, walk, 5'000'000, stage.meter);
  EXPECT_EQ(walk.kplex.size(), 20U);
  EXPECT_EQ(walk.kplex.front(), 0);
  walk.enough = 220;
  usable_kernels().back()->walk(*matrix, 2, walk, 5'000'000, stage.meter);
  EXPECT_EQ(walk.kplex.size(), 200U);
}

TEST(AutoWalk, KeepsThePinnedVertices) {
  std::mt19937_64 random(3);
  for (int round = 0; round < testing::rounds(200); ++round) {
    const Graph graph = testing::mixed_graph(3 + random() % 15, random);
    const int k = 2 + static_cast<int>(random() % 4);
    Stage stage;
    Walk walk;
    walk.kplex = walk.pinned = {0, 1};
    usable_kernels().back()->walk(*whole_matrix(graph), k, walk, 1'000'000, stage.meter);
    std::vector<Vertex> others(graph.vertex_count() - 2);
    std::iota(others.begin(), others.end(), 2);
    ASSERT_EQ(walk.kplex[1], 1) << "round " << round;
    ASSERT_EQ(std::ssize(walk.kplex), 2 + testing::brute_force_extension(graph, k, {0, 1}, others));
  }
}

}  // namespace
}  // namespace seesaw::engine
