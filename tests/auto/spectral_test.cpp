// The spectral bound against brute force and known optima, and the factorisation that certifies it.
#include <gtest/gtest.h>

#include <cmath>

#include "solvers/engine/spectral/factor.hpp"
#include "solvers/engine/spectral/spectral_bound.hpp"
#include "tests/auto/stage.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
namespace {

const Kernel& fastest() { return *usable_kernels().back(); }

int final_bound(const Graph& graph, int k, SpectralLimits limits = {}) {
  SpectralBound bound(whole_matrix(graph), k, fastest(), limits);
  Stage stage;
  const auto result = bound.improve(stage.meter);
  EXPECT_TRUE(bound.exhausted());
  return result.value_or(graph.vertex_count());
}

template <class Misses>
Graph graph_without(Vertex n, Misses misses) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (!misses(u, v)) edges.emplace_back(u, v);
    }
  }
  return Graph::from_edges(n, edges);
}

/// Its largest k-plex has k vertices of each part, and its least eigenvalue repeats.
Graph multipartite(Vertex parts, Vertex part_size) {
  return graph_without(parts * part_size,
                       [&](Vertex u, Vertex v) { return u / part_size == v / part_size; });
}

TEST(AutoSpectral, IsNeverBelowBruteForceAndOftenEqual) {
  std::mt19937_64 random(1);
  const int rounds = testing::rounds(300);
  int equal_below_n = 0;
  for (int round = 0; round < rounds; ++round) {
    const Graph graph = testing::mixed_graph(1 + random() % 20, random);
    const int k = 1 + static_cast<int>(random() % 6);
    const int optimum = testing::brute_force_size(graph, k);
    const int bound = final_bound(graph, k);
    ASSERT_GE(bound, optimum) << "round " << round;
    ASSERT_GE(final_bound(graph, k, {.weighted = 0}), optimum) << "round " << round;
    equal_below_n += bound == optimum && optimum < int(graph.vertex_count()) ? 1 : 0;
  }
  EXPECT_GT(equal_below_n, rounds / 5);
}

TEST(AutoSpectral, IsNeverBelowBruteForceOnCirculants) {
  // They are regular, and their eigenvalues come in pairs.
  std::mt19937_64 random(2);
  for (int round = 0; round < testing::rounds(150); ++round) {
    const auto n = static_cast<Vertex>(3 + random() % 18);
    const std::uint64_t steps = random();
    const Graph graph = graph_without(
        n, [&](Vertex u, Vertex v) { return (steps >> std::min(v - u, n - v + u) & 1) != 0; });
    const int k = 1 + static_cast<int>(random() % 5);
    ASSERT_GE(final_bound(graph, k), testing::brute_force_size(graph, k)) << "round " << round;
  }
}

TEST(AutoSpectral, IsExactWhereTheEigenvalueIsTight) {
  for (const int k : {1, 2, 5}) {
    EXPECT_EQ(final_bound(multipartite(1, 70), k), k);
    EXPECT_EQ(final_bound(multipartite(13, 7), k), 13 * k);
    EXPECT_EQ(final_bound(multipartite(32, 5), k), 32 * k);
  }
  const auto hypercube = [](Vertex u, Vertex v) { return std::has_single_bit(u ^ v); };
  EXPECT_EQ(final_bound(graph_without(128, hypercube), 1), 64);
}

TEST(AutoSpectral, AddsTheBoundsOfSpans) {
  // Each span holds whole parts, so cutting loses nothing.
  EXPECT_EQ(final_bound(multipartite(21, 16), 3, {.weighted = 0, .span = 128}), 63);
  // Here every span has a k-plex of k vertices.
  EXPECT_EQ(final_bound(multipartite(1, 200), 3, {.weighted = 0, .span = 64}), 12);
}

