#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "bounds/key_sort.hpp"
#include "seesaw/bound.hpp"
#include "seesaw/solve.hpp"
#include "seesaw/verify.hpp"
#include "tests/bounds/as_printed.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

using List = std::vector<Vertex>;

struct Situation {
  Graph graph;
  int k;
  List members;
  List candidates;  ///< Each could join the members.
  List unfit;       ///< These could not.
};

Situation random_situation(Vertex n, std::mt19937_64& random) {
  Situation at{mixed_graph(n, random), static_cast<int>(1 + random() % 8), {}, {}, {}};
  List order(n);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  const std::size_t wanted_members = random() % (at.k + 4);
  for (const Vertex v : order) {
    at.members.push_back(v);
    const bool fits = !find_violation(at.graph, at.k, at.members);
    if (fits && at.members.size() <= wanted_members) continue;
    at.members.pop_back();
    (fits ? at.candidates : at.unfit).push_back(v);
  }
  return at;
}

TEST(Bounds, ValueIsAtLeastTheOptimumAndBetterSolutionsMeetTheBranchingSet) {
  std::mt19937_64 random(1);
  int pruned = 0;
  int narrowed = 0;
  for (int round = 0; round < rounds(4000); ++round) {
    const Situation at = random_situation(1 + random() % 20, random);
    const int size = static_cast<int>(at.members.size());
    const int gain = brute_force_extension(at.graph, at.k, at.members, at.candidates);
    List offered = at.unfit;
    offered.insert(offered.end(), at.candidates.begin(), at.candidates.end());
    const int budget = std::max(0, gain + 1 - static_cast<int>(random() % 4));
    for (const std::string& name : bound_names()) {
      SCOPED_TRACE(name + " in round " + std::to_string(round));
      const auto bound = make_bound(name);
      const int value = bound_value(*bound, at.graph, at.k, at.members, offered);
      ASSERT_GE(value, size + gain);
      ASSERT_LE(value, size + std::ssize(at.candidates));

      const List set = branching_set(*bound, at.graph, at.k, at.members, offered, size + budget);
      List covered = at.candidates;
      std::erase_if(covered, [&](Vertex v) { return AsPrinted::has(set, v); });
      ASSERT_EQ(covered.size() + set.size(), at.candidates.size());
      ASSERT_LE(brute_force_extension(at.graph, at.k, at.members, covered), budget);
      ASSERT_GE(std::ssize(covered), std::min<int>(budget, at.candidates.size()));
      if (std::ssize(covered) > budget) ++(set.empty() ? pruned : narrowed);
    }
  }
  EXPECT_GT(pruned, rounds(1000));
  EXPECT_GT(narrowed, rounds(1000));
}

TEST(Bounds, ValueIsThatOfThePrintedAlgorithms) {
  std::mt19937_64 random(2);
  for (int round = 0; round < rounds(600); ++round) {
    const Situation at = random_situation(1 + random() % (round % 30 == 0 ? 200 : 40), random);
    const AsPrinted printed{at.graph, at.k, at.members};
    for (const char* name :
         {"gcb", "tisub", "relax-gcb", "dise-pub", "seesaw", "seesaw-norules", "seesaw-gcb"}) {
      ASSERT_EQ(bound_value(*make_bound(name), at.graph, at.k, at.members, at.candidates),
                printed.value(name, at.candidates))
          << name << " in round " << round;
    }
  }
}

// S = {0, 1} and k = 3. Vertex 0 misses 2 to 5, and vertex 1 misses 2 and 6. C is a clique.
TEST(Bounds, PartitionBoundChargesEachMemberItsSlack) {
  std::vector<Edge> edges{{0, 1}, {0, 6}, {0, 7}, {1, 3}, {1, 4}, {1, 5}, {1, 7}};
  for (Vertex v = 2; v < 8; ++v) {
    for (Vertex u = 2; u < v; ++u) edges.emplace_back(u, v);
  }
  const Graph graph = Graph::from_edges(8, edges);
  const List members{0, 1};
  const List candidates{2, 3, 4, 5, 6, 7};
  const auto bound = make_bound("Partition");
  EXPECT_EQ(bound_value(*bound, graph, 3, members, candidates), 2 + 2 + 1 + 1);
  EXPECT_EQ(branching_set(*bound, graph, 3, members, candidates, 4), (List{6, 7}));
  EXPECT_EQ(branching_set(*bound, graph, 3, members, candidates, 6), List{});
}

