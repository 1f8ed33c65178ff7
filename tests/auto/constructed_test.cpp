// Graphs too large for brute force, whose optimum is known from how they are made. Local search is
// off unless a test says otherwise, so that it cannot hide a rule that discards the optimum.

#include <set>

#include "tests/auto/solving.hpp"
#include "tests/auto/structured_graphs.hpp"
#include "tests/auto/subsets.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {
namespace {

using testing::combine;
using testing::mixed_graph;
using testing::rounds;
using testing::shuffled;

int between(int least, int most, std::mt19937_64& random) {
  return least + static_cast<int>(random() % (most - least + 1));
}

/// Small graphs take the paths of large ones too, and their threads.
Settings exact_settings(std::mt19937_64& random) {
  Settings settings{.threads = between(1, 2, random), .heuristics = false};
  if (random() % 2 == 0) settings.largest_peeled_whole = 0;
  settings.moment = std::uint64_t{10} << random() % 14;
  return settings;
}

Graph copies(const Graph& part, Vertex count) {
  const Vertex n = part.vertex_count();
  std::vector<Edge> edges;
  for (const auto& [u, v] : testing::edges_of(part)) {
    for (Vertex i = 0; i < count; ++i) edges.emplace_back(u + i * n, v + i * n);
  }
  return Graph::from_edges(count * n, edges);
}

/// The pairs at a distance from `least` to `most` along a path or a cycle.
Graph band(Vertex n, bool cycle, Vertex least, Vertex most) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex step = least; step <= std::min(most, cycle ? n / 2 : n - 1 - v); ++step) {
      edges.emplace_back(v, (v + step) % n);
    }
  }
  return Graph::from_edges(n, edges);
}
Graph clique(Vertex n) { return band(n, false, 1, n); }

/// The optimum of a disjoint union, from the sizes at which each part has each degree.
int union_optimum(const std::vector<Graph>& parts, int k) {
  for (int degree = 0;; ++degree) {
    std::vector<bool> is_total(k + degree + 1);
    is_total[0] = true;
    for (const Graph& part : parts) {
      std::set<int> sizes;
      for (const auto set : testing::Subsets(part).with_degree(degree))
        sizes.insert(std::popcount(set));
      for (int total = k + degree; total > 0; --total) {
        for (const int size : sizes)
          is_total[total] = is_total[total] || (size <= total && is_total[total - size]);
      }
    }
    if (!is_total.back()) return k + degree - 1;
  }
}

TEST(Constructed, Unions) {
  std::mt19937_64 random(1);
  for (int round = 0; round < rounds(150) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    // Without the knapsack, the time is exponential in the number of parts.
    Settings settings = exact_settings(random);
    switch_job(settings, JobKind::knapsack, round % 3 != 0);
    std::vector<Graph> parts(between(2, round % 3 != 0 ? 50 : 7, random));
    Graph graph;
    for (Graph& part : parts) {
      part = mixed_graph(between(2, 9, random), random);
      graph = combine(graph, part, false);
    }
    const int k = between(1, std::max(1, static_cast<int>(graph.vertex_count()) / 2), random);
    expect_optimum(shuffled(graph, random), k, settings, union_optimum(parts, k));
  }
}

// Nothing is missed across a join, so its optimum is the sum of its parts'.
TEST(Constructed, Joins) {
  std::mt19937_64 random(2);
  for (int round = 0; round < rounds(40) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const int k = between(1, 12, random);
    Graph graph;
    int optimum = 0;
    for (int parts = between(2, 20, random); parts > 0; --parts) {
      const Graph part = mixed_graph(between(2, 14, random), random);
      optimum += testing::brute_force_size(part, k);
      graph = combine(graph, part, true);
    }
    expect_optimum(shuffled(graph, random), k, exact_settings(random), optimum);
  }
}

// A k-plex takes at most k vertices in a row, for k = 1 or 2, and then leaves one out.
TEST(Constructed, ComplementsOfPathsAndCycles) {
  std::mt19937_64 random(3);
  for (int round = 0; round < rounds(40) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const int n = between(5, 300, random);
    const int k = between(1, 3, random);
    const bool cycle = round % 2 == 0;
    const int optimum = k == 3 ? n : (cycle ? n : n + 1) * k / (k + 1);
    expect_optimum(shuffled(band(n, cycle, 2, n), random), k, exact_settings(random), optimum);
  }
}

// No vertex has more than `degree` neighbours before it, so no k-plex beats the planted one.
TEST(Constructed, Planted) {
  std::mt19937_64 random(4);
  for (int round = 0; round < rounds(200) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const int degree = 2 * between(1, 4, random);
    Graph planted = band(degree + between(1, 12, random), true, 1, degree / 2);
    if (round % 3 == 0) planted = combine(planted, clique(degree + 1), false);
    const int size = static_cast<int>(planted.vertex_count());
    const int n = between(size, 400, random);
    std::vector<Edge> edges = testing::edges_of(planted);
    for (int v = size; v < n; ++v) {
      for (int i = between(1, degree, random); i > 0; --i) edges.emplace_back(v, random() % v);
    }
    Settings settings = exact_settings(random);
    if (round % 2 == 0) settings.one_matrix = false;
    if (round % 4 == 0) settings.largest_root_matrix = 0;
    expect_optimum(shuffled(Graph::from_edges(n, edges), random), size - degree, settings, size);
  }
}

