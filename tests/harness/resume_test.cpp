#include <random>

#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

using Resuming = SweepTest;

TEST_F(Resuming, RunsOnlyWhatIsNew) {
  configure(R"("auto")");
  sweep("", 0, "1 of 1 run to do");
  sweep("", 0, "0 of 1 run to do");
  configure(R"("auto", "kplex")", R"("k": [2, 3])", R"("g.clq", "johnson8-2-4")");
  sweep("", 0, "7 of 8 runs to do");
  sweep("--cutoff 5000", 0, "0 of 8 runs to do");
  EXPECT_EQ(run_count(), "8");
  EXPECT_EQ(run("ls r.db*").out, "r.db\n");
}

TEST_F(Resuming, AHigherLimitRerunsOnlyWhatHitIt) {
  configure(script("slow", "[ -e $3/quick ] || sleep 1000; echo size 4") + R"(, "auto")");
  sweep("--variant auto");
  sweep("--cutoff 0.1");
  sweep("--cutoff 0.05", 0, "0 of 2 runs to do");
  sweep("--cutoff 0.05 --retry timeout");
  EXPECT_EQ(rows("SELECT status, cutoff_seconds FROM results"), "timeout,0.1 optimal,1800");
  write("quick", "");
  sweep("--cutoff 60", 0, "1 of 2 runs to do");
  EXPECT_EQ(rows("SELECT status, cutoff_seconds FROM results"), "optimal,60 optimal,1800");
  EXPECT_EQ(run_count(), "4");

  const std::string hungry =
      script("hungry", "head -c 40000000 /dev/zero | tail | wc; echo size 4");
  configure(hungry, R"("k": 2, "memory_mb": 20)");
  sweep("", 0, "1 run: 1 memout");
  sweep("", 0, "0 of 1 run to do");
  configure(hungry, R"("k": 2, "memory_mb": 500)");
  sweep("", 0, "1 run: 1 optimal");
}

TEST_F(Resuming, RetriesByStatus) {
  configure(script("crashes", "kill -ABRT $$") + ',' + script("fails", "exit 1") + R"(, "auto")");
  sweep();
  write("crashes.sh", "echo size 4");
  sweep("", 0, "0 of 3 runs to do");
  sweep("--retry crash,memout", 0, "1 of 3 runs to do");
  EXPECT_EQ(rows("SELECT status FROM results"), "optimal error optimal");
  sweep("--retry crahs", 2, "did you mean 'crash'");
}

