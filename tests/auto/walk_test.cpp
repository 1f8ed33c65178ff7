// The local search on a matrix: what it reports, and that it repeats itself.
#include <gtest/gtest.h>

#include "tests/auto/engine_support.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::automatic {
namespace {

using testing::RecordingContext;
using testing::whole_matrix;

bool is_kplex(const MissMatrix& matrix, int k, std::vector<Vertex> vertices) {
  std::ranges::sort(vertices);
  return std::ranges::adjacent_find(vertices) == vertices.end() &&
         std::ranges::all_of(vertices, [&](Vertex v) {
           return std::ranges::count_if(
                      vertices, [&](Vertex u) { return matrix.misses(int(u), int(v)); }) < k;
         });
}

/// Walks in pieces of the given work until the total is spent, and checks all that is reported.
void walk_and_check(const Kernel& kernel, const MissMatrix& matrix, int k, std::uint64_t total,
                    std::uint64_t piece, RecordingContext& context) {
  Walk walk;
  for (std::uint64_t due = piece; due <= total; due += piece) {
    if (due > context.work) kernel.walk(matrix, k, walk, due - context.work, context);
  }
  for (const auto& kplex : context.solutions) ASSERT_TRUE(is_kplex(matrix, k, kplex));
  EXPECT_EQ(std::ssize(walk.kplex), context.to_beat);
}

TEST(AutoWalk, FindsTheOptimumOfSmallGraphs) {
  std::mt19937_64 random(1);
  for (int round = 0; round < testing::rounds(400); ++round) {
    const Graph graph = testing::mixed_graph(1 + random() % 18, random);
    const int k = 1 + static_cast<int>(random() % 7);
    RecordingContext context;
    walk_and_check(*usable_kernels().back(), *whole_matrix(graph), k, 1'000'000, 1'000'000,
                   context);
    ASSERT_EQ(context.to_beat, testing::brute_force_size(graph, k)) << "round " << round;
  }
}

TEST(AutoWalk, IsTheSameOnEveryInstructionSetAndInPieces) {
  std::mt19937_64 random(2);
  for (const Vertex n : {64, 129, 300, 513, 1100}) {
    const auto matrix = whole_matrix(testing::random_graph(n, 0.8, random));
    for (const int k : {1, 3, 40}) {
      RecordingContext first;
      walk_and_check(*usable_kernels().front(), *matrix, k, 4'000'000, 4'000'000, first);
      for (const Kernel* kernel : usable_kernels()) {
        RecordingContext other;
        walk_and_check(*kernel, *matrix, k, 4'000'000, 20'000, other);
        EXPECT_EQ(other.work, first.work) << kernel->instruction_set;
        ASSERT_FALSE(other.solutions.empty());
        EXPECT_EQ(other.solutions.back(), first.solutions.back()) << kernel->instruction_set;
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
    RecordingContext context;
    walk_and_check(*usable_kernels().back(), matrix, k, 5'000'000, 5'000'000, context);
    EXPECT_EQ(context.to_beat, k);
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
  RecordingContext context;
  context.to_beat = 10;
  usable_kernels().back()->walk(*matrix, 2, walk, 5'000'000, context);
  ASSERT_FALSE(context.solutions.empty());
  EXPECT_EQ(context.solutions.front().size(), 20U);
  EXPECT_EQ(context.to_beat, 200);
}

}  // namespace
}  // namespace seesaw::automatic
