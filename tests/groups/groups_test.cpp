#include "solvers/groups/groups.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "graph/generators.hpp"
#include "graph/induced.hpp"
#include "seesaw/verify.hpp"
#include "solvers/groups/root_queue.hpp"
#include "tests/auto/subsets.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

using Largest = std::function<std::size_t(const Graph&, int k)>;

std::size_t by_brute_force(const Graph& graph, int k) { return brute_force_size(graph, k); }
std::size_t by_solving(const Graph& graph, int k) { return solve(graph, {.k = k}).vertices.size(); }

/// Expects each group and its bound to be right for what was left, and a complete list to be so.
void expect_exact(const Graph& graph, const GroupOptions& options, const GroupsResult& result,
                  const Largest& largest) {
  std::vector<Vertex> left(graph.vertex_count());
  std::iota(left.begin(), left.end(), 0);
  for (const Group& group : result.groups) {
    ASSERT_TRUE(std::ranges::includes(left, group.vertices));
    EXPECT_FALSE(find_violation(graph, options.k, group.vertices));
    EXPECT_GE(group.vertices.size(), result.min_size);
    EXPECT_EQ(group.edges, subgraph_on(graph, group.vertices).edge_count());
    EXPECT_TRUE(group.proved());
    ASSERT_EQ(group.vertices.size(), largest(subgraph_on(graph, left), options.k));
    std::erase_if(left, [&](Vertex v) { return std::ranges::binary_search(group.vertices, v); });
  }
  EXPECT_EQ(result.status, Status::optimal);
  if (result.groups.size() != options.top) {
    EXPECT_LT(largest(subgraph_on(graph, left), options.k), result.min_size);
  }
}

std::vector<std::vector<Vertex>> sets_of(const GroupsResult& result) {
  std::vector<std::vector<Vertex>> sets;
  for (const Group& group : result.groups) sets.push_back(group.vertices);
  return sets;
}

/// Overlapping dense groups on a sparse background, with many ties.
Graph communities(Vertex n, std::mt19937_64& random) {
  std::vector<Edge> edges;
  for (Vertex i = 0; i < n; ++i) edges.emplace_back(random() % n, random() % n);
  for (Vertex group = 0; group < n / 12; ++group) {
    std::vector<Vertex> members(6 + random() % 20);
    for (Vertex& member : members) member = random() % n;
    for (const auto& [u, v] : edges_of(random_graph(members.size(), 0.8, random)))
      edges.emplace_back(members[u], members[v]);
  }
  return Graph::from_edges(n, edges);
}