TEST(AutoSpectral, WeightsBeatTheEigenvalueWhereDegreesVary) {
  std::mt19937_64 random(3);
  const Graph graph =
      graph_without(150, [&](Vertex u, Vertex v) { return random() % 300 < u + v; });
  EXPECT_LT(3 * final_bound(graph, 2), 2 * final_bound(graph, 2, {.weighted = 0}));
}

TEST(AutoSpectral, IsTheSameOnEveryInstructionSetAndInSteps) {
  std::mt19937_64 random(4);
  const auto matrix = whole_matrix(testing::random_graph(100, 0.7, random));
  Stage first;
  const auto expected = SpectralBound(matrix, 3, fastest()).improve(first.meter);
  ASSERT_TRUE(expected);
  for (const Kernel* kernel : usable_kernels()) {
    SpectralBound bound(matrix, 3, *kernel);
    Stage stage;
    int latest = matrix->size();
    while (!bound.exhausted()) {
      const Allowance one_step(stage.meter, 1);
      if (const auto lower = bound.improve(stage.meter)) {
        EXPECT_LT(*lower, latest);
        latest = *lower;
      }
    }
    EXPECT_EQ(latest, *expected) << kernel->instruction_set;
    EXPECT_EQ(stage.meter.work, first.meter.work) << kernel->instruction_set;
  }
}

TEST(AutoSpectral, ChecksInOftenAndGivesUpWhenInterrupted) {
  std::mt19937_64 random(5);
  const auto matrix = whole_matrix(testing::random_graph(900, 0.5, random));
  for (const std::uint64_t work : {1'000'000, 8'000'000, 20'000'000, 40'000'000, 60'000'000}) {
    Stage stage;
    SpectralBound bound(matrix, 2, fastest());
    {
      const Allowance allowance(stage.meter, work);
      bound.improve(stage.meter);
    }
    const std::uint64_t before = stage.meter.work;
    stage.cancel = true;
    EXPECT_THROW(bound.improve(stage.meter), Interrupted);
    EXPECT_LT(stage.meter.work - before, 1'000'000U);
    EXPECT_TRUE(bound.exhausted());
  }
}

/// Factorises the matrix with ones on the diagonal and `entry` above it.
template <class Entry>
bool factorise(Factor& factor, int panels, Entry entry) {
  Stage stage;
  for (int panel = 0; panel < panels; ++panel) {
    for (int v = 32 * panel; v < 32 * panel + 32; ++v) {
      for (int u = 0; u <= v; ++u) factor.panel(panel)[u].at[v % 32] = u == v ? 1 : entry(u, v);
    }
    if (!factor.factorise(panel, stage.meter)) return false;
  }
  return true;
}

TEST(AutoFactor, StaysWithinItsStatedError) {
  // Entries near one make the largest sums, and the matrix nearly singular.
  const auto entry = [](int u, int v) { return 0.999F + static_cast<float>(u * v % 7) * 1e-6F; };
  Factor factor(5, fastest());
  ASSERT_TRUE(factorise(factor, 5, entry));
  for (int v = 0; v < 160; ++v) {
    for (int u = 0; u <= v; ++u) {
      double product = 0;
      for (int p = 0; p <= u; ++p) {
        product += double{factor.panel(u / 32)[p].at[u % 32]} * factor.panel(v / 32)[p].at[v % 32];
      }
      ASSERT_NEAR(product, u == v ? 1 : entry(u, v), factor.entry_error());
    }
  }
}

TEST(AutoFactor, RefusesWhatIsNotPositiveDefinite) {
  for (const float entry : {-1.01F / 95, 1.01F, 1e30F, NAN}) {
    Factor factor(3, fastest());
    EXPECT_FALSE(factorise(factor, 3, [&](int, int) { return entry; })) << entry;
  }
  Factor factor(3, fastest());
  EXPECT_TRUE(factorise(factor, 3, [](int, int) { return -0.99F / 95; }));
}

}  // namespace
}  // namespace seesaw::engine
