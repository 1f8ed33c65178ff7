#include "seesaw/forecast.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "seesaw/bound.hpp"
#include "solvers/engine/sampling/stratified_sampler.hpp"
#include "solvers/hosts/hosts.hpp"
#include "tests/solvers/paper_variants.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

Graph seeded_graph(Vertex n, double density, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  return random_graph(n, density, random);
}

struct Moments {
  void add(double x) {
    ++count;
    sum += x;
    squares += x * x;
  }
  double mean() const { return sum / count; }
  double standard_error() const { return std::sqrt((squares / count - mean() * mean()) / count); }

  double count = 0, sum = 0, squares = 0;
};

/// With the optimum known, the mean of many thin samples must be the tree that a full one walks.
void expect_unbiased(const Graph& graph, int k, const Variant& variant, Vertex matrix_limit) {
  SCOPED_TRACE(variant.host + " with k = " + std::to_string(k));
  const auto optimum = static_cast<int>(solve(graph, {.k = k}).vertices.size());
  TreeSample whole;
  Moments nodes;
  Moments spent;
  const Survey survey = [&](const PreparedSearch& search) {
    whole = StratifiedSampler(search, 0).draw({.size = optimum, .width = infinity});
    for (int seed = 1; seed <= 400; ++seed) {
      // The second sample uses what the first has learnt.
      StratifiedSampler sampler(search, seed);
      if (seed % 4 == 0) sampler.draw({.size = optimum, .width = 0});
      for (int draw = 0; draw < 2; ++draw) {
        const TreeSample sample = sampler.draw({.size = optimum, .width = 4});
        nodes.add(sample.nodes);
        spent.add(sample.spent);
      }
    }
  };
  const SolveOptions options = options_for(variant, k);
  SolveState state(graph, options);
  solve_with_host(graph, state, variant, {survey, matrix_limit});
  // The samples must be thin, and enough of them to show a bias.
  ASSERT_GT(whole.nodes, 100);
  EXPECT_LT(spent.mean(), whole.spent / 2);
  EXPECT_LT(nodes.standard_error(), whole.nodes / 20);
  EXPECT_NEAR(nodes.mean(), whole.nodes, 4 * nodes.standard_error());
}

TEST(Forecast, SamplesAreUnbiasedOnEveryHost) {
  for (const Host& host : hosts()) {
    expect_unbiased(seeded_graph(66, 0.55, 1), 2, {"", host.name, "partition"}, most_bit_vertices);
    expect_unbiased(seeded_graph(55, 0.5, 2), 4, {"", host.name, "seesaw"}, most_bit_vertices);
  }
}

TEST(Forecast, SamplesAreUnbiasedOnAdjacencyListsAndForScatteredOptima) {
  for (const Host& host : hosts()) {
    expect_unbiased(seeded_graph(40, 0.6, 3), 2, {"", host.name, "gcb"}, 0);
    expect_unbiased(seeded_graph(60, 0.17, 4), 6, {"", host.name, "gcb"}, most_bit_vertices);
  }
}

/// Enters every subtree, and keeps their sizes.
struct Recorder final : Sampler {
  explicit Recorder(bool only_a_least_value) : least_value(only_a_least_value) {}
  bool enter(int size) override {
    sizes.push_back(size);
    return true;
  }
  void leave() override {}
  void leave_root() override {}
  std::uint64_t typical_subtree() const override { return 0; }
  bool wants_only_a_least_value() const override { return least_value; }

  bool least_value;
  std::vector<int> sizes;
};

TEST(Forecast, ASampleForALeastValueSeesTheStartOfTheTrueTree) {
  int shortened = 0;
  // Few of these graphs shorten the sample, so a short test needs them all too.
  for (int round = 0; round < 60; ++round) {
    const Graph graph = seeded_graph(50, 0.6 + 0.05 * (round % 5), round);
    const SolveOptions options = options_for(find_variant("seesaw-kplexs"), 2);
    const auto optimum = static_cast<int>(solve(graph, {.k = 2}).vertices.size());
    Recorder whole(false);
    Recorder part(true);
    const Survey survey = [&](const PreparedSearch& search) {
      search.run(whole, optimum);
      search.run(part, optimum);
    };
    SolveState state(graph, options);
    solve_with_host(graph, state, options.variant, {.survey = survey});
    shortened += part.sizes.size() < whole.sizes.size() ? 1 : 0;
    whole.sizes.resize(part.sizes.size());
    ASSERT_EQ(part.sizes, whole.sizes) << "round " << round;
  }
  EXPECT_GT(shortened, 0);
}

