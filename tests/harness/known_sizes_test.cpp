#include "harness/data/known_sizes.hpp"

#include "harness/data/catalogue.hpp"
#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

// The report's tests read the same cases, so that the two cannot drift apart.
TEST(KnownSizeRules, GiveTheExpectedFindings) {
  std::ifstream cases(SEESAW_SOURCE "/tests/harness/fixtures/known-size-cases.tsv");
  std::string expected;
  std::string why;
  std::getline(cases, why);
  int count = 0;
  for (Answer answer{.graph = "", .variant = "", .size = 0, .upper_bound = 0};
       cases >> answer.graph >> answer.vertex_count >> answer.edge_count >> answer.k >>
           *answer.size >> *answer.upper_bound >> answer.is_verified >> expected &&
       std::getline(cases, why);
       ++count) {
    const auto finding = check_known_sizes(answer);
    EXPECT_EQ(!finding ? "fits" : finding->is_news ? "news" : "contradiction", expected) << why;
  }
  EXPECT_TRUE(cases.eof() && count > 0);
}

using KnownSizes = SweepTest;

TEST_F(KnownSizes, CatchASolverThatIsAloneInItsSweep) {
  const std::string sentence =
      "DISAGREEMENT on keller4 k=2: low proved the optimum 14, but the known size is 15 (";
  configure(script("low", "echo size 14"), R"("k": 2)", R"("keller4")");
  const Outcome first = shell("sweep");
  EXPECT_EQ(first.status, 1);
  EXPECT_NE(first.err.find(sentence), first.err.rfind(sentence)) << "at once, and at the end";
  EXPECT_EQ(rows("SELECT status FROM results"), "optimal");
  expect("seesaw status r.db --table", 0, "- wrong\n");
  expect("seesaw status r.db", 0, sentence);
  expect("seesaw merge m.db r.db", 1, sentence);
  expect("seesaw compare r.db --variant low", 1, sentence);
  write("low.sh", "echo size 16");
  sweep("--retry optimal", 1, "low claims the size 16, but the proved optimum is 15");
  write("low.sh", "echo size 15");
  sweep("--retry optimal");
}

TEST_F(KnownSizes, DoNotApplyToAnotherGraphOfTheName) {
  configure(R"("auto")", R"("k": 2)", R"({"graph": "g.clq", "name": "keller4"})");
  sweep("", 0, "1 optimal");
}

TEST_F(KnownSizes, TheCataloguesCountsSettleTheReadersDoubts) {
  std::string text = "from,to,weight\n";
  std::uint64_t left = find_entry("bio-WGCNA-brown")->edge_count;
  for (int u = 0; u < 312; ++u) {
    for (int v = u + 1; v < 312 && left > 0; ++v, --left) {
      text += 'g' + std::to_string(u) + ",g" + std::to_string(v) + ",0." + std::to_string(v) + '\n';
    }
  }
  write("bio-WGCNA-brown.csv", text);
  write("mine.csv", text);
  configure(script("one", "echo size 2"), R"("k": 1)", R"("mine.csv", "bio-WGCNA-brown.csv")");
  sweep();
  EXPECT_EQ(rows("SELECT instance FROM results WHERE graph_warnings NOT NULL"), "mine");
}

TEST_F(KnownSizes, ALargerVerifiedSolutionIsNews) {
  // The counts of johnson8-2-4, whose optimum is 5, in a clique and seven isolated vertices.
  std::string text = "p edge 28 210\n";
  for (int v = 2; v <= 21; ++v) {
    for (int u = 1; u < v; ++u) text += "e " + std::to_string(u) + ' ' + std::to_string(v) + '\n';
  }
  write("johnson8-2-4.clq", text);
  configure(R"("auto")", R"("k": 2)", R"("johnson8-2-4.clq")");
  const std::string news = "NEWS on johnson8-2-4 k=2: auto found a verified k-plex of size 21";
  sweep("", 0, news);
  expect("seesaw status r.db", 0, news);
}

}  // namespace
}  // namespace seesaw::testing
