#include "harness/data/catalogue.hpp"

#include <algorithm>
#include <regex>

#include "graph/generators.hpp"
#include "harness/data/addresses.hpp"
#include "tests/cli/workspace.hpp"

namespace seesaw::testing {
namespace {

TEST(Catalogue, HasThePapersSuitesUnderDistinctNames) {
  EXPECT_EQ(suite_entries("dimacs").size(), 80);
  EXPECT_EQ(suite_entries("realworld").size(), 139);
  for (const CatalogueEntry& entry : catalogue()) {
    EXPECT_EQ(find_entry(entry.name), &entry);
    ASSERT_EQ(entry.urls.size(), entry.suite == "networks" ? 1 : 2) << entry.name;
    for (const std::string& url : entry.urls) {
      ASSERT_EQ(is_collection(url), entry.suite == "realworld" && url == entry.urls[1]) << url;
      if (is_collection(url)) continue;
      EXPECT_EQ(find_entry(graph_name(download_path(entry, url))), &entry) << url;
    }
  }
  EXPECT_EQ(find_entry("P-HAT300-2")->name, "p_hat300-2");
  EXPECT_EQ(select_entries({"suite:dimacs", "keller4", "soc-karate"}).size(), 81);
}

TEST(Catalogue, PinsEachNetworkToACommit) {
  const std::regex pinned("https://raw.githubusercontent.com/[^/]+/[^/]+/[0-9a-f]{40}/.+");
  EXPECT_EQ(suite_entries("networks").size(), 12);
  for (const CatalogueEntry& entry : suite_entries("networks")) {
    EXPECT_TRUE(std::regex_match(entry.urls[0], pinned)) << entry.name;
  }
}

TEST(Catalogue, ANameLosesOnlyKnownExtensions) {
  EXPECT_EQ(graph_name("a/C125.9.clq.xz"), "C125.9");
  EXPECT_EQ(graph_name("san200_0.7_1.MTX"), "san200_0.7_1");
  EXPECT_EQ(graph_name("keller4.json"), "keller4.json");
  EXPECT_EQ(graph_name("graphs/road/b_adj.bin"), "road");
}

TEST(Generators, GiveTheCataloguesCounts) {
  for (const std::string& name : generated_graph_names()) {
    const Graph graph = generate_graph(name);
    EXPECT_EQ(graph.vertex_count(), find_entry(name)->vertex_count) << name;
    EXPECT_EQ(graph.edge_count(), find_entry(name)->edge_count) << name;
  }
}

TEST(Generators, NumberVerticesAsThePublishedFilesDo) {
  const char* const shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name the published graphs";
  for (const std::string& name : generated_graph_names()) {
    const Graph ours = generate_graph(name);
    const Graph published = read_graph(shared + ("/graphs/dimacs/" + name + ".clq.xz")).graph;
    ASSERT_EQ(ours.vertex_count(), published.vertex_count()) << name;
    Vertex differing = 0;
    for (Vertex v = 0; v < ours.vertex_count(); ++v) {
      if (!std::ranges::equal(ours.neighbours(v), published.neighbours(v))) ++differing;
    }
    EXPECT_EQ(differing, 0) << name;
  }
}

using Lookup = Workspace;

TEST_F(Lookup, TriesTheFlagThenTheEnvironmentThenData) {
  write("flag/deep/p-hat300-2.clq", "p edge 1 0\n");
  write("variable/P_hat300-2.dimacs", "p edge 2 0\n");
  write("data/p_hat300-2.col", "p edge 3 0\n");
  const std::string info = "seesaw info p_hat300-2 --json";
  expect("SEESAW_DATA=variable " + info + " --data flag", 0, R"("n": 1,)");
  expect("SEESAW_DATA=variable " + info, 0, R"("n": 2,)");
  expect(info, 0, R"("n": 3,)");
}

TEST_F(Lookup, FollowsLinksEvenInACycle) {
  write("elsewhere/mine.clq", "p edge 4 0\n");
  expect("mkdir data; ln -s ../elsewhere data/link; ln -s . data/loop; seesaw info mine --json", 0,
         R"("n": 4,)");
}

}  // namespace
}  // namespace seesaw::testing