/// Short moments make small graphs hard, so that every path is taken.
engine::Settings random_settings(std::mt19937_64& random) {
  engine::Settings settings;
  if (random() % 4 != 0) settings.one_matrix = false;
  if (random() % 4 == 0) settings.largest_root_matrix = 6;
  settings.heuristics = random() % 2 == 0;
  settings.moment = std::array{1, 20, 400, 100'000}[random() % 4];
  return settings;
}

TEST(Groups, EachMatchesBruteForceOnWhatIsLeft) {
  for (int seed = 0; seed < rounds(1500); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const Graph graph = mixed_graph(random() % 25, random);
    GroupOptions options{.k = int(1 + random() % 4), .top = {}, .threads = int(1 + random() % 2)};
    if (seed % 2 == 0) options.min_size = 1 + random() % 9;
    expect_exact(graph, options, groups::find_groups(graph, options, random_settings(random)),
                 by_brute_force);
  }
}

TEST(Groups, TheQueueAloneMatchesBruteForce) {
  int found = 0;
  for (int seed = 0; seed < rounds(600); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const Graph graph = mixed_graph(8 + random() % 18, random);
    const int k = 1 + seed % 3;
    std::vector<Vertex> left(graph.vertex_count());
    std::iota(left.begin(), left.end(), 0);
    std::vector<bool> taken(left.size());
    groups::RootQueue queue(graph, taken, {.k = k}, random_settings(random));
    std::uint64_t work = 1;
    for (int most = int(left.size()); most >= 2 * k;) {
      const auto kplex = queue.next(2 * k, most, work);
      work = kplex ? 1 : 2 * work;
      ASSERT_GE(most, brute_force_size(subgraph_on(graph, left), k));
      if (!kplex) continue;
      ++found;
      ASSERT_EQ(std::ssize(*kplex), most);
      ASSERT_FALSE(find_violation(graph, k, *kplex));
      for (const Vertex v : *kplex) {
        ASSERT_EQ(std::erase(left, v), 1U);
        taken[v] = true;
      }
    }
  }
  EXPECT_GT(found, rounds(600) / 2);
}

TEST(Groups, MatchesALoopOfSolvesOnLargerGraphs) {
  for (int seed = 0; seed < rounds(8); ++seed) {
    std::mt19937_64 random(seed);
    const Graph graph = communities(900, random);
    const GroupOptions options{.k = 1 + seed % 4, .top = {}};
    expect_exact(graph, options, find_groups(graph, options), by_solving);
  }
}

TEST(Groups, TheChoiceDependsOnNeitherThreadsNorLimits) {
  for (int seed = 0; seed < rounds(40); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const Graph graph = seed % 2 == 0 ? communities(300, random) : random_graph(70, 0.5, random);
    engine::Settings settings = random_settings(random);
    settings.largest_root_matrix = engine::Settings().largest_root_matrix;
    settings.moment = std::min<std::uint64_t>(settings.moment, 1000);
    const int k = 1 + seed % 3;
    const auto sets = [&](const GroupOptions& options) {
      return sets_of(groups::find_groups(graph, options, settings));
    };
    auto all = sets({.k = k, .top = {}});
    EXPECT_EQ(sets({.k = k, .top = {}, .cutoff_seconds = 1e6, .threads = 2}), all);
    ASSERT_GT(all.size(), 3U);
    EXPECT_EQ(sets({.k = k, .top = 3, .threads = 0}), decltype(all)(all.begin(), all.begin() + 3));
    const std::size_t least = all[2].size();
    std::erase_if(all, [&](const auto& set) { return set.size() < least; });
    EXPECT_EQ(sets({.k = k, .top = {}, .min_size = least}), all);
  }
}

TEST(Groups, AHardGroupLeavesTimeForTheOthers) {
  const GroupsResult result =
      find_groups(generate_graph("keller5"), {.k = 4, .top = 3, .cutoff_seconds = 1.5});
  ASSERT_EQ(result.groups.size(), 3U);
  EXPECT_EQ(result.status, Status::timeout);
  EXPECT_TRUE(result.complete);
  for (const Group& group : result.groups) EXPECT_GT(group.upper_bound, group.vertices.size());
}

TEST(Groups, ALeastSizeOutOfReachSparesTheProof) {
  // The optimum is far too hard to prove, and the first bounds are above this size.
  std::mt19937_64 random(1);
  const GroupsResult result = find_groups(random_graph(400, 0.5, random), {.k = 5, .min_size = 70});
  EXPECT_TRUE(result.groups.empty());
  EXPECT_EQ(result.status, Status::optimal);
}

TEST(Groups, CancellingKeepsTheGroupThatIsUnderWay) {
  std::atomic<bool> cancel = false;
  const auto stop_at_20 = [&](const Progress& now) { cancel = cancel || now.size >= 20; };
  const GroupsResult result = find_groups(generate_graph("keller5"),
                                          {.k = 4, .cancel = &cancel, .on_progress = stop_at_20});
  ASSERT_EQ(result.groups.size(), 1U);
  EXPECT_FALSE(result.groups[0].proved());
  EXPECT_FALSE(result.complete);
  EXPECT_EQ(result.status, Status::cancelled);
}

TEST(Groups, HasDefaultsAndRefusesBadOptions) {
  const Graph graph = generate_graph("hamming6-4");
  EXPECT_EQ(find_groups(graph, {.k = 1}).groups.size(), 10U);
  EXPECT_EQ(find_groups(graph, {.k = 1}).min_size, 3U);
  EXPECT_EQ(find_groups(graph, {.k = 3}).min_size, 5U);
  EXPECT_TRUE(find_groups(graph, {.k = std::numeric_limits<int>::max()}).groups.empty());
  EXPECT_THROW(find_groups(graph, {.k = 0}), InputError);
  EXPECT_THROW(find_groups(graph, {.min_size = 0}), InputError);
}

}  // namespace
}  // namespace seesaw::testing
