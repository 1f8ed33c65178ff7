#include <gtest/gtest.h>

#include <algorithm>
#include <bit>

#include "tests/listing/collect.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

/// All maximal k-plexes, sorted, by a look at every subset.
Kplexes brute_force(const Graph& graph, int k) {
  const Vertex n = graph.vertex_count();
  std::vector<unsigned> neighbours(n);
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex u : graph.neighbours(v)) neighbours[v] |= 1U << u;
  }
  std::vector<char> is_kplex(1U << n, 1);
  for (unsigned set = 0; set < 1U << n; ++set) {
    for (Vertex v = 0; v < n && is_kplex[set] != 0; ++v) {
      if ((set >> v & 1) != 0 && std::popcount(set & ~neighbours[v]) > k) is_kplex[set] = 0;
    }
  }
  Kplexes all;
  for (unsigned set = 1; set < 1U << n; ++set) {
    bool maximal = is_kplex[set] != 0;
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < n && maximal; ++v) {
      if ((set >> v & 1) != 0) {
        vertices.push_back(v);
      } else {
        maximal = is_kplex[set | 1U << v] == 0;
      }
    }
    if (maximal) all.push_back(vertices);
  }
  return sorted(all);
}

Kplexes filtered(Kplexes all, std::size_t min_size, const std::vector<Vertex>& containing) {
  std::erase_if(all, [&](const std::vector<Vertex>& kplex) {
    const auto has = [&](Vertex v) { return std::binary_search(kplex.begin(), kplex.end(), v); };
    return kplex.size() < min_size || !std::all_of(containing.begin(), containing.end(), has);
  });
  return all;
}

std::vector<Vertex> some_vertices(Vertex n, std::mt19937_64& random) {
  std::vector<Vertex> vertices(1 + random() % 3);
  for (Vertex& v : vertices) v = random() % n;
  return vertices;
}

/// Any instruction set, on matrices or on the lists, and with threads that share at every node.
engine::Settings any_settings(std::mt19937_64& random) {
  const auto kernels = engine::usable_kernels();
  engine::Settings settings{.kernel = kernels[random() % kernels.size()], .moment = 1};
  if (random() % 2 == 0) settings.largest_root_matrix = random() % 8;
  if (random() % 2 == 0) settings.largest_peeled_whole = 0;
  return settings;
}

TEST(Listing, EqualsBruteForceForEveryKAndSize) {
  std::mt19937_64 random(1);
  for (int round = 0; round < rounds(60); ++round) {
    const Vertex n = 1 + random() % 13;
    const Graph graph = mixed_graph(n, random);
    for (int k = 1; k <= 6; ++k) {
      const Kplexes all = brute_force(graph, k);
      for (std::size_t min_size = 1; min_size <= n + 1; ++min_size) {
        for (const auto& containing : {std::vector<Vertex>{}, some_vertices(n, random)}) {
          const Kplexes expected = filtered(all, min_size, containing);
          for (const int threads : {1, 2}) {
            const ListOptions options{
                .k = k, .min_size = min_size, .containing = containing, .threads = threads};
            const engine::Settings settings = any_settings(random);
            ASSERT_EQ(sorted(collect(graph, options, settings)), expected)
                << "round " << round << ", k = " << k << ", Q = " << min_size;
            ASSERT_EQ(listing::list_kplexes(graph, options, {}, settings).count, expected.size());
          }
        }
      }
    }
  }
}

TEST(Listing, TheLargestAroundGivenVerticesEqualBruteForce) {
  std::mt19937_64 random(2);
  for (int round = 0; round < rounds(200); ++round) {
    const Vertex n = 1 + random() % 13;
    const Graph graph = mixed_graph(n, random);
    for (int k = 1; k <= 6; ++k) {
      const SolveOptions options{
          .k = k, .threads = 1 + round % 2, .containing = some_vertices(n, random)};
      const Kplexes all = filtered(brute_force(graph, k), 1, options.containing);
      if (all.empty()) {
        EXPECT_THROW(solve(graph, options), InputError);
        continue;
      }
      const std::vector<Vertex> kplex = solve(graph, options).vertices;
      ASSERT_TRUE(std::binary_search(all.begin(), all.end(), kplex)) << round;
      ASSERT_EQ(filtered(all, kplex.size() + 1, {}).size(), 0) << round;
      const ListOptions largest{.k = k, .containing = options.containing, .only_largest = true};
      ASSERT_EQ(sorted(collect(graph, largest)), filtered(all, kplex.size(), {})) << round;
    }
  }
}

