#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <set>

#include "seesaw/read.hpp"
#include "tests/solvers/paper_variants.hpp"
#include "tests/support/rounds.hpp"

namespace seesaw::testing {
namespace {

namespace fs = std::filesystem;

Graph find_graph(const fs::path& folder, const std::string& name) {
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().stem().stem() == name) return read_graph(entry.path()).graph;
  }
  throw std::runtime_error("no graph " + name + " under " + folder.string());
}

// A run that the cutoff stops must still enclose the optimum, so a slow machine cannot fail this.
TEST(KnownOptima, NoVariantContradictsThem) {
  const char* const shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name a folder of benchmark data";
  std::set<std::string> names{"soc-dolphins", "ca-netscience"};
  if (rounds(20) == 20) {
    names.insert({"soc-karate", "bio-celegans", "ca-GrQc", "web-polblogs", "ia-infect-dublin",
                  "rt-retweet", "c-fat200-5", "MANN_a9", "johnson8-2-4"});
  }
  std::ifstream table(fs::path(shared) / "optima.tsv");
  std::string name;
  std::string rest;
  std::getline(table, rest);
  int k = 0;
  std::size_t optimum = 0;
  std::set<std::string> checked;
  while (table >> name >> k >> optimum && std::getline(table, rest)) {
    if (!names.contains(name)) continue;
    checked.insert(name);
    const Graph graph = find_graph(fs::path(shared) / "graphs", name);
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
