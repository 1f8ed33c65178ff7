#include <algorithm>

#include "solvers/auto/auto.hpp"

#include <gtest/gtest.h>

#include "seesaw/verify.hpp"
#include "solvers/engine/schedule/settings.hpp"
#include "tests/auto/solving.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/support/known_optima.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
namespace {

using testing::brute_force_size;
using testing::mixed_graph;
using testing::random_graph;
using testing::rounds;

int random_k(std::mt19937_64& random, int most) { return 1 + static_cast<int>(random() % most); }

TEST(Auto, EqualsBruteForceUnderEverySetting) {
  std::mt19937_64 random(1);
  for (int round = 0; round < rounds(4000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const auto n = static_cast<Vertex>(random() % 21);
    const Graph graph =
        round % 3 == 0 && n > 0 ? testing::symmetric_graph(n, random) : mixed_graph(n, random);
    const int k = random_k(random, 8);
    const int optimum = brute_force_size(graph, k);
    expect_optimum(graph, k, Settings{}, optimum);
    for (int i = 0; i < 4; ++i) {
      Settings settings = random_settings(random);
      if (i == 0) settings.largest_root_matrix = 0;
      expect_optimum(graph, k, settings, optimum);
    }
  }
}

TEST(Auto, FindsTheLargestAroundGivenVerticesUnderEverySetting) {
  std::mt19937_64 random(9);
  int solved = 0;
  for (int round = 0; round < rounds(6000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    Graph graph = round % 4 == 0 ? testing::symmetric_graph(1 + random() % 12, random)
                                 : mixed_graph(1 + random() % 12, random);
    if (round % 3 != 0) graph = testing::combine(graph, mixed_graph(7, random), round % 3 == 1);
    SolveOptions options{.k = random_k(random, 8)};
    std::vector<Vertex> others;
    const Vertex n = graph.vertex_count();
    for (Vertex v = 0; v < n; ++v) (random() % n < 2 ? options.containing : others).push_back(v);
    if (find_violation(graph, options.k, options.containing)) continue;
    const std::size_t optimum =
        options.containing.size() +
        testing::brute_force_extension(graph, options.k, options.containing, others);
    options.on_progress = [&](const Progress& now) { EXPECT_GE(now.upper_bound, optimum); };
    for (int i = 0; i < 3; ++i, ++solved) {
      Settings settings = i == 0 ? Settings{} : random_settings(random);
      if (i == 1) settings.largest_root_matrix = 0;
      const SolveResult result = solve_with(graph, options, settings);
      EXPECT_EQ(result.vertices.size(), optimum);
      EXPECT_TRUE(std::ranges::includes(result.vertices, options.containing));
    }
  }
  EXPECT_GT(solved, rounds(6000));
}

TEST(Auto, FindsSmallOptimaAcrossComponents) {
  std::mt19937_64 random(2);
  int small_optima = 0;
  for (int round = 0; round < rounds(1500) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    Graph graph;
    while (graph.vertex_count() < 13) {
      graph = testing::combine(graph, mixed_graph(2 + random() % 7, random), false);
    }
    const int k = 2 + random_k(random, 9);
    const int optimum = brute_force_size(graph, k);
    small_optima += optimum < 2 * k - 1 ? 1 : 0;
    expect_optimum(graph, k, {.one_matrix = false, .heuristics = false}, optimum);
  }
  EXPECT_GT(small_optima, rounds(1500) / 2);
}

TEST(Auto, PassesHardSmallOptimaFromTheListsToAMatrix) {
  std::mt19937_64 random(8);
  for (int round = 0; round < rounds(100) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Graph graph = random_graph(50 + random() % 40, 0.07, random);
    const int k = 3 + random_k(random, 5);
    const SolveResult on_lists = solve_with(graph, {.k = k}, {.one_matrix = false});
    expect_optimum(graph, k, {.heuristics = false, .moment = 50}, on_lists.vertices.size());
  }
}

// A path is connected, so any k + 1 consecutive vertices are a k-plex. One more needs a cycle.
TEST(Auto, GoesAsDeepAsKAsks) {
  std::vector<Edge> path;
  for (Vertex v = 1; v < 3000; ++v) path.emplace_back(v - 1, v);
  expect_optimum(Graph::from_edges(3000, path), 2000, {.heuristics = false}, 2001);
}

TEST(Auto, AgreesWithAPaperSolverAtEveryWidth) {
  std::mt19937_64 random(3);
  for (const Vertex n : {40, 63, 64, 65, 127, 128, 129, 256, 257, 512, 513, 1024, 1025}) {
    for (int round = 0; round < rounds(n < 200 ? 12 : 2) && !HasFailure(); ++round) {
      SCOPED_TRACE(round);
      const Graph graph = round % 4 == 3 && n < 100 ? testing::symmetric_graph(n - 20, random)
                                                    : random_graph(n, 0.02 + 26.0 / n, random);
      const int k = random_k(random, n < 100 ? 4 : 2);
      const SolveResult reference = solve(graph, {.k = k, .variant = find_variant("seesaw-kplex")});
      for (std::size_t strategy = 0; strategy < strategies.size(); ++strategy) {
        Settings settings = random_settings(random);
        settings.only_strategy = strategy;
        settings.one_matrix = (strategy + round) % 2 == 0;
        settings.moment *= n;
        expect_optimum(graph, k, settings, reference.vertices.size());
      }
    }
  }
}

// Nothing is missed across a join, so its optimum is the sum of its sides'.
TEST(Auto, CountsPastOneByte) {
  std::mt19937_64 random(4);
  for (int round = 0; round < rounds(12) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const int k = random_k(random, 4);
    Graph graph = random_graph(230 + random() % 300, 1, random);
    std::size_t optimum = graph.vertex_count();
    for (int side = 0; side < 2; ++side) {
      const Graph small = mixed_graph(12, random);
      optimum += brute_force_size(small, k);
      graph = testing::combine(small, graph, true);
    }
    Settings settings = random_settings(random);
    settings.moment = 100'000;
    expect_optimum(graph, k, settings, optimum);
  }
}

// In a complete multipartite graph, each side supplies min(k, its size).
TEST(Auto, TakesAnyK) {
  for (const int k : {100, 252, 253, 254, 255, 256, 257, 290, 1000}) {
    const Graph graph =
        testing::combine(Graph::from_edges(300, {}), Graph::from_edges(260, {}), true);
    expect_optimum(graph, k, {}, std::min(k, 300) + std::min(k, 260));
  }
}

TEST(Auto, SearchesTheSameTreeOnEveryInstructionSet) {
  std::mt19937_64 random(5);
  for (int round = 0; round < rounds(40); ++round) {
    const auto n = static_cast<Vertex>(30 + random() % (round % 4 == 0 ? 280 : 40));
    const Graph graph = random_graph(n, std::min(0.9, 30.0 / n), random);
    const SolveOptions options{.k = random_k(random, 3)};
    Settings settings = random_settings(random);
    settings.threads = 1;
    settings.moment = 2000;
    const SolveResult first = solve_with(graph, options, settings);
    for (const Kernel* kernel : usable_kernels()) {
      settings.kernel = kernel;
      const SolveResult result = solve_with(graph, options, settings);
      ASSERT_EQ(result.tree_size, first.tree_size) << round << " " << kernel->instruction_set;
      ASSERT_EQ(result.vertices, first.vertices) << round << " " << kernel->instruction_set;
    }
  }
}

TEST(Auto, ThreadsShareOneHardSubproblem) {
  std::mt19937_64 random(6);
  for (int round = 0; round < rounds(20) && !HasFailure(); ++round) {
    const Graph graph =
        round % 2 == 0 ? testing::symmetric_graph(48, random) : random_graph(70, 0.6, random);
    const int k = 1 + random_k(random, 3);
    expect_optimum(graph, k, {.threads = 4, .heuristics = false, .moment = 500},
                   solve_with(graph, {.k = k}, {}).vertices.size());
  }
}

// The rows take turns among the instruction sets and thread counts.
TEST(Auto, FindsTheKnownOptima) {
  if (rounds(20) < 20) GTEST_SKIP() << "too long for a short run";
  const auto kernels = usable_kernels();
  std::string loaded;
  Graph graph;
  int row = 0;
  for (const auto& [name, k, optimum] : testing::known_optima()) {
    SCOPED_TRACE(name);
    if (std::exchange(loaded, name) != name) graph = testing::benchmark_graph(name);
    ++row;
    expect_optimum(graph, k, {.kernel = kernels[row % kernels.size()], .threads = 1 + row % 2},
                   optimum);
  }
  EXPECT_GT(row, 0);
}

TEST(Auto, StopsOnCancelWithATightenedBound) {
  std::mt19937_64 random(7);
  const Graph graph = random_graph(300, 0.7, random);
  for (const int threads : {1, 2}) {
    std::atomic<bool> cancel = false;
    // Degrees alone bound this graph at about 190.
    const auto stop_when_tight = [&](const Progress& now) { cancel = now.upper_bound < 150; };
    const SolveResult result =
        solve_with(graph, {.k = 4, .cancel = &cancel, .on_progress = stop_when_tight},
                   {.threads = threads, .moment = 5000});
    EXPECT_EQ(result.status, Status::cancelled);
    EXPECT_GT(result.vertices.size(), 15U);
    EXPECT_GT(result.upper_bound, result.vertices.size());
    EXPECT_LT(result.upper_bound, 150U);
  }
}

}  // namespace
}  // namespace seesaw::engine
