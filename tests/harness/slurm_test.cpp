// With stand-ins for Slurm's commands. slurm.sh tests the rest on a real one.

#include "harness/slurm/wishes.hpp"
#include "tests/harness/slurm_fixture.hpp"

namespace seesaw::testing {
namespace {

class Slurm : public SlurmTest {
 protected:
  Slurm() { configure(R"("auto")", R"("k": [1, 2, 3], "cutoff_seconds": 600)"); }

  /// Submits afresh, and returns the array's command line.
  std::string array_call(const std::string& flags = "", const std::string& variables = "") const {
    const Outcome outcome = shell("rm -rf calls queue; " + variables + " sweep --slurm " + flags);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return run("head -n 1 calls").out;
  }

  std::string merge_call() const { return run("tail -n 1 calls").out; }

  /// Runs the one task of the newest submission, as Slurm would.
  void run_task() const {
    const Outcome outcome =
        shell(R"sh(seesaw slurm-task "$(ls -dt r.db.slurm/*/ | head -n 1)" 1 0; rm -r queue)sh");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
  }
};

TEST(SlurmTime, ReadsEachOfSlurmsForms) {
  const std::map<std::string, std::optional<std::int64_t>> minutes = {
      {"90", 90},       {"1:01", 2},     {"2:30:00", 150},        {"1-2", 1560},
      {"1-2:03", 1563}, {"0", no_limit}, {"UNLIMITED", no_limit}, {"1-00:00:01", 1441},
      {"", {}},         {"1h", {}},      {"1:2:3:4", {}},         {"1:2-3", {}},
      {"1-", {}}};
  for (const auto& [text, expected] : minutes) EXPECT_EQ(parse_minutes(text), expected) << text;
}

TEST_F(Slurm, AsksForTheTimeThatThePlanNeeds) {
  EXPECT_PRED2(has, array_call(), "--time=13 ");
  EXPECT_PRED2(has, array_call("--tasks 1"), "--time=35 ");
  EXPECT_PRED2(has, array_call("--tasks 1 --cutoff 1800 --partition long"), "--time=101 ");
  EXPECT_PRED2(has, array_call("", "SBATCH_TIMELIMIT=0:20:00"), "--time=20 ");
}

TEST_F(Slurm, AddsTasksUntilEachFitsThePartition) {
  configure(R"("auto")", R"("k": 2, "repeats": 600, "cutoff_seconds": 1500)");
  sweep("--slurm --dry-run", 0, "each of at most 50 min");
  EXPECT_EQ(run("ls r.db* calls").out, "");
  EXPECT_PRED2(has, array_call(), "--time=57 ");
  EXPECT_PRED2(has, array_call("--partition short,long"), "--array=0-199 ");

  write("config", "MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=100\n");
  EXPECT_PRED2(has, array_call(), "--array=0-99 ");
  expect(". ./functions.sh; rm -r queue; sweep --slurm", 0, "each of at most 60 min");
  sweep("--slurm --dry-run", 0, "run the same command again");
}

TEST_F(Slurm, RefusesALimitInWhichARunCannotEnd) {
  sweep("--slurm --time 10", 2, "--time allows 10 min");
  sweep("--slurm --sbatch=-t10", 2, "--time allows 10 min");
  sweep("--slurm --cutoff 3600", 2, "partition short allows 60 min");
  sweep("--slurm --time 2:00:00", 2, "would never start");
  sweep("--slurm --time 2h", 2, "not a time limit");
  EXPECT_EQ(run("ls -d r.db r.db.slurm/*/ calls").out, "");
  EXPECT_PRED2(has, array_call("--time 2:00:00 --sbatch=--qos=lifted"), "--time=120 ");
  EXPECT_PRED2(has, merge_call(), "--qos=lifted ");
}

TEST_F(Slurm, AsksForTheMemoryThatThePlanNeeds) {
  EXPECT_PRED2(has, array_call(), "--mem=2688M ");
  EXPECT_PRED2(has, array_call("--partition long"), "--mem=5000M ");
  EXPECT_PRED2(has, array_call("--total-memory 1000"), "--mem=1378M ");
  configure(R"("auto")", R"("k": 2, "memory_mb": 400, "cutoff_seconds": 1)");
  EXPECT_PRED2(has, array_call("--jobs 2"), "--mem=1028M ");
  sweep("--slurm --jobs 200", 2, "gives a job at most 64000 MB");

  write("soc-orkut.clq", read("g.clq"));
  configure(R"("auto")", R"("k": 2, "cutoff_seconds": 1)", R"("soc-orkut.clq")");
  EXPECT_PRED2(has, array_call(), "--mem=6633M ");
  write("nodes", "4000\n");
  EXPECT_PRED2(has, array_call(), "--mem=4000M ");
  write("nodes", "1\n");
  array_call();
  EXPECT_FALSE(has(read("calls"), "--mem"));
}

TEST_F(Slurm, TheUsersOwnMemoryFlagReplacesOurs) {
  configure(R"("auto")", R"("k": 2, "memory_mb": 400, "cutoff_seconds": 1)");
  for (const char* flags : {"--sbatch=--mem-per-cpu=1G", "--sbatch=--mem-per-cpu --sbatch=900"}) {
    array_call(flags);
    EXPECT_FALSE(has(read("calls"), "--mem=")) << flags;
  }
  EXPECT_FALSE(has(array_call("", "SBATCH_MEM_PER_CPU=900"), "--mem"));
}

TEST_F(Slurm, AMemoutRunsAgainOnlyInALargerTask) {
  configure(script("greedy", "printf -v hoard %100000000s; sleep 100"),
            R"("k": 2, "cutoff_seconds": 100)");
  array_call("--sbatch=--mem=178M");
  run_task();
  sweep("--slurm --sbatch=--mem=178M", 0, "Nothing to submit");
  EXPECT_EQ(rows("SELECT status, memory_mb FROM runs"), "memout,40");
  sweep("--slurm --sbatch=--mem=1G", 0, "Submitted 1 run ");
}

TEST_F(Slurm, FollowsAnArrayToItsCluster) {
  sweep("--slurm --sbatch=--clusters=near,far", 0, "job array 41 on cluster far");
  EXPECT_PRED2(has, merge_call(), "--clusters=far ");
  EXPECT_PRED2(has, merge_call(), "--dependency=afterany:41 ");
  sweep("--slurm", 0, "Still queued: 3 runs");
  write("far-is-down", "");
  sweep("--slurm", 1, "may still be queued on cluster far");
  expect("seesaw slurm-merge r.db $(echo $PWD/r.db.slurm/2*)", 0, "Added 0 runs");
  sweep("--slurm", 0, "Submitted 3 runs");
}

TEST_F(Slurm, SeesItsQueuedRunsFromAnotherCluster) {
  sweep("--slurm", 0, "Submitted 3 runs");
  for (const std::string variable : {"SLURM_CLUSTERS", "LOGIN_CLUSTER"}) {
    expect(". ./functions.sh; " + variable + "=far sweep --slurm", 0, "Still queued: 3 runs");
  }
}

TEST_F(Slurm, ARefusedArrayLeavesNoPlans) {
  write("refuse", "--array");
  sweep("--slurm", 1, "nothing is submitted");
  EXPECT_EQ(run("ls -A r.db.slurm").out, "lock\n");
}

TEST_F(Slurm, SaysThatTheArrayRunsWhenOnlyItsMergeIsRefused) {
  write("refuse", "--dependency");
  sweep("--slurm", 1, "job array 41 is submitted, but the job that merges it is not");
}

TEST_F(Slurm, SubmitsAllTheSameIfTheLimitsAreHidden) {
  stand_in("scontrol", "exit 1");
  sweep("--slurm", 0, "limits cannot be checked");
  sweep("--slurm", 0, "Still queued: 3 runs");
}

TEST_F(Slurm, AnInstructionSetIsForTheTasksAlone) {
  stand_in("sbatch", "echo $SEESAW_INSTRUCTION_SET >calls; echo 41");
  // No processor has both.
  for (const std::string name : {"avx512", "neon"}) {
    EXPECT_EQ(array_call("", "SEESAW_INSTRUCTION_SET=" + name), name + '\n');
  }
  expect(". ./functions.sh; SEESAW_INSTRUCTION_SET=sse9 sweep --slurm", 2, "'sse9'");
}

TEST_F(Slurm, TasksSkipHopelessRuns) {
  configure(R"("kplex")", R"("k": [4, 5], "cutoff_seconds": 3)", R"("johnson32-2-4")");
  array_call("--tasks 1 --skip-hopeless");
  run_task();
  sweep("--slurm --skip-hopeless", 0, "Nothing to submit");
  EXPECT_EQ(rows("SELECT count(*) FROM runs WHERE stopped_by = 'forecast'"), "2");
  sweep("--slurm", 0, "Submitted 1 run ");
}

}  // namespace
}  // namespace seesaw::testing