// Degree d takes whole parts if they are d-regular, so their size must divide k + d.
TEST(Constructed, ThousandsOfEqualParts) {
  for (const bool heuristics : {false, true}) {
    const Settings settings{.threads = 2, .heuristics = heuristics};
    const Graph matching = copies(clique(2), 40'000);
    expect_optimum(matching, 70'000, settings, 70'000);
    expect_optimum(matching, 70'001, settings, 70'002);
    const Graph squares = copies(band(4, true, 1, 1), 5000);
    expect_optimum(squares, 9001, settings, 9002);
    expect_optimum(squares, 9002, settings, 9004);
  }
}

// Two cliques give k - 1 vertices each, and a third or an edge between them adds nothing.
TEST(Constructed, CliquesApartOrBarelyLinked) {
  const Graph apart = copies(clique(90), 3);
  expect_optimum(apart, 60, {.heuristics = false}, 118);
  std::vector<Edge> edges = testing::edges_of(apart);
  edges.insert(edges.end(), {{0, 90}, {91, 180}});
  expect_optimum(Graph::from_edges(270, edges), 60, {}, 118);
}

// A link is no help to a vertex that has lost one of its own clique, so the same holds in a chain.
TEST(Constructed, ChainOfEqualCliques) {
  std::vector<Edge> edges = testing::edges_of(copies(clique(5), 400));
  for (Vertex v = 5; v < 2000; v += 5) edges.emplace_back(v - 5, v + 1);
  const Graph chain = Graph::from_edges(2000, edges);
  for (const int k : {6, 7, 10, 11, 29}) {
    expect_optimum(chain, k, {.heuristics = false}, (k + 4) % 5 == 0 ? k + 4 : k + 3);
  }
}

/// A square grid with a share of its edges. It has no 3-core.
Graph road_map(Vertex width, double share, std::mt19937_64& random) {
  std::bernoulli_distribution is_kept(share);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < width * width; ++v) {
    if ((v + 1) % width != 0 && is_kept(random)) edges.emplace_back(v, v + 1);
    if (v >= width && is_kept(random)) edges.emplace_back(v, v - width);
  }
  return shuffled(Graph::from_edges(width * width, edges), random);
}

// With local search, and the verifier as the judge: k + 2 is the most that there can be.
TEST(Constructed, RoadMapsAtLargeK) {
  std::mt19937_64 random(5);
  for (const double share : {0.45, 0.6}) {
    const Graph graph = road_map(100, share, random);
    for (const int k : {6, 45, 46, 101, 777}) {
      expect_optimum(graph, k, {.largest_peeled_whole = k % 2 == 0 ? 1000U : 100'000U}, k + 2);
    }
  }
}

// The matrix search shares no rule with the lists.
TEST(Sparse, EqualsTheMatrixSearchAndRepeatsItself) {
  std::mt19937_64 random(6);
  for (int round = 0; round < rounds(150) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const int n = between(25, 50, random);
    const Graph graph = testing::random_graph(n, between(25, 70, random) / (10.0 * n), random);
    const SolveOptions options{.k = between(2, 10, random)};
    Settings settings = exact_settings(random);
    settings.threads = 1;
    settings.heuristics = round % 3 == 0;
    switch_job(settings, JobKind::knapsack, round % 4 == 0);
    settings.one_matrix = false;
    const SolveResult first = solve_with(graph, options, settings);
    EXPECT_EQ(first.vertices.size(),
              solve_with(graph, options, {.one_matrix = true}).vertices.size());
    const SolveResult second = solve_with(graph, options, settings);
    EXPECT_EQ(first.vertices, second.vertices);
    EXPECT_EQ(first.tree_size, second.tree_size);
  }
}

TEST(Sparse, EqualsBruteForceOnEveryPath) {
  std::mt19937_64 random(7);
  for (int round = 0; round < rounds(3000) && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    Graph graph = mixed_graph(between(1, 12, random), random);
    while (graph.vertex_count() < 12 && round % 2 == 0) {
      graph = combine(graph, mixed_graph(between(2, 7, random), random), false);
    }
    const int k = between(1, 12, random);
    Settings settings = exact_settings(random);
    settings.heuristics = random() % 4 == 0;
    switch_job(settings, JobKind::knapsack, random() % 2 == 0);
    if (random() % 4 != 0) settings.one_matrix = false;
    expect_optimum(graph, k, settings, testing::brute_force_size(graph, k));
  }
}

}  // namespace
}  // namespace seesaw::engine
