// The hosts' trees depend on the order in which preprocessing deletes things, down to its ties.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <random>

#include "graph/degree_queue.hpp"
#include "seesaw/solve.hpp"
#include "tests/support/rounds.hpp"

namespace seesaw::testing {
namespace {

TEST(DegreeQueue, GivesTheLeastDegreeThatFellLast) {
  std::mt19937_64 random(5);
  const auto no_pacing = [](std::size_t /*work*/) {};
  for (int round = 0; round < rounds(200); ++round) {
    const Vertex n = 1 + random() % 40;
    DegreeQueue queue(n, no_pacing);
    std::map<Vertex, std::pair<Vertex, int>> ranks;  // The degree, and the time negated.
    int time = 0;
    for (Vertex v = 0; v < n; ++v) {
      ranks[v] = {random() % (1 + round % 30), --time};
      queue.insert(v, ranks[v].first);
    }
    while (!ranks.empty()) {
      auto& [v, rank] = *std::next(ranks.begin(), random() % ranks.size());
      ASSERT_EQ(queue.degree(v), rank.first);
      if (rank.first > 0 && random() % 8 != 0) {
        queue.decrement(v);
        rank = {rank.first - 1, --time};
        continue;
      }
      const auto by_rank = [](const auto& a, const auto& b) { return a.second < b.second; };
      const Vertex front = std::min_element(ranks.begin(), ranks.end(), by_rank)->first;
      ASSERT_EQ(queue.front(no_pacing), front);
      const Vertex gone = random() % 2 == 0 ? front : v;
      queue.erase(gone);
      ranks.erase(gone);
      ASSERT_FALSE(queue.contains(gone));
    }
  }
}

/// Overlapping groups of all densities, and hubs that hide them from the heuristics.
Graph graph_of_groups(Vertex n) {
  std::mt19937_64 random(11);
  std::vector<Edge> edges;
  for (Vertex group = 0; group < n / 12; ++group) {
    std::vector<Vertex> members(8 + random() % 25);
    for (Vertex& v : members) v = random() % n;
    const auto percent = 30 + random() % 55;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (random() % 100 < percent) edges.emplace_back(members[i], members[j]);
      }
    }
  }
  for (Vertex i = 0; i < n; ++i) {
    const Vertex hub = random() % 1500;
    edges.emplace_back(hub, random() % 1500);
  }
  return Graph::from_edges(n, edges);
}

// Large enough for the hash tables to have collisions, and for the reductions to prefetch.
TEST(HostReductions, LeaveTheTreesOfRelease11) {
  if (rounds(20) < 20) GTEST_SKIP() << "too long for a short run";
  const Graph graph = graph_of_groups(70000);
  const std::map<std::string, std::array<std::uint64_t, 3>> released = {
      {"relax-maplex", {22, 1850, 90}},
      {"seesaw-kplexs", {22, 502, 74}},
      {"seesaw-mkp", {22, 205995, 1523}},
      {"kplex", {22, 477, 74}}};
  for (const auto& [name, expected] : released) {
    const SolveResult result = solve(graph, {.k = 3, .variant = find_variant(name)});
    const std::array<std::uint64_t, 3> found = {result.vertices.size(), result.tree_size,
                                                result.counters.at("subproblems")};
    EXPECT_EQ(found, expected) << name;
  }
}

}  // namespace
}  // namespace seesaw::testing
