#include "harness/support/hash.hpp"
#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

using SweptGraphs = SweepTest;

TEST_F(SweptGraphs, TheReadersWarningsArePassedOnAndStored) {
  write("ids.csv", "1.2E+17,1.3E+17\n1.3E+17,1.4E+17\n1.2E+17,1.4E+17\n");
  const std::string said = run("seesaw solve ids.csv -k 2").err;
  const std::string start = "seesaw: warning: ";
  ASSERT_TRUE(said.starts_with(start)) << said;
  const std::string warning = said.substr(start.size(), said.find('\n') - start.size());
  configure(R"("auto")", R"("k": 2)", R"("ids.csv", "g.clq")");
  for (const std::string flags : {"--dry-run", "", "--dry-run", ""})
    sweep(flags, 0, "ids.csv: " + warning);
  expect("seesaw status r.db", 0, "ids: " + warning);
  expect("seesaw merge m.db r.db", 0, "ids: " + warning);
  EXPECT_EQ(rows("SELECT instance FROM results WHERE graph_warnings IS NOT NULL"), "ids");
}

TEST_F(SweptGraphs, OtherColumnsMakeAnotherGraph) {
  write("t.csv", "source,target,label\nu,v,x\nv,w,y\nw,u,z\n");
  configure(R"("auto")", R"("k": 1)", R"({"graph": "t.csv", "columns": "source,target"})");
  sweep();
  EXPECT_EQ(rows("SELECT n, size FROM results"), "3,3");
  configure(R"("auto")", R"("k": 1)", R"({"graph": "t.csv", "columns": "source,label"})");
  sweep("", 0, "the graph t has changed");
  EXPECT_EQ(rows("SELECT n, size FROM results"), "6,2");
  configure(R"("auto")", R"("k": 1)", R"({"graph": "t.csv", "columns": "source,nope"})");
  sweep("", 2, "nope");
}

TEST_F(SweptGraphs, OtherThresholdsAndDirectionsMakeAnotherGraph) {
  write("t.csv", "from,to,score,n\na,b,5,1\nb,a,5,1\nb,c,-4,9\nc,a,3,9\n");
  configure(R"("auto")", R"("k": 1)", R"({"graph": "t.csv", "min_weight": 3})");
  sweep("", 0, "weights in \"score\" of at least 3");
  EXPECT_EQ(rows("SELECT m, size FROM results"), "2,2");
  configure(R"("auto")", R"("k": 1)", R"({"graph": "t.csv", "min_weight": 3, "absolute": true})");
  sweep("", 0, "the graph t has changed");
  EXPECT_EQ(rows("SELECT m, size FROM results"), "3,3");
  configure(R"("auto")", R"("k": 1)",
            R"({"graph": "t.csv", "min_weight": 3.0}, {"graph": "t.csv", "mutual": true},
      {"graph": "t.csv", "min_weight": -9}, {"graph": "t.csv", "min_weight": 3, "weight": 4})");
  sweep("", 0, "3 of 4 runs to do");
  EXPECT_EQ(rows("SELECT m FROM results WHERE instance = 't mutual'"), "1");
  EXPECT_EQ(rows("SELECT count(DISTINCT graph_hash), sum(m) FROM results"), "4,8");
  configure(R"("auto")", R"("k": 1)", R"({"graph": "keller4", "mutual": true})");
  sweep("", 2, "a built-in graph has no");
}

TEST_F(SweptGraphs, RunsOnWhatAnOlderBuildMisreadStopCounting) {
  configure(R"("auto")");
  sweep();
  run("cp r.db fresh.db");
  edit("UPDATE instances SET read_by = 'older'");
  sweep("", 0, "0 of 1 run to do");
  // Version 1 kept only the counts. Later ones also notice other edges of the same number.
  for (const std::string misreading :
       {"n = 8, edge_hash = NULL, read_by = NULL", "edge_hash = 'other', read_by = 'older'"}) {
    run("cp fresh.db r.db");
    edit(
        "UPDATE runs SET size = 3, upper_bound = 3; UPDATE sweeps SET uid = 'old';"
        "UPDATE instances SET adopted = 1, " +
        misreading);
    run("cp r.db misread.db");
    sweep("", 0, "as another graph (n = 6, m = 7)");
    EXPECT_EQ(rows("SELECT n, size FROM results"), "6,4");
    EXPECT_EQ(run_count(), "2");
    sweep("", 0, "0 of 1 run to do");
    for (const std::string sources :
         {"misread.db fresh.db r.db", "fresh.db misread.db r.db", "r.db misread.db fresh.db"}) {
      expect("rm -f m.db; seesaw merge m.db " + sources, 0, "Added 3 runs");
      EXPECT_EQ(rows("SELECT n, size, (SELECT count(*) FROM instances) FROM results", "m.db"),
                "6,4,2")
          << sources;
      expect("seesaw sweep c.json --db m.db", 0, "0 of 1 run to do");
    }
  }
}

TEST_F(SweptGraphs, RunsOnAFileThatIsNowRefusedStopCounting) {
  configure(R"("auto")");
  sweep();
  write("g.clq", "p edge 2 1\ne 1 9\n");
  edit("UPDATE instances SET read_by = 'older', hash = '" + hash_file(folder / "g.clq") + "'");
  sweep("--dry-run", 2, "its stored runs do not count");
  EXPECT_EQ(rows("SELECT count(*) FROM results"), "1");
  for (int again = 0; again < 2; ++again) {
    sweep("", 2, "its stored runs do not count");
    EXPECT_EQ(rows("SELECT count(*) FROM results"), "0");
  }
  EXPECT_EQ(run_count(), "1");
}

TEST_F(SweptGraphs, ThoseThatAreMissingAreNamedFirstAndLastWithTheCommandThatFetches) {
  configure(R"("auto")", R"("k": 2)", R"("g.clq", "brock200_2")");
  const std::string log =
      shell("mkdir 'my data'; sweep --fetch --retry crash --data 'my data'").err;
  const std::string command = ": seesaw sweep c.json --db r.db --data 'my data' --fetch\n";
  EXPECT_LT(log.find(command), log.find("1 of 1 run to do")) << log;
  EXPECT_TRUE(log.ends_with(command)) << log;
}

}  // namespace
}  // namespace seesaw::testing