// Too large for brute force. The lists share no rule's code with the matrices.
TEST(Listing, WideMatricesAgreeWithTheListsAndKeepOneOrder) {
  struct Case {
    Vertex n;
    double density;
    int k;
    std::size_t min_size;
  };
  std::mt19937_64 random(3);
  int cases_left = rounds(60);
  for (const auto [n, density, k, min_size] :
       {Case{40, 0.7, 3, 12}, Case{45, 0.5, 4, 12}, Case{100, 0.4, 2, 8}, Case{90, 0.3, 3, 9},
        Case{200, 0.15, 2, 5}, Case{300, 0.012, 3, 5}, Case{150, 0.02, 3, 4}}) {
    if (cases_left-- == 0) return;
    const Graph graph = random_graph(n, density, random);
    ListOptions options{.k = k, .min_size = min_size};
    const Kplexes in_order = collect(graph, options);
    const Kplexes all = sorted(in_order);
    ASSERT_GE(all.size(), 10U) << n;
    EXPECT_EQ(collect(graph, options, {.kernel = engine::usable_kernels().front()}), in_order);
    options.threads = 2;
    EXPECT_EQ(sorted(collect(graph, options, {.largest_root_matrix = 0})), all) << n;
    EXPECT_EQ(sorted(collect(graph, options, {.moment = 1})), all) << n;
    options.containing = {all.back().back()};
    EXPECT_EQ(sorted(collect(graph, options, {.moment = 1})), filtered(all, 1, options.containing));
    const std::size_t largest =
        solve(graph, {.k = k, .containing = options.containing}).upper_bound;
    EXPECT_FALSE(filtered(all, largest, options.containing).empty());
    EXPECT_TRUE(filtered(all, largest + 1, options.containing).empty());
  }
}

/// A clique on n vertices, less the edges within each of the first `groups` runs of `size`.
Graph clique_with_holes(Vertex n, Vertex groups, Vertex size) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (u / size != v / size || u / size >= groups) edges.emplace_back(u, v);
    }
  }
  return Graph::from_edges(n, edges);
}

// Each hole of k + 1 vertices gives up any one of them.
TEST(Listing, CountsPastTheRangeOfAByte) {
  for (const auto& [n, groups, k] :
       {std::tuple{300, 3, 2}, {600, 3, 3}, {1100, 2, 1}, {300, 1, 253}, {300, 1, 260}}) {
    const Graph graph = clique_with_holes(n, groups, k + 1);
    std::size_t expected = 1;
    for (int i = 0; i < groups; ++i) expected *= k + 1;
    for (const std::size_t min_size : {1, n - groups}) {
      Kplexes all = sorted(collect(graph, {.k = k, .min_size = min_size}));
      EXPECT_EQ(std::unique(all.begin(), all.end()), all.end());
      EXPECT_EQ(all.size(), expected) << n << ", k = " << k;
      EXPECT_EQ(filtered(all, n - groups, {}).size(), expected);
    }
  }
}

TEST(Listing, TakesAHubOfMoreNeighboursThanAMatrixHolds) {
  constexpr Vertex n = 70'000;
  std::vector<Edge> edges = {{0, 1}, {0, 2}, {1, 2}};
  for (Vertex v = 3; v < n; ++v) edges.insert(edges.end(), {{v % 3, v}, {(v + 1) % 3, v}});
  edges.emplace_back(0, 4);
  const Graph graph = Graph::from_edges(n, edges);
  const std::map<std::size_t, std::uint64_t> expected = {{3, n - 4}, {4, 1}};
  EXPECT_EQ(list_kplexes(graph, {.k = 1}).count_by_size, expected);
}

}  // namespace
}  // namespace seesaw::testing
