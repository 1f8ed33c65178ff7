#include "harness/run/lost_time.hpp"

#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

class Disturbances : public SweepTest {
 protected:
  Disturbances() {
    write("functions.sh", read("functions.sh") + R"sh(
      # The sweep and all that it has started, as Slurm sees a job.
      job() { grep -lsazxF "TMPDIR=$PWD/scratch" /proc/[0-9]*/environ | cut -d/ -f3; }
      solver() { for one in $(job); do grep -qsx seesaw-run /proc/$one/comm && echo $one; done | grep .; }
      suspend_for() { kill -STOP "${@:2}"; sleep $1; >resumed; kill -CONT "${@:2}"; }
      on_one_core() { taskset -pc "$(taskset -pc $$ | grep -o '[0-9]*$')" $$; }
    )sh");
  }

  void configure_endless(const std::string& rest) const {
    configure(R"("maplex")", R"("k": 4, )" + rest, R"("johnson32-2-4")");
  }
};

TEST_F(Disturbances, ASuspendedJobsRunIsMadeAgain) {
  configure(
      script("waits", ">$3/started; until [ -e $3/resumed ]; do sleep 0.05; done; echo size 4"),
      R"("k": 2, "cutoff_seconds": 2)");
  expect(". ./functions.sh; start; await test -e started; suspend_for 2.2 $(job); wait -f $pid", 0,
         "g k=2 waits was suspended or starved of CPU, and could not run for");
  EXPECT_EQ(rows("SELECT status, seconds < 2 FROM runs"), "optimal,1");
}

TEST_F(Disturbances, OurSolverGetsItsWholeCutoffAfterASuspension) {
  configure_endless(R"("cutoff_seconds": 0.5)");
  expect(". ./functions.sh; start; suspend_for 0.7 $(await solver); wait $pid", 0,
         "running it again");
  // Only a machine with less than a tenth of a core to spare leaves it disturbed.
  EXPECT_EQ(
      rows("SELECT status, cpu_seconds > 0.44 OR disturbed AND lost_seconds > 4 FROM results"),
      "timeout,1");
}

TEST_F(Disturbances, AnOverloadedSweepEndsAndGivesEachRunItsTime) {
  configure_endless(R"("cutoff_seconds": 0.2, "repeats": 3)");
  expect(". ./functions.sh; on_one_core; sweep --jobs 3", 0, "the machine is overloaded");
  EXPECT_EQ(rows(R"(SELECT count(*) FROM results WHERE status = 'timeout' AND size >= 4
                    AND (cpu_seconds > 0.15 OR disturbed AND lost_seconds > 1.5))"),
            "3");
}

TEST_F(Disturbances, AnExternalSolverThatStaysStarvedIsFlaggedAndRunLater) {
  configure(script("spins", "until [ -e $3/quick ]; do :; done; echo size 4"),
            R"("k": 2, "cutoff_seconds": 0.5, "repeats": 3)");
  expect(". ./functions.sh; on_one_core; sweep --jobs 3", 0, "3 timeouts may not be the solver's");
  EXPECT_EQ(rows("SELECT DISTINCT status, disturbed FROM results"), "timeout,1");
  sweep("--dry-run", 0, "3 planned, 3 to run");
}

TEST_F(Disturbances, VersionOneTimeoutsThatLackedCpuAreFlaggedAndRunAgain) {
  run("cp '" SEESAW_SOURCE "'/tests/harness/fixtures/version1.* .");
  // Of ours and of the external solver, one true timeout and one that was suspended.
  edit(
      R"(UPDATE runs SET status = 'timeout', upper_bound = NULL, seconds = 60, cpu_seconds = 59 WHERE id = 1;
          UPDATE runs SET status = 'timeout', upper_bound = NULL, seconds = 90, cpu_seconds = 0.08 WHERE id = 2;
          UPDATE runs SET status = 'timeout', upper_bound = NULL, seconds = iif(id = 24, 90, 61)
          WHERE id IN (22, 24) AND program_hash IS NOT NULL)",
      "version1.db");
  EXPECT_EQ(rows("SELECT run_id, disturbed FROM results WHERE status = 'timeout' ORDER BY 1",
                 "version1.db"),
            "1,0 2,1 22,0 24,1");
  expect("seesaw status version1.db", 0, "2 timeouts may not be the solver's");
  expect("seesaw sweep version1.json --db version1.db", 0, " 2 of 24 runs to do");
  EXPECT_EQ(rows("SELECT sum(status = 'timeout'), sum(disturbed) FROM results", "version1.db"),
            "2,0");
}

TEST_F(Disturbances, TheMemoryLimitThatAppliedIsStored) {
  const std::string hungry =
      script("hungry", "head -c 40000000 /dev/zero | tail | wc; echo size 4");
  configure(hungry);
  sweep("--total-memory 20", 0, "1 run: 1 memout");
  EXPECT_EQ(rows("SELECT memory_mb FROM results"), "20");
  sweep("--total-memory 20", 0, "0 of 1 run to do");
  edit("UPDATE runs SET memory_mb = NULL");  // As version 1 left it.
  sweep("--total-memory 20", 0, "0 of 1 run to do");
  configure(hungry, R"("k": 2, "memory_mb": 1000000)");
  expect(". ./functions.sh; ulimit -v $((2000 * 1024)); sweep --jobs 1", 0,
         "more than this machine allows");
  EXPECT_EQ(rows("SELECT status, memory_mb <= 2000 FROM results"), "optimal,1");
}

/// After a second of looks, at each of which the run has used `share` of a core.
LostTime after_a_second(int cores, double share, int runnable, bool is_stopped = false) {
  LostTime lost(cores);
  for (int look = 1; look <= 20; ++look)
    lost.look(0.05, 0, {share * look / 20, runnable, is_stopped});
  return lost;
}

TEST(LostTime, IsWhatARunWantedAndDidNotGet) {
  EXPECT_NEAR(after_a_second(1, 1, 1).seconds(), 0, 1e-9);
  EXPECT_NEAR(after_a_second(1, 0, 0).seconds(), 0, 1e-9) << "it sleeps";
  EXPECT_NEAR(after_a_second(1, 2, 8).seconds(), 0, 1e-9) << "its own threads crowd it";
  EXPECT_NEAR(after_a_second(4, 1, 1).seconds(), 0, 1e-9) << "it leaves cores idle";
  EXPECT_NEAR(after_a_second(1, 0.25, 1).seconds(), 0.75, 1e-9);
  EXPECT_NEAR(after_a_second(4, 2, 4).seconds(), 0.5, 1e-9);
}

TEST(LostTime, CountsAStopOnceItEndsAndAGapUnlessTheRunWentOn) {
  LostTime lost = after_a_second(1, 0, 0, true);
  EXPECT_TRUE(lost.is_suspended());
  EXPECT_EQ(lost.seconds(), 0);
  lost.look(0.05, 0, {});
  EXPECT_NEAR(lost.seconds(), 1, 1e-9);
  lost.look(5, 4.95, {5, 1, false});
  EXPECT_NEAR(lost.seconds(), 1, 1e-9);
  lost.look(5, 4.95, {5, 0, false});
  EXPECT_NEAR(lost.seconds(), 6, 1e-9);
}

}  // namespace
}  // namespace seesaw::testing