class Scripted : public Bound {
 public:
  explicit Scripted(std::function<void(Node&)> script) : script_(std::move(script)) {}
  void apply(Node& node) override { script_(node); }

 private:
  std::function<void(Node&)> script_;
};

TEST(Bounds, ANodeKeepsTheAccountsOfAUsersBound) {
  const Graph star = Graph::from_edges(6, std::vector<Edge>{{0, 1}, {0, 2}, {0, 3}, {0, 4}});
  Scripted bound([](Node& node) {
    EXPECT_EQ(node.k(), 3);
    EXPECT_EQ(node.members().size(), 1U);
    EXPECT_EQ(node.slack(0), 2);
    EXPECT_EQ(node.slack(1), 3);
    EXPECT_EQ(node.slack(5), 2);
    EXPECT_TRUE(node.adjacent(0, 4));
    EXPECT_EQ(node.neighbour_bits(0)[0], 0b11110U);
    EXPECT_EQ(node.budget(), 2);
    EXPECT_FALSE(node.cover(node.candidates(), 3));
    EXPECT_FALSE(node.covered(1));
    EXPECT_TRUE(node.cover(List{0, 1, 1}, 5));  // One uncovered candidate, so it costs 1.
    EXPECT_EQ(node.budget(), 1);
    EXPECT_TRUE(node.covered(1));
    EXPECT_THROW(node.cover(List{6}, 1), std::invalid_argument);
    EXPECT_THROW(node.cover(List{2}, -1), std::invalid_argument);
  });
  EXPECT_EQ(branching_set(bound, star, 3, List{0}, List{1, 2, 3, 4, 5}, 3), (List{3, 4, 5}));
  Scripted number([](Node& node) { node.cover(node.candidates(), 4); });
  EXPECT_EQ(bound_value(number, star, 3, List{0}, List{1, 2, 3, 4, 5}), 5);
}

TEST(Bounds, RejectsBadInput) {
  const Graph empty = Graph::from_edges(4, {});
  const auto bound = make_bound("seesaw");
  EXPECT_THROW(make_bound("seasaw"), InputError);
  EXPECT_THROW(bound_value(*bound, empty, 0, {}, {}), InputError);
  EXPECT_THROW(bound_value(*bound, empty, 2, List{0, 1, 2}, {}), InputError);
  EXPECT_THROW(bound_value(*bound, empty, 2, List{0}, List{0}), InputError);
  EXPECT_THROW(bound_value(*bound, empty, 2, List{0}, List{4}), InputError);
  EXPECT_THROW(branching_set(*bound, empty, 2, List{0}, List{1}, 0), InputError);
  EXPECT_EQ(bound_value(*bound, empty, 2, {}, {}), 0);
  EXPECT_EQ(bound_value(*bound, empty, 1000000000, {}, List{0, 1, 2, 3}), 4);
}

TEST(KeySort, AgreesWithAStableSortAtEveryLength) {
  std::mt19937_64 random(3);
  KeySort sorter;
  for (Vertex size = 1; size < 200; ++size) {
    sorter.reserve(size);
    List list(size);
    std::iota(list.begin(), list.end(), 0);
    std::shuffle(list.begin(), list.end(), random);
    std::vector<std::int32_t> keys(size);
    for (auto& key : keys) key = static_cast<std::int32_t>(random() % (size % 2 ? 5 : 1 << 24));
    for (Vertex i = 0; i < size; ++i) sorter.keys()[i] = keys[list[i]];
    const bool reverse_ties = random() % 2 == 0;
    const auto sorted = sorter.sort(list, reverse_ties);
    if (reverse_ties) std::reverse(list.begin(), list.end());
    std::stable_sort(list.begin(), list.end(),
                     [&](Vertex u, Vertex v) { return keys[u] < keys[v]; });
    ASSERT_EQ(List(sorted.begin(), sorted.end()), list);
  }
}

}  // namespace
}  // namespace seesaw::testing
