#include <map>
#include <random>

#include "graph/io/write.hpp"
#include "tests/cli/workspace.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

/// A square, a triangle that hangs from it, and a pendant vertex.
class GroupsCli : public Workspace {
 protected:
  GroupsCli() {
    write("g.csv",
          "source,target\nAl,Bo\nBo,Cy\nCy,<Di> & co\n<Di> & co,Al\nAl,-2+3\n-2+3,-7\n-7,@Ed\n"
          "@Ed,-2+3\nCy,Fy\n");
  }
};

TEST_F(GroupsCli, PrintsTextJsonAndMembers) {
  const std::string groups = "seesaw groups g.csv -k 2 ";
  EXPECT_EQ(run(groups).out,
            "group  size  upper bound  density  vertices\n"
            "    1     4            4    66.7%  Al Bo Cy \"<Di> & co\"\n"
            "    2     3            3   100.0%  -2+3 -7 @Ed\n");
  EXPECT_EQ(run(groups + "--json | tail -1").out,
            R"({"group": 2, "size": 3, "upper_bound": 3, "proved": true, "edges": 3, )"
            R"("density": 1, "vertices": ["-2+3", "-7", "@Ed"]})"
            "\n");
  expect(groups + "--top 1 --json | seesaw verify g.csv -k 2 -", 0, "valid: a 2-plex of size 4");
  EXPECT_EQ(run(groups + "--members").out,
            "Id,group,group_size\nAl,1,4\nBo,1,4\nCy,1,4\n\"<Di> & co\",1,4\n\"'-2+3\",2,3\n"
            "-7,2,3\n\"'@Ed\",2,3\nFy,0,0\n");
  expect(groups + "--members --json", 0, R"({"vertex": "-2+3", "group": 2, "group_size": 3})");
  expect(groups + "--top all --min-size 1", 0, "    3     1            1   100.0%  Fy");
  expect(groups + "--min-size 5", 0, "there is no 2-plex of 5 vertices or more");
}

TEST_F(GroupsCli, SaysWhatIsNotProved) {
  const std::string hard = "seesaw groups keller5 -k 4 ";
  expect(hard + "--top 2 --cutoff 1 --picture p.svg", 0, "groups 1, 2 are not proved largest");
  EXPECT_NE(read("p.svg").find("not proved largest"), std::string::npos);
  expect(hard + "--cutoff 0", 0, "there may be more groups: --cutoff");
  expect("mkfifo pipe; " + hard +
             "--cutoff 4 >pipe & { read -r; kill $!; cat >/dev/null; } <pipe; wait $!",
         130, "not proved largest: it was interrupted");
}

TEST_F(GroupsCli, RefusesBeforeItSearches) {
  const std::string hard = "seesaw groups keller5 -k 4 ";
  expect(hard + "--top 0", 2, "--top takes a whole number from 1, or all, not '0'");
  expect(hard + "--min-size max", 2, "--min-size takes a whole number from 1, not 'max'");
  expect(hard + "--picture p.png", 2, "--picture writes SVG");
  expect("seesaw solve keller5 -k 4 --picture nowhere/p.svg", 2, "cannot write here");
}

TEST_F(GroupsCli, SolveDrawsItsKplexAsTheFirstGroup) {
  expect(
      "seesaw solve g.csv -k 2 --picture a.svg; seesaw groups g.csv -k 2 --top 1 --picture b.svg",
      0, "Al Bo");
  EXPECT_EQ(read("a.svg"), read("b.svg"));
  EXPECT_NE(read("a.svg").find(">&#60;Di&#62; &#38; co<"), std::string::npos);
}

TEST_F(GroupsCli, PairCountsMatchTheList) {
  std::size_t pairs = 0;
  for (int seed = 0; seed < 24; ++seed) {
    std::mt19937_64 random(seed);
    write_graph(mixed_graph(8 + random() % 14, random), Labels(1), folder / "g.mtx");
    const int k = 1 + seed % 3;
    const std::string list = "seesaw list g.mtx -k " + std::to_string(k) + " --min-size " +
                             std::to_string(k + 1 + random() % 3);
    std::map<Edge, int> counts;
    std::istringstream lines(run(list).out);
    for (std::string line; std::getline(lines, line);) {
      std::istringstream words(line);
      std::vector<Vertex> earlier;
      for (Vertex v = 0; words >> v; earlier.push_back(v)) {
        for (const Vertex u : earlier) ++counts[{u, v}];
      }
    }
    std::ostringstream expected;
    expected << "Source,Target,Weight\n";
    for (const auto& [pair, count] : counts)
      expected << pair.first << ',' << pair.second << ',' << count << '\n';
    EXPECT_EQ(run(list + " --pairs").out, expected.str()) << seed;
    pairs += counts.size();
  }
  EXPECT_GT(pairs, 500U);
  const std::string triangle = "seesaw list g.csv -k 1 --min-size 3 --pairs";
  expect(triangle, 0, "\"'-2+3\",-7,1\n");
  expect(triangle + " --json", 0, R"({"source": "-2+3", "target": "-7", "kplexes": 1})");
  expect(triangle + " --members", 2, "choose one");
}

}  // namespace
}  // namespace seesaw::testing
