#include <gtest/gtest.h>

#include <cstdlib>
#include <set>

#include "tests/solvers/paper_variants.hpp"
#include "tests/support/known_optima.hpp"
#include "tests/support/rounds.hpp"

namespace seesaw::testing {
namespace {

// A run that the cutoff stops must still enclose the optimum, so a slow machine cannot fail this.
TEST(KnownOptima, NoVariantContradictsThem) {
  const char* const shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name a folder of benchmark data";
  std::set<std::string> names{"soc-dolphins", "ca-netscience"};
  if (rounds(20) == 20) {
    names.insert({"soc-karate", "bio-celegans", "ca-GrQc", "web-polblogs", "ia-infect-dublin",
                  "rt-retweet", "c-fat200-5", "MANN_a9", "johnson8-2-4"});
  }
  std::set<std::string> checked;
  for (const auto& [name, k, optimum] : known_optima(shared)) {
    if (!names.contains(name)) continue;
    checked.insert(name);
    const Graph graph = benchmark_graph(shared, name);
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

}  // namespace
}  // namespace seesaw::testing