TEST_F(Resuming, AChangedGraphOrVariantIsNewAndTheOldRunsAreKept) {
  const std::string original = read("g.clq");
  configure(R"({"name": "v", "host": "kplex", "bound": "gcb"})");
  sweep();
  write("g.clq", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n");
  sweep("", 0, "the graph g has changed");
  EXPECT_EQ(rows("SELECT size FROM results"), "3");
  write("g.clq", original);
  sweep("", 0, "0 of 1 run to do");
  EXPECT_EQ(rows("SELECT size FROM results"), "4");
  configure(R"({"name": "v", "host": "kplex", "bound": "seesaw"})");
  sweep("", 0, "the variant v has changed");
  EXPECT_EQ(rows("SELECT variant_definition ->> 'bound' FROM results"), "seesaw");
  EXPECT_EQ(run_count(), "3");
}

TEST_F(Resuming, ALargeGraphThatIsBrokenOrChangesCostsOnlyItsOwnRuns) {
  // Comments make the files too large to be read ahead, and one large enough for a stored hash.
  run("pad() { yes 'c padding' | head -n $1; }\n"
      "(cat g.clq; pad 2000000) >changes.clq; (cat g.clq; pad 200000; echo e 1 99) >broken.clq");
  configure(script("edits", "[ -e $3/edited ] || echo c >>$3/changes.clq; >$3/edited; echo size 4"),
            R"("k": 2, "jobs": 1)", R"("g.clq", "broken.clq", "changes.clq")");
  sweep("--total-memory 40", 2, "changes.clq: the file changed after the sweep was planned");
  EXPECT_EQ(rows("SELECT instance FROM results"), "g");
  sweep("--total-memory 40", 2, "broken.clq");
  EXPECT_EQ(rows("SELECT instance, status FROM planned ORDER BY 1"),
            "broken,pending changes,optimal g,optimal");
  EXPECT_EQ(rows("SELECT count(*) FROM file_hashes"), "2");
}

TEST_F(Resuming, WarnsOfMixedBuilds) {
  run("cp '" SEESAW_SOURCE "/tests/harness/fixtures/version1.db' r.db");
  configure(R"("auto")");
  sweep("", 0, "warning: the database has runs of build");
  expect("seesaw status r.db", 0, "mix 2 builds of seesaw");
  configure(script("mine", "echo size 4"));
  sweep();
  configure(script("mine", "echo size 4 # edited"), R"("k": [2, 3])");
  sweep("", 0, "mix 2 builds of mine");
}

TEST_F(Resuming, SaysThatAProgramHasChangedEvenWithNothingToDo) {
  configure(script("mine", "echo size 4"));
  sweep();
  EXPECT_EQ(shell("sweep").err.find("has changed"), std::string::npos);
  write("mine.sh", "echo size 4 # edited");
  sweep("", 0, "the program of mine has changed since 1 stored run");
  EXPECT_EQ(run_count(), "1");
}

TEST_F(Resuming, SurvivesFiftyKills) {
  configure(R"("kplex", )" + script("forks", "setsid sleep 1000 & sleep 0.01; echo size 4"),
            R"("k": [2, 3], "repeats": 150, "jobs": 2)");
  std::mt19937 random(4);
  std::string before;
  int kills_with_runs_left = 0;
  for (int kill = 0; kill < 50; ++kill) {
    // Half of the delays count from the start, and half from the first stored run, so that on any
    // machine the kills fall both in setting up and among the runs.
    std::ostringstream commands;
    commands << ": >log; start 2>log\n";
    if (kill % 2 == 1) commands << "await grep -qE '\\[1/|: 0 of' log\n";
    commands << "sleep " << random() % 30000 << "e-6\n";
    commands << "kill -9 -- " << (random() % 2 == 0 ? "$pid" : "-$pid") << "; wait; await all_gone";
    shell(commands.str());
    if (kill == 0) continue;
    const std::string now = rows("SELECT * FROM runs ORDER BY id");
    ASSERT_TRUE(now.starts_with(before)) << "after kill " << kill;
    before = now;
    kills_with_runs_left += now.find(" 600,") == std::string::npos;
  }
  EXPECT_GE(kills_with_runs_left, 10);
  RecordProperty("kills_with_runs_left", kills_with_runs_left);
  sweep();
  EXPECT_TRUE(rows("SELECT * FROM runs ORDER BY id").starts_with(before));
  EXPECT_EQ(rows("SELECT count(*), count(DISTINCT task_id), sum(status = 'optimal') FROM runs"),
            "600,600,600");
  EXPECT_EQ(rows("SELECT * FROM pragma_integrity_check"), "ok");
}

TEST_F(Resuming, InterruptedRunsAreNotStored) {
  configure(R"("auto", "maplex", )" + script("polite",
                                             "trap 'echo size 4; exit' INT TERM\n"
                                             "touch $3/started; sleep 1000 & wait"),
            R"("k": 4, "jobs": 2)",
            R"({"graph": "g.clq", "variants": ["auto"]},
               {"graph": "johnson32-2-4", "variants": ["maplex", "polite"]})");
  for (const std::string signal : {"INT", "TERM"}) {
    const Outcome outcome = shell(
        "rm -f started; start; await test -e started\n"
        "stored() { seesaw status r.db | grep '1 of 3 runs done'; }; await stored\n"
        "kill -" +
        signal + " -- -$pid; wait $pid");
    EXPECT_EQ(outcome.status, 130) << outcome.err;
    EXPECT_NE(outcome.out.find("A sweep is running"), std::string::npos) << outcome.out;
    EXPECT_EQ(rows("SELECT status FROM planned"), "optimal pending pending");
  }
  expect("seesaw status r.db", 0, "No sweep is running");
  configure(R"("auto")", R"("k": 4)");
  sweep();
  EXPECT_EQ(rows("SELECT status FROM planned"), "optimal")
      << "what the config dropped is not pending";
}

TEST_F(Resuming, TwoSweepsShareTheWork) {
  configure(script("counts", "echo x >> $3/calls; sleep 0.01; echo size 4"),
            R"("k": 2, "repeats": 60)");
  const Outcome outcome = shell("start; sweep && wait $pid");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(run("grep -c x calls").out, "60\n");
  EXPECT_EQ(rows("SELECT count(*), count(DISTINCT task_id) FROM runs"), "60,60");
}

TEST_F(Resuming, AFullDiskStopsTheSweepAndLosesNothing) {
  configure(R"("auto")", R"("k": 2, "repeats": 200)");
  // A limit on file size fails writes as a full disk does, and needs no root.
  expect(". ./functions.sh; ulimit -f 300; sweep", 1, "The disk may be full");
  const std::string before = rows("SELECT * FROM runs ORDER BY id");
  EXPECT_NE(before, "");
  EXPECT_EQ(rows("SELECT * FROM pragma_integrity_check"), "ok");
  sweep();
  EXPECT_TRUE(rows("SELECT * FROM runs ORDER BY id").starts_with(before));
  EXPECT_EQ(run_count(), "200");

  configure(R"("auto")", R"("k": 2)", R"("hamming10-2")");
  expect(". ./functions.sh; ulimit -f 2000; sweep", 1, "set TMPDIR");
  EXPECT_EQ(run_count(), "200");
}

}  // namespace
}  // namespace seesaw::testing
