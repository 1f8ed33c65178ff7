#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "graph/peeling.hpp"
#include "seesaw/bound.hpp"
#include "tests/solvers/paper_variants.hpp"
#include "tests/support/rounds.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

std::string error_of(const SolveOptions& options) {
  try {
    solve(Graph(), options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

TEST(Solve, NamesIgnoreCase) {
  EXPECT_EQ(find_variant("Seesaw-KPLEX").bound, "seesaw");
  EXPECT_EQ(error_of(options_for({"mine", "KPlexS", "Relax-GCB"}, 2)), "no error");
}

TEST(Solve, ExplainsBadOptions) {
  EXPECT_THROW(find_variant("seesaw-mpk"), InputError);
  EXPECT_EQ(error_of(options_for({"", "mapplex", "gcb"}, 2)),
            "unknown host 'mapplex'; did you mean 'maplex'?");
  EXPECT_EQ(error_of(options_for({"", "maplex", "tisup"}, 2)),
            "unknown bound 'tisup'; did you mean 'tisub'?");
  EXPECT_EQ(error_of(options_for({"", "maplex", ""}, 2)),
            "the host 'maplex' needs a bound, such as 'seesaw'");
  EXPECT_NE(error_of(options_for({"", "auto", "gcb"}, 2)), "no error");
  EXPECT_NE(error_of(options_for({"", "kplex", "own", [] { return nullptr; }}, 2)), "no error");
  EXPECT_EQ(error_of(options_for({}, 0)), "k must be at least 1, not 0");
  EXPECT_NE(error_of({.cutoff_seconds = -1.0}), "no error");
  EXPECT_NE(error_of({.cutoff_seconds = std::nan("")}), "no error");
  EXPECT_NE(error_of({.threads = -1}), "no error");
}

TEST(Solve, HandlesEmptyGraphsAndHugeK) {
  const Graph edgeless = Graph::from_edges(9, {});
  for (const Variant& variant : paper_variants()) {
    EXPECT_EQ(solve(Graph(), options_for(variant, 3)).vertices.size(), 0U);
    EXPECT_EQ(solve(edgeless, options_for(variant, 4)).vertices.size(), 4U);
    const SolveResult all = solve(edgeless, options_for(variant, std::numeric_limits<int>::max()));
    EXPECT_EQ(all.vertices.size(), 9U);
    EXPECT_EQ(all.upper_bound, 9U);
    EXPECT_EQ(all.status, Status::optimal);
  }
}

TEST(Solve, StopsWithAKplexAValidBoundAndItsCounts) {
  std::mt19937_64 random(1);
  const Graph graph = random_graph(300, 0.8, random);
  for (const Variant& variant : paper_variants()) {
    SCOPED_TRACE(variant.name);
    SolveOptions options = options_for(variant, 4);
    options.cutoff_seconds = 0;
    const SolveResult at_once = solve(graph, options);
    EXPECT_EQ(at_once.status, Status::timeout);
    EXPECT_GE(at_once.vertices.size(), 4U);
    EXPECT_GT(at_once.upper_bound, 200U);

    // Cancels from within the search, so the test does not depend on the clock.
    struct Cancelling : Bound {
      std::unique_ptr<Bound> inner;
      std::atomic<bool>* cancel = nullptr;
      int calls = 0;
      void apply(Node& node) override {
        inner->apply(node);
        if (++calls == 50) *cancel = true;
      }
    };
    std::atomic<bool> cancel = false;
    options.cutoff_seconds.reset();
    options.cancel = &cancel;
    options.variant.make_bound = [&] {
      auto bound = std::make_unique<Cancelling>();
      bound->inner = make_bound(variant.bound);
      bound->cancel = &cancel;
      return bound;
    };
    const SolveResult later = solve(graph, options);
    EXPECT_EQ(later.status, Status::cancelled);
    EXPECT_GT(later.vertices.size(), 20U);
    EXPECT_GT(later.upper_bound, later.vertices.size());
    EXPECT_LT(later.upper_bound, at_once.upper_bound);
    EXPECT_GT(later.tree_size, 0U);
    EXPECT_EQ(later.counters.at("bound_calls"), 50U);
  }
}

TEST(Solve, TreeSizesRepeatAndThePapersBoundsShrinkThem) {
  std::mt19937_64 random(2);
  const Graph graph = random_graph(56, 0.75, random);
  const auto run = [&](const char* name) {
    return solve(graph, options_for(find_variant(name), 2));
  };
  for (const auto& [baseline, improved] : {std::pair{"maplex", "relax-maplex"},
                                           {"kplexs", "seesaw-kplexs"},
                                           {"disemkp", "seesaw-mkp"},
                                           {"kplex", "seesaw-kplex"}}) {
    const SolveResult result = run(improved);
    EXPECT_EQ(result.tree_size, run(improved).tree_size) << improved;
    EXPECT_LT(result.tree_size, run(baseline).tree_size) << improved;
    EXPECT_GT(result.counters.at("rule_1_vertices"), 0U) << improved;
    EXPECT_GT(result.counters.at("rule_2_vertices"), 0U) << improved;
  }
  EXPECT_EQ(run("norules-mkp").counters.at("rule_2_vertices"), 0U);
}

TEST(Peeling, AlwaysRemovesAVertexOfLeastDegree) {
  std::mt19937_64 random(3);
  for (int round = 0; round < rounds(200); ++round) {
    const Graph graph = mixed_graph(random() % 40, random);
    const Peeling peeling = peel(graph);
    ASSERT_EQ(peeling.order.size(), graph.vertex_count());
    std::map<Vertex, Vertex> degrees;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) degrees[v] = graph.degree(v);
    Vertex core = 0;
    for (std::size_t i = 0; i < peeling.order.size(); ++i) {
      const Vertex v = peeling.order[i];
      ASSERT_EQ(peeling.degree_at_removal[i], degrees.at(v));
      for (const auto& [other, degree] : degrees) ASSERT_GE(degree, degrees.at(v));
      core = std::max(core, degrees.at(v));
      ASSERT_EQ(peeling.core_numbers[v], core);
      degrees.erase(v);
      for (const Vertex u : graph.neighbours(v)) {
        if (degrees.contains(u)) --degrees[u];
      }
    }
    ASSERT_EQ(peeling.degeneracy, core);
  }
}

}  // namespace
}  // namespace seesaw::testing
