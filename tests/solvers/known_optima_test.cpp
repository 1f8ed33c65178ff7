#include <gtest/gtest.h>

#include <set>

#include "tests/solvers/paper_variants.hpp"
#include "tests/support/known_optima.hpp"
#include "tests/support/rounds.hpp"

namespace seesaw::testing {
namespace {

// A run that the cutoff stops must still enclose the optimum, so a slow machine cannot fail this.
void expect_no_contradiction(const std::set<std::string>& names) {
  std::set<std::string> checked;
  for (const auto& [name, k, optimum] : known_optima()) {
    if (!names.contains(name)) continue;
    checked.insert(name);
    const Graph graph = benchmark_graph(name);
    for (const Variant& variant : paper_variants()) {
      SolveOptions options = options_for(variant, k);
      options.cutoff_seconds = 0.02;
      const SolveResult result = solve(graph, options);
      EXPECT_LE(result.vertices.size(), optimum) << name << ", k = " << k << ", " << variant.name;
      EXPECT_GE(result.upper_bound, optimum) << name << ", k = " << k << ", " << variant.name;
    }
  }
  EXPECT_EQ(checked, names);
}

TEST(KnownOptima, NoVariantContradictsThoseOfBuiltInGraphs) {
  expect_no_contradiction({"MANN_a9"});
  if (rounds(20) == 20) expect_no_contradiction({"c-fat200-5", "johnson8-2-4"});
}

TEST(KnownOptima, NoVariantContradictsThoseOfRealGraphs) {
  if (std::getenv("SEESAW_SHARED") == nullptr) {
    GTEST_SKIP() << "SEESAW_SHARED does not name a folder of benchmark data";
  }
  expect_no_contradiction({"soc-dolphins", "ca-netscience"});
  if (rounds(20) < 20) return;
  expect_no_contradiction(
      {"soc-karate", "bio-celegans", "ca-GrQc", "web-polblogs", "ia-infect-dublin", "rt-retweet"});
}

}  // namespace
}  // namespace seesaw::testing
