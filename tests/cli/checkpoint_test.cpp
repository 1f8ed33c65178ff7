#include <nlohmann/json.hpp>

#include "tests/cli/workspace.hpp"

namespace seesaw::testing {
namespace {

using Json = nlohmann::json;

class SolveCheckpoint : public Workspace {
 protected:
  /// This solve would take years.
  static constexpr const char* endless = "seesaw solve keller5 -k 4 --threads 1 --checkpoint c ";

  SolveCheckpoint() {
    write("functions.sh", R"(
      await() { for _ in {1..3000}; do "$@" && return; sleep 0.01; done; kill -9 $pid; exit 99; }
      differs() { ! cmp -s "$@"; }
    )");
  }

  /// Starts the endless solve as $pid, with its outputs in the files "out" and "err", and runs the
  /// commands once it has a checkpoint.
  Outcome while_solving(const std::string& flags, const std::string& commands) const {
    return run(std::string(". ./functions.sh; trap '' XFSZ\n") + endless + flags +
               " >out 2>err & pid=$!\nawait test -s c\n" + commands);
  }

  Json solve(const std::string& arguments) const {
    const Outcome outcome = run("seesaw solve --json " + arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return Json::parse(outcome.out);
  }

  void expect_refusal(const std::string& arguments, const std::string& cause) const {
    const std::string before = read("c");
    const Outcome outcome = run("seesaw solve --checkpoint c --cutoff 1 " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_TRUE(outcome.err.starts_with("seesaw: c: ")) << outcome.err;
    EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
    EXPECT_EQ(read("c"), before);
    EXPECT_EQ(run("ls -d c*").out, "c\n");
  }
};

TEST_F(SolveCheckpoint, GoesOnUntilOptimalAndAddsUpItsRuns) {
  Json result;
  std::uint64_t runs = 0;
  std::uint64_t nodes = 0;
  do {
    ++runs;
    result = solve("keller4 -k 4 --checkpoint c --cutoff " + std::to_string(0.02 * runs) +
                   " --threads " + std::to_string(1 + runs % 2));
    nodes += result["tree_size"].get<std::uint64_t>();
    EXPECT_EQ(result["all_runs"]["runs"], runs);
    EXPECT_EQ(result["all_runs"]["tree_size"], nodes);
  } while (result["status"] == "timeout" && runs < 100);
  EXPECT_GT(runs, 1);
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["size"], 23);

  const std::string finished = read("c");
  const Json again = solve("keller4 -k 4 --checkpoint c --cutoff 0");
  EXPECT_EQ(again["status"], "optimal");
  EXPECT_EQ(again["vertices"], result["vertices"]);
  EXPECT_EQ(again["all_runs"], result["all_runs"]);
  EXPECT_EQ(read("c"), finished);
  expect("seesaw solve keller4 -k 4 --checkpoint c | seesaw verify keller4 -k 4 -", 0, "size 23");
  EXPECT_FALSE(solve("keller4 -k 2").contains("all_runs"));
}

TEST_F(SolveCheckpoint, SavesOnASignalAndSaysHowToGoOn) {
  for (const std::string signal : {"INT", "TERM"}) {
    EXPECT_EQ(while_solving("", "kill -" + signal + " $pid; wait $pid").status, 130);
    EXPECT_NE(read("err").find("saved in c; the same command goes on"), std::string::npos);
    expect(std::string(endless) + "--cutoff 0; rm c", 0, "2 runs");
  }
}

TEST_F(SolveCheckpoint, IsLockedUnderEveryNameUntilItsSolveIsKilled) {
  const Outcome second = while_solving("", R"(
    ln -s c link
    seesaw solve keller5 -k 4 --checkpoint link --cutoff 0; status=$?
    kill -KILL $pid; wait $pid; exit $status)");
  EXPECT_EQ(second.status, 2);
  EXPECT_NE(second.err.find("link: another solve is using"), std::string::npos) << second.err;
  expect(std::string(endless) + "--cutoff 0", 0, "timeout");
  EXPECT_EQ(run("ls -d c*").out, "c\n");
}

TEST_F(SolveCheckpoint, AFullDiskCostsNeitherTheLastSaveNorTheResult) {
  // The limit is for files, so the outputs go through pipes.
  const Outcome outcome = run(std::string(". ./functions.sh; trap '' XFSZ\n") + endless + R"sh(\
      --save-every 0.02 > >(cat >out) 2> >(cat >err) & pid=$!
    await test -s c; cp c first; await differs c first
    prlimit --pid $pid --fsize=20
    await grep -q "not saved" err; cp c good
    kill $pid; wait $pid; status=$?
    await grep -q "c lacks this run's latest work" err; await grep -q cancelled out
    exit $status)sh");
  EXPECT_EQ(outcome.status, 1) << read("err");
  EXPECT_EQ(read("c"), read("good"));
  EXPECT_EQ(run("ls -A | grep -c part").out, "0\n");
  expect(std::string(endless) + "--cutoff 0", 0, "timeout");
}

TEST_F(SolveCheckpoint, NeverSavesOverWhatAnotherHasWritten) {
  EXPECT_EQ(while_solving("", "echo mine >c; kill $pid; wait $pid").status, 1);
  EXPECT_NE(read("err").find("something else has changed it"), std::string::npos);
  EXPECT_EQ(read("c"), "mine\n");
}

TEST_F(SolveCheckpoint, RefusesAnotherSolvesFileOrABadOne) {
  solve("keller5 -k 4 --checkpoint c --cutoff 0.05");
  expect_refusal("keller4 -k 4", "graph");
  expect_refusal("keller5 -k 3", "k");
  expect_refusal("keller5 -k 4 --containing 1", "contain");
  const std::string good = read("c");
  std::string damaged = good;
  damaged[good.size() / 2] ^= 1;
  for (const std::string& text :
       {good.substr(0, good.size() / 2), damaged, std::string(), std::string("p edge 2 1\n")}) {
    write("c", text);
    expect_refusal("keller5 -k 4", "left as it is");
  }
}

TEST_F(SolveCheckpoint, RefusesBadUsageBeforeItSolves) {
  const std::pair<std::string, std::string> cases[] = {
      {"--checkpoint absent/c", "absent/c: cannot write here"},
      {"--checkpoint prefix", "no ordinary file"},
      {"--checkpoint /dev/null", "no ordinary file"},
      {"--checkpoint ''", "needs the name of a file"},
      {"--checkpoint c --variant maplex", "needs the variant auto"},
      {"--checkpoint c.clq --output ./c.clq", "--checkpoint and --output each need a file"},
      {"--checkpoint c.svg --picture ./c.svg", "--checkpoint and --picture each need a file"},
      {"--output c.svg --to csv --picture c.svg", "--output and --picture each need a file"},
      {"--checkpoint c --save-every 0", "at least"},
      {"--checkpoint c --tasks 2", "need --slurm"},
      {"--checkpoint c --slurm --time 2h", "not a time limit"},
      {"--slurm", "need --checkpoint"}};
  for (const auto& [flags, cause] : cases) expect("seesaw solve keller5 -k 4 " + flags, 2, cause);
  EXPECT_EQ(run("ls -d c*").out, "");
}

TEST_F(SolveCheckpoint, KeepsPlainTextUnderAnyExtension) {
  solve("keller4 -k 2 --checkpoint c.gz");
  EXPECT_EQ(solve("keller4 -k 2 --checkpoint c.gz --cutoff 0")["status"], "optimal");
}

TEST_F(SolveCheckpoint, EndsRightAfterKillsAtRandomMoments) {
  expect(SEESAW_SOURCE "/tests/cli/kill-often seesaw keller4 4 23 15 40", 0, "optimal");
}

/// Never write this file anew: it stands for those that users have.
TEST_F(SolveCheckpoint, GoesOnFromAFileOfTheFirstVersion) {
  std::filesystem::copy_file(SEESAW_SOURCE "/tests/cli/fixtures/version1.checkpoint", folder / "c");
  const Json result = solve("keller4 -k 4 --checkpoint c");
  EXPECT_EQ(result["status"], "optimal");
  EXPECT_EQ(result["size"], 23);
  EXPECT_EQ(result["all_runs"]["runs"], 2);
  EXPECT_GT(result["all_runs"]["tree_size"], result["tree_size"]);
}

}  // namespace
}  // namespace seesaw::testing