TEST(Forecast, SpellsSkipNothingAndLieAllOverTheTree) {
  // Every node has four children, and each leaf is one unit of work.
  constexpr int leaves = 1 << 20;
  constexpr int spells = 16;
  constexpr int spell_length = 1000;
  std::uint64_t work = 0;
  std::vector<std::pair<int, int>> stretches;  // Of consecutive leaves: the first, and how many.
  const std::function<void(Sampler&, int, int)> walk = [&](Sampler& sampler, int first, int size) {
    if (size == 1) {
      ++work;
      if (stretches.empty() || stretches.back().first + stretches.back().second != first) {
        stretches.emplace_back(first, 0);
      }
      ++stretches.back().second;
    }
    for (int child = 0; size > 1 && child < 4; ++child) {
      if (!sampler.enter(1)) continue;
      walk(sampler, first + child * size / 4, size / 4);
      sampler.leave();
    }
  };
  const PreparedSearch search{work, work, 1,
                              [&](Sampler& sampler, int) { walk(sampler, 0, leaves); }};
  StratifiedSampler sampler(search, 1);
  EXPECT_EQ(sampler.draw({.width = 64}).spell_work, 0);
  stretches.clear();
  const TreeSample sample = sampler.draw(
      {.width = 64, .work_of_a_spell = spell_length, .work_between_spells = 1.0 * leaves / spells});
  std::array<int, 4> by_quarter{};
  int whole_spells = 0;
  for (const auto& [first, length] : stretches) {
    if (length < spell_length) continue;
    ++by_quarter[first / (leaves / 4)];
    ++whole_spells;
  }
  EXPECT_GE(std::ranges::min(by_quarter), spells / 8);
  EXPECT_EQ(sample.spell_work, whole_spells * spell_length);
  EXPECT_LT(sample.spent, spell_length);
}

TEST(Forecast, AShortSearchIsForecastExactly) {
  std::mt19937_64 random(5);
  for (int round = 0; round < rounds(100); ++round) {
    const Graph graph = mixed_graph(random() % 30, random);
    for (const Variant& variant : paper_variants()) {
      const SolveOptions options = options_for(variant, 1 + round % 5);
      const SolveResult result = solve(graph, options);
      const auto [tree, seconds, known] = forecast(graph, options);
      ASSERT_EQ(tree.value, static_cast<double>(result.tree_size)) << variant.name << round;
      ASSERT_EQ(tree.low, tree.high);
      ASSERT_EQ(known.size, result.vertices.size());
      ASSERT_TRUE(known.optimal);
    }
  }
}

TEST(Forecast, IsNearTheTruthAndRepeatsWithItsSeed) {
  const Graph graph = seeded_graph(90, 0.6, 6);
  for (const Host& host : hosts()) {
    const SolveOptions options = options_for({"", host.name, "partition"}, 2);
    const SolveResult result = solve(graph, options);
    const auto tree = [&](std::uint64_t seed) {
      return forecast(graph, options, {{result.vertices.size(), true}, seed, 0.02}).tree_size;
    };
    const Estimate first = tree(1);
    EXPECT_NEAR(std::log(first.value), std::log(result.tree_size), std::log(3)) << host.name;
    EXPECT_LT(first.low, first.value);
    EXPECT_GT(first.high, first.value);
    EXPECT_EQ(tree(1).value, first.value);
    EXPECT_NE(tree(2).value, first.value);
  }
}

// DiseMKP starts from the dense part, and so comes to the clique beside it last.
TEST(Forecast, AllowsForAnOptimumThatIsFoundLate) {
  constexpr Vertex dense = 90;
  constexpr Vertex clique = 30;
  const Graph half = seeded_graph(dense, 0.65, 13);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < dense + clique; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (v < dense ? half.adjacent(u, v) : u >= dense) edges.emplace_back(u, v);
    }
  }
  const Graph graph = Graph::from_edges(dense + clique, edges);
  const SolveOptions options = options_for(find_variant("disemkp"), 2);
  const auto truth = static_cast<double>(solve(graph, options).tree_size);
  const Estimate tree = forecast(graph, options, {{clique, true}, 1, 0.02}).tree_size;
  EXPECT_LT(tree.low, truth / 100);
  EXPECT_NEAR(std::log(tree.value), std::log(truth), std::log(3));
  EXPECT_GT(tree.high, truth);
}

