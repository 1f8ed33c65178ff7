#include <gtest/gtest.h>

#include "seesaw/bound.hpp"
#include "seesaw/verify.hpp"
#include "solvers/hosts/hosts.hpp"
#include "tests/solvers/paper_variants.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

/// Solves, checks every upper bound reported on the way against the answer, and returns its size.
int solved_size(const Graph& graph, int k, const Variant& variant,
                Vertex matrix_limit = most_bit_vertices) {
  SolveOptions options = options_for(variant, k);
  std::size_t least_upper_bound = graph.vertex_count();
  options.on_progress = [&](const Progress& progress) {
    least_upper_bound = std::min(least_upper_bound, progress.upper_bound);
  };
  SolveState state(graph, options);
  solve_with_host(graph, state, variant, {.matrix_limit = matrix_limit});
  const std::vector<Vertex> best = state.best();
  EXPECT_FALSE(find_violation(graph, k, best));
  EXPECT_GE(least_upper_bound, best.size());
  return static_cast<int>(best.size());
}

/// Runs the variants on small graphs of mixed kinds, with k from 1 to 8.
void expect_brute_force_sizes(const std::vector<Variant>& variants, int graphs, std::uint64_t seed,
                              bool small_matrices = false) {
  std::mt19937_64 random(seed);
  for (int round = 0; round < rounds(graphs); ++round) {
    const int k = 1 + round % 8;
    const Graph graph = mixed_graph(random() % (k <= 3 ? 30 : 21), random);
    const int optimum = brute_force_size(graph, k);
    const Vertex limit = small_matrices ? random() % 2 * (random() % 16) : most_bit_vertices;
    for (const Variant& variant : variants) {
      ASSERT_EQ(solved_size(graph, k, variant, limit), optimum)
          << variant.host << " with " << variant.bound << " in round " << round;
    }
  }
}

TEST(Hosts, AllVariantsEqualBruteForce) {
  ASSERT_EQ(paper_variants().size(), 17U);
  expect_brute_force_sizes(paper_variants(), 5000, 1);
}

TEST(Hosts, EveryHostRunsWithEveryBound) {
  std::vector<Variant> pairs;
  for (const Host& host : hosts()) {
    for (const std::string& bound : bound_names()) pairs.push_back({"", host.name, bound});
  }
  expect_brute_force_sizes(pairs, 800, 2);
}

TEST(Hosts, SubgraphsTooLargeForAMatrixAreSearchedExactly) {
  std::vector<Variant> each_host;
  for (const Host& host : hosts()) each_host.push_back({"", host.name, "seesaw"});
  expect_brute_force_sizes(each_host, 3000, 3, true);
}

/// Covers the non-neighbours of each member, and leaves the rest of the candidates alone.
class MembersParts : public Bound {
  void apply(Node& node) override {
    for (const Vertex member : node.members()) {
      std::vector<Vertex> part(node.candidates().begin(), node.candidates().end());
      std::erase_if(part, [&](Vertex v) { return node.adjacent(member, v); });
      node.cover(part, node.slack(member));
    }
  }
};

TEST(Hosts, EveryHostRunsWithAUsersBound) {
  std::vector<Variant> each_host;
  for (const Host& host : hosts()) {
    each_host.push_back({"", host.name, "own", [] { return std::make_unique<MembersParts>(); }});
  }
  expect_brute_force_sizes(each_host, 600, 4);
}

void expect_agreement(const Graph& graph, int k) {
  const int size = solved_size(graph, k, find_variant("seesaw-mkp"));
  for (const Variant& variant : paper_variants()) {
    ASSERT_EQ(solved_size(graph, k, variant), size)
        << variant.name << " with n = " << graph.vertex_count() << " and k = " << k;
  }
}

TEST(Hosts, VariantsAgreeWhereHeuristicsFail) {
  std::mt19937_64 random(5);
  for (int round = 0; round < rounds(100); ++round) {
    const int k = 1 + round % 5;
    expect_agreement(mixed_graph(24 + random() % (k <= 2 ? 24 : 8), random), k);
  }
}

TEST(Hosts, VariantsAgreeAcrossWordBoundaries) {
  std::mt19937_64 random(6);
  const bool brief = rounds(20) < 20;
  for (const Vertex n : {63, 64, 65, 66, 127, 128, 129, 130, 192, 193, 256, 257, 448, 449}) {
    expect_agreement(random_graph(n, n < 100 ? 0.7 : n < 200 ? 0.4 : 0.15, random), 1);
    if (brief && n > 129) continue;
    expect_agreement(random_graph(n, n < 100 ? 0.5 : n < 200 ? 0.22 : 0.05, random), 2);
    if (!brief && n < 190) expect_agreement(random_graph(n, n < 100 ? 0.3 : 0.12, random), 3);
  }
}

// Without a few disjoint paths of two edges, a complete graph has a 2-plex that omits one vertex
// of each path and no more. Rows this wide are otherwise reached only by large benchmarks.
TEST(Hosts, WideRowsHoldLargeSolutions) {
  for (const Vertex n : {70, 140, 500, 1100}) {
    if (n > 500 && rounds(20) < 20) continue;
    std::vector<Edge> edges;
    for (Vertex v = 0; v < n; ++v) {
      for (Vertex u = 0; u < v; ++u) {
        if (v >= 9 || u % 3 != 0 || u / 3 != v / 3) edges.emplace_back(u, v);
      }
    }
    const Graph graph = Graph::from_edges(n, edges);
    for (const char* name : {"relax-maplex", "seesaw-kplexs", "seesaw-mkp", "seesaw-kplex"}) {
      EXPECT_EQ(solved_size(graph, 2, find_variant(name)), n - 3) << name;
    }
  }
}

TEST(Hosts, VariantsAgreeOnTheWidestRows) {
  std::mt19937_64 random(7);
  const Graph graph = random_graph(3200, 0.006, random);
  EXPECT_EQ(solved_size(graph, 2, find_variant("relax-maplex")),
            solved_size(graph, 2, find_variant("seesaw-kplex")));
}

// A long cycle through two far-apart copies of K4, which together are the only 5-plex of size 8.
TEST(Hosts, FindAScatteredOptimumInALargeSparseGraph) {
  constexpr Vertex n = 30000;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) edges.emplace_back(v, (v + 1) % n);
  for (const Vertex first : {Vertex{100}, n / 2}) {
    edges.insert(edges.end(), {{first, first + 2}, {first, first + 3}, {first + 1, first + 3}});
  }
  const Graph graph = Graph::from_edges(n, edges);
  for (const Variant& variant : paper_variants()) {
    EXPECT_EQ(solved_size(graph, 5, variant), 8) << variant.name;
  }
}

// Every vertex has degree 4, so the rules delete nothing, and the graph is too large for a matrix.
TEST(Hosts, SolveATorusThatNoRuleReduces) {
  constexpr Vertex side = 100;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    edges.emplace_back(v, v - v % side + (v + 1) % side);
    edges.emplace_back(v, (v + side) % (side * side));
  }
  const Graph graph = Graph::from_edges(side * side, edges);
  for (const Host& host : hosts()) {
    EXPECT_EQ(solved_size(graph, 2, {"", host.name, "seesaw"}), 4) << host.name;
    EXPECT_EQ(solved_size(graph, 5, {"", host.name, "seesaw"}), 7) << host.name;
  }
}

}  // namespace
}  // namespace seesaw::testing
