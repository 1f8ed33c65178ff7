// `solve --slurm`, with stand-ins for Slurm's commands. slurm.sh tests it on a real one.

#include <nlohmann/json.hpp>
#include <random>

#include "graph/generators.hpp"
#include "harness/slurm/best_board.hpp"
#include "tests/harness/slurm_fixture.hpp"

namespace seesaw::testing {
namespace {

class SpreadSolve : public SlurmTest {
 protected:
  SpreadSolve() {
    write("functions.sh", read("functions.sh") + R"sh(
      # Without a run on the spot, no outcome depends on the machine's speed.
      solve() { seesaw solve $(<question) --checkpoint c --cutoff 0 "$@"; }
      newest() { dirname c.slurm/*/question; }
      # Runs a task of the last submission, and takes it out of the queue.
      task() { seesaw slurm-solve "$(newest)" "$@" && sed -i "/^$1 /d" queue/here; }
    )sh");
    write("question", "keller4 -k 4");
  }

  void step(const std::string& commands, const std::string& text, int status = 0) const {
    expect(". ./functions.sh; set -e; " + commands, status, text);
  }

  /// This solve would take days at the least.
  void make_endless() const {
    std::mt19937 random(1);
    std::string edges;
    for (int u = 0; u < 250; ++u) {
      for (int v = 0; v < u; ++v) {
        if (random() % 10 != 0) edges += std::to_string(u) + ' ' + std::to_string(v) + '\n';
      }
    }
    write("dense.edges", edges);
    write("question", "dense.edges -k 4");
  }

  std::string last_call() const { return run("tail -n 1 calls").out; }
};

TEST_F(SpreadSolve, AnEasySolveEndsWithoutTheCluster) {
  step("seesaw solve keller4 -k 2 --checkpoint c --slurm", "status       optimal");
  EXPECT_EQ(run("ls -d calls c.slurm").out, "");
}

TEST_F(SpreadSolve, EndsOptimalOnlyOnceEveryPartIsDone) {
  step("solve --slurm --tasks 4", "Submitted 4 tasks");
  step("task 0; task 1; task 1; task 3; solve --slurm --tasks 4", "Still queued: 1 task,");
  step("solve --slurm --tasks 4", "status       unfinished");
  EXPECT_EQ(run("wc -l <calls").out, "1\n");
  step("task 2; solve --slurm | tee answer", "status       optimal");
  step("seesaw verify keller4 -k 4 answer", "size 23");
  EXPECT_EQ(run("ls c.slurm").out, "");
}

TEST_F(SpreadSolve, LostDamagedAndStalePartsCostOnlyTime) {
  step("solve --slurm --tasks 4", "Submitted 4 tasks");
  step(R"sh(task 0; task 1; task 2; task 3; cd "$(newest)"; cp -r . ../../old
            rm task-0.checkpoint; cp task-2.checkpoint task-0.checkpoint; truncate -s -9 task-1.*
            cd ../..; solve --slurm --tasks 1 | grep Submitted)sh",
       "its work counts as not done");
  // Finished parts of the earlier division do not stand in for this one's.
  step(R"sh(cp old/task-2.checkpoint "$(newest)/task-0.checkpoint"; cp -r old c.slurm; rm -r queue
            solve --slurm --tasks 1)sh",
       "Submitted 1 task ");
  step("task 0; solve --slurm | seesaw verify keller4 -k 4 -; solve", "status       optimal");
}

TEST_F(SpreadSolve, SubmitsAnEndedTaskAgainBesideQueuedOnes) {
  make_endless();
  step("solve --slurm --tasks 4", "Submitted 4 tasks");
  const std::string folder_before = shell("newest").out;
  step("task 1 --cutoff 0.05; sed -i '/^3 /d' queue/here; solve --slurm --tasks 4",
       "1 task ended without saving any work");
  EXPECT_PRED2(has, last_call(), "--array=1,3 ");
  step("solve --slurm --tasks 4", "Still queued: 4 tasks");
  EXPECT_EQ(shell("newest").out, folder_before);
  step("rm -r queue; solve --slurm --tasks 3", "Submitted 3 tasks");
  EXPECT_NE(shell("newest").out, folder_before);
}

TEST_F(SpreadSolve, SaysWhatIsDoneAndWhatIsLeft) {
  make_endless();
  step("solve --slurm --tasks 2 --dry-run", "core hours left");
  EXPECT_EQ(run("ls -d calls c.slurm").out, "");
  const auto result = nlohmann::json::parse(shell("solve --slurm --tasks 2 --json").out);
  EXPECT_EQ(result["status"], "unfinished");
  EXPECT_EQ(result["slurm"]["tasks_queued"], 2);
  EXPECT_GT(result["slurm"]["core_hours_left"], 1);
  EXPECT_LT(result["slurm"]["share_done"], 0.01);
}

TEST_F(SpreadSolve, KeepsToTheClustersLimits) {
  make_endless();
  write("config", "MaxArraySize = 3\n");
  step("solve --slurm --time 2:00:00", "would never start", 2);
  step("solve --slurm --cutoff 0.05 --threads 2 --account lab", "Submitted 3 tasks");
  for (const char* flag : {"--cpus-per-task=2 ", "--threads=2 ", "--account=lab ", "--time=6 ",
                           "--minutes=6 ", "--mem=2688M "}) {
    EXPECT_PRED2(has, last_call(), flag);
  }
  step("touch here-is-down; solve --slurm", "nothing is submitted", 1);
  step("rm -r here-is-down queue; echo array >refuse; solve --slurm", "nothing is submitted", 1);
  EXPECT_EQ(run("ls c.slurm").out, "");
}

TEST_F(SpreadSolve, TasksGetTheGraphAsItWasRead) {
  // The light edges would make the graph easy, and its file is gone when the tasks run.
  step(R"sh(seesaw convert keller4 g.clq
            { echo a,b,weight; awk '/^e/ { print "v" $2 ",v" $3 ",1" }' g.clq
              seq 2 171 | sed 's/.*/v1,v&,0/'; } >g.csv
            echo g.csv -k 4 --min-weight 1 --containing v171 >question
            solve --slurm --tasks 1; mv g.csv away; task 0; mv away g.csv
            solve --slurm >spread; seesaw solve $(<question) >plain
            diff <(grep -E '^(status|size)' spread) <(grep -E '^(status|size)' plain); cat spread)sh",
       " v171 ");
}

TEST_F(SpreadSolve, ALocalRunTakesOverAndTheTasksEnd) {
  make_endless();
  step("solve --slurm --tasks 2", "Submitted 2 tasks");
  step(R"sh(folder=$(newest); task 0 --cutoff 0.05
            timeout 60 seesaw slurm-solve "$folder" 1 --save-every 0.02 2>log &
            await grep -q searching log; solve; wait $!; cat log)sh",
       "gone on without this part");
  step("solve --slurm --tasks 2", "Submitted 2 tasks");
}

TEST_F(SpreadSolve, ALocalRunMergesFinishedParts) {
  step("solve --slurm --tasks 2", "Submitted 2 tasks");
  step("task 0; task 1; solve --cutoff 0", "status       optimal");
}

TEST_F(SpreadSolve, ATaskSavesOnSigtermAndAPartIsNoWhole) {
  make_endless();
  step("solve --slurm --tasks 2", "Submitted 2 tasks");
  step(R"sh(seesaw slurm-solve "$(newest)" 0 2>log & await grep -q searching log
            kill $!; wait $! || cat log)sh",
       "saved what is left");
  step(R"sh(solve --checkpoint "$(newest)/task-0.checkpoint")sh", "one task's part", 2);
}

TEST_F(SpreadSolve, LeavesAnotherSolvesPartsAlone) {
  make_endless();
  step("solve --slurm --tasks 2", "Submitted 2 tasks");
  step("rm c; seesaw solve keller4 -k 2 --checkpoint c", "it is left out");
  EXPECT_EQ(run("ls c.slurm/*/*.checkpoint | wc -l").out, "2\n");
}

TEST_F(SpreadSolve, WorksOnAFileSystemWithoutLocks) {
  step("export NO_LOCKS=38 LD_PRELOAD=" SEESAW_MOCK_FILE_SYSTEM "; solve --cutoff 60", "optimal");
}

TEST_F(SpreadSolve, TasksPassOnTheirLargerKplexes) {
  const Graph graph = generate_graph("keller4");
  const SolveOptions options{.k = 2};
  Checkpoint finder(graph, options);
  Checkpoint other(graph, options);
  BestBoard finders_board(folder / "best", graph, 0);
  BestBoard others_board(folder / "best", graph, 0);
  finder.offer(graph, solve(graph, options).vertices);
  finders_board.exchange(finder);
  write("best/99", "1 2 3");
  write("best/16", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15");
  others_board.exchange(other);
  EXPECT_EQ(other.vertices().size(), 15);
  EXPECT_EQ(other.vertices(), finder.vertices());
}

}  // namespace
}  // namespace seesaw::testing