TEST(Forecast, UsesAUsersBound) {
  struct CoversNothing : Bound {
    void apply(Node& /*node*/) override {}
  };
  const Graph graph = seeded_graph(150, 0.8, 7);
  const Variant own{"own", "disemkp", "own", [] { return std::make_unique<CoversNothing>(); }};
  const auto tree = [&](const Variant& variant) {
    return forecast(graph, options_for(variant, 2), {.effort = 0.05}).tree_size.value;
  };
  EXPECT_GT(tree(own), 30 * tree(find_variant("seesaw-mkp")));
}

// In a solve, side work would take over as soon as the proof is seen to be out of reach.
TEST(Forecast, SamplesAutoWhereItsProofIsOutOfReach) {
  for (const int k : {3, 6}) {
    const Graph graph = seeded_graph(250, 0.75, 14);
    EXPECT_GT(forecast(graph, {.k = k}, {.effort = 0.2}).tree_size.value, 1e8) << k;
  }
}

TEST(Forecast, SaysAtLeastWhenStopped) {
  const std::atomic<bool> cancelled = true;
  const Graph graph = seeded_graph(300, 0.8, 8);
  SolveOptions options{.k = 3, .variant = find_variant("kplex"), .cancel = &cancelled};
  EXPECT_EQ(forecast(graph, options).seconds.high, infinity);
  options.cutoff_seconds = 1000;
  EXPECT_FALSE(forecast_if_hopeless(graph, options));
}

TEST(Forecast, RefusesBadOptions) {
  const Graph graph = seeded_graph(10, 0.5, 9);
  EXPECT_THROW(forecast(graph, {.k = 0}), InputError);
  EXPECT_THROW(forecast(graph, {}, {.known = {11}}), InputError);
  for (const double effort : {0.0, -1.0, infinity, std::nan("")}) {
    EXPECT_THROW(forecast(graph, {}, {.effort = effort}), InputError);
  }
}

// The cutoffs are long and the efforts small, so that no verdict hangs on this machine's speed.
constexpr double an_hour = 3600;
constexpr ForecastOptions brief{.effort = 0.002};

TEST(Hopeless, OnlyASearchFarBeyondItsCutoff) {
  const Graph hard = seeded_graph(250, 0.8, 10);
  const Graph easy = seeded_graph(70, 0.6, 11);
  for (const Host& host : hosts()) {
    SolveOptions options = options_for({"", host.name, "seesaw"}, 5);
    EXPECT_FALSE(forecast_if_hopeless(hard, options, brief)) << "without a cutoff";
    options.cutoff_seconds = 0;
    EXPECT_FALSE(forecast_if_hopeless(hard, options, brief)) << "with no time left";
    options.cutoff_seconds = an_hour;
    const std::optional<Forecast> verdict = forecast_if_hopeless(hard, options, brief);
    ASSERT_TRUE(verdict) << host.name;
    EXPECT_GT(verdict->seconds.value, 2 * an_hour);
    EXPECT_FALSE(forecast_if_hopeless(easy, options, brief)) << host.name;
  }
}

TEST(Hopeless, NotASearchThatAKnownSolutionCollapses) {
  constexpr Vertex n = 300;
  constexpr Vertex planted = 150;
  const Graph background = seeded_graph(n, 0.7, 12);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (v < planted || background.adjacent(u, v)) edges.emplace_back(u, v);
    }
  }
  const SolveOptions options{.k = 4, .variant = find_variant("kplex"), .cutoff_seconds = an_hour};
  EXPECT_TRUE(forecast_if_hopeless(background, options, brief));
  EXPECT_FALSE(forecast_if_hopeless(Graph::from_edges(n, edges), options, brief));
  // The forecast takes the caller's word for a solution that it cannot find itself.
  EXPECT_FALSE(forecast_if_hopeless(background, options, {{planted}, 1, brief.effort}));
}

}  // namespace
}  // namespace seesaw::testing
