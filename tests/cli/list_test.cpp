#include "tests/cli/workspace.hpp"

namespace seesaw::testing {
namespace {

/// Two triangles that share Cy, and a pendant vertex.
class ListCli : public Workspace {
 protected:
  ListCli() {
    write("g.csv",
          "source,target\nAl,Bo\nAl,Cy\nBo,Cy\nCy,Di\nCy,\"Ed, with a name of some length\"\n"
          "Di,\"Ed, with a name of some length\"\nDi,=Fy\n");
  }
};

TEST_F(ListCli, PrintsLabelsJsonCountsAndMembers) {
  const std::string list = "seesaw list g.csv -k 1 ";
  EXPECT_EQ(run(list + "--min-size max | sort").out,
            "Al Bo Cy\nCy Di \"Ed, with a name of some length\"\n");
  EXPECT_EQ(run(list + "--min-size 1 --containing Cy --containing Al --json").out,
            "{\"size\": 3, \"vertices\": [\"Al\", \"Bo\", \"Cy\"]}\n");
  expect(list + "--min-size 1 --count --json", 0,
         R"("status": "complete", "count": 3, "count_by_size": {"2": 1, "3": 2})");
  expect(list + "--min-size 1 --count", 0, "of size 3  2");
  EXPECT_EQ(run(list + "--min-size 3 --members").out,
            "Id,kplexes,largest\nAl,1,3\nBo,1,3\nCy,2,3\nDi,1,3\n"
            "\"Ed, with a name of some length\",1,3\n\"'=Fy\",0,0\n");
  EXPECT_EQ(run(list + "--min-size max --containing =Fy").out, "Di =Fy\n");
}

TEST_F(ListCli, SaysWhenTheListIsIncomplete) {
  const std::string endless = "seesaw list hamming8-2 -k 4 --min-size 20 ";
  expect(endless + "--limit 2", 0, "incomplete: --limit was reached after 2 4-plexes");
  expect(endless + "--cutoff 0.05 --count --json", 0, R"("status": "timeout")");
  expect("seesaw list keller5 -k 4 --min-size max --cutoff 0", 0, "before the largest size");
  expect("mkfifo pipe; " + endless + ">pipe & { read -r; kill $!; cat >/dev/null; } <pipe; wait $!",
         130, "incomplete: it was interrupted");
  EXPECT_EQ(run("seesaw list g.csv -k 1 --min-size 3 --limit 2").err, "");

  const Outcome head = run("set -o pipefail; " + endless + "| head -1 | wc -l");
  EXPECT_EQ(head.status, 0);
  EXPECT_EQ(head.out + head.err, "1\n");
  expect(endless + ">/dev/full", 1, "cannot write to standard output");
}

TEST_F(ListCli, WarnsAndRefuses) {
  const std::string list = "seesaw list g.csv ";
  expect(list + "-k 3 --min-size 4", 0, "may be disconnected");
  expect(list + "-k 1 --min-size max --containing Al --containing Di", 0, "are not a 1-plex");
  expect(list + "-k 1 --min-size 0", 2, "--min-size takes");
  expect(list + "-k 1 --min-size 2 --containing Zed", 2, "no vertex \"Zed\"");
  expect(list + "-k 1 --min-size 2 --count --members", 2, "choose one");
}

TEST_F(ListCli, SolveTakesContainingAndWritesItsSubgraph) {
  const std::string solve = "seesaw solve g.csv -k 1 ";
  expect(solve + "--containing Al --output best.csv", 0, "Al Bo Cy");
  EXPECT_EQ(read("best.csv"), "source,target\nAl,Bo\nAl,Cy\nBo,Cy\n");
  expect(solve + "--containing =Fy --json", 0, R"("size": 2, "upper_bound": 2)");
  expect(solve + "--containing Al --containing Di", 2, "not a 1-plex");
  const Outcome unknown = run(solve + "--output best.what");
  EXPECT_EQ(unknown.status, 2);
  EXPECT_EQ(unknown.out, "");
}

}  // namespace
}  // namespace seesaw::testing
