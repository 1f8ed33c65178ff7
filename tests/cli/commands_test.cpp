#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/cli/workspace.hpp"

namespace seesaw::testing {
namespace {

using Json = nlohmann::ordered_json;
using Cli = Workspace;

/// A 4-cycle, which is the one largest 2-plex, and a vertex that hangs off it.
constexpr const char* cycle = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 1\ne 4 5\n";

std::string keys(const Json& object) {
  std::string list;
  for (const auto& member : object.items()) list += (list.empty() ? "" : " ") + member.key();
  return list;
}

/// The word that starts each line, however it is indented.
std::set<std::string> first_words(const std::string& text) {
  std::set<std::string> words;
  std::istringstream lines(text);
  for (std::string word, rest; lines >> word; std::getline(lines, rest)) words.insert(word);
  return words;
}

TEST_F(Cli, SolveJsonKeepsItsMembers) {
  write("cycle.clq", cycle);
  const Outcome outcome = run("seesaw solve cycle.clq -k 2 --json");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.err, "");
  Json result = Json::parse(outcome.out);
  EXPECT_EQ(keys(result["seconds"]), "load preprocess search total");
  EXPECT_TRUE(result["seconds"]["total"].is_number_float());
  EXPECT_TRUE(result["tree_size"].is_number_unsigned());
  result["seconds"] = result["tree_size"] = 0;
  EXPECT_EQ(result, Json::parse(R"({"graph": "cycle", "n": 5, "m": 5, "k": 2, "variant": "auto",
      "status": "optimal", "size": 4, "upper_bound": 4, "vertices": ["1", "2", "3", "4"],
      "tree_size": 0, "seconds": 0, "upper_bound_source": "degree"})"));
}

TEST_F(Cli, InfoJsonKeepsItsMembers) {
  write("g.clq", "p edge 6 6\ne 1 2\ne 2 3\ne 3 1\ne 3 4\ne 2 1\ne 5 5\n");
  Json result = Json::parse(run("seesaw info g.clq --json").out);
  for (const char* key : {"notes", "warnings"}) {
    EXPECT_TRUE(result[key].is_array());
    result.erase(key);
  }
  EXPECT_EQ(result, Json::parse(R"({"graph": "g", "format": "dimacs", "n": 6, "m": 4,
      "density": 0.266667, "max_degree": 3, "degeneracy": 2, "isolated_vertices": 2,
      "loops_dropped": 1, "repeats_merged": 1,
      "first_edges": [["1", "2"], ["2", "3"], ["3", "1"], ["3", "4"]]})"));
}

TEST_F(Cli, ListsKeepTheirMembers) {
  const Json variants = Json::parse(run("seesaw variants --json").out);
  ASSERT_EQ(variants.size(), 18);
  EXPECT_EQ(keys(variants[0]), "name host bound");
  const Json graphs = Json::parse(run("seesaw data list --json").out);
  ASSERT_EQ(graphs.size(), 231);
  EXPECT_EQ(keys(graphs[0]), "name suite n m url state file urls");
}

// Scripts depend on these. Flags may be added, but none of these may go.
TEST_F(Cli, EveryCommandKeepsItsFlagsAndShowsAnExample) {
  const std::pair<std::string, std::string> pinned[] = {
      {"", "--version"},
      {"solve", "GRAPH -k --variant --bound --cutoff --threads --json --format --data"},
      {"forecast",
       "GRAPH -k --variant --bound --known-size --effort --seed --json --format --data"},
      {"solve", "--containing --output --to"},
      {"list",
       "GRAPH -k --min-size --containing --count --members --limit --cutoff --threads --json"},
      {"solve", "--picture"},
      {"list", "--pairs"},
      {"groups", "GRAPH -k --top --min-size --picture --members --cutoff --threads --json"},
      {"verify", "GRAPH SOLUTION -k --format --data"},
      {"info", "GRAPH --json --format --data"},
      {"convert", "IN OUT --to --format --data"},
      {"variants", "--json"},
      {"data", "list fetch check generate"},
      {"data list", "NAME --data --json"},
      {"data fetch", "NAME --data --mirror --retries --force"},
      {"data check", "NAME --data"},
      {"data generate", "NAME --data"},
      {"sweep",
       "CONFIG --db --data --jobs --cutoff --total-memory --dry-run --retry --variant --fetch "
       "--slurm --partition --account --time --tasks --sbatch"},
      {"status", "DB --table"},
      {"query", "DB SQL --csv --json"},
      {"merge", "OUT_DB DB"},
      {"compare", "DB --variant"},
      {"report", "DB --out --compare"}};
  for (const auto& [command, flags] : pinned) {
    const Outcome help = run("seesaw " + command + " --help");
    EXPECT_EQ(help.status, 0);
    EXPECT_NE(help.out.find("seesaw " + command, help.out.find("Example:")), std::string::npos);
    const std::set<std::string> entries = first_words(help.out);
    std::istringstream words(flags);
    for (std::string flag; words >> flag;) {
      EXPECT_TRUE(entries.contains(flag)) << command << " " << flag;
    }
  }
  expect("seesaw --version", 0, "instruction set ");
}

TEST_F(Cli, TheEnvironmentChoosesTheInstructionSet) {
  expect("SEESAW_INSTRUCTION_SET=baseline seesaw --version", 0, "instruction set baseline");
  expect("SEESAW_INSTRUCTION_SET=sse9 seesaw --version", 2, "'sse9'");
  expect("SEESAW_INSTRUCTION_SET=sse9 seesaw solve keller4 -k 2", 2, "'sse9'");
  write("one.json", R"({"instances": ["hamming6-4"], "k": [2], "variants": ["auto"]})");
  expect(
      "SEESAW_INSTRUCTION_SET=baseline seesaw sweep one.json --db one.db && "
      "seesaw query one.db 'SELECT cpu FROM results'",
      0, "(baseline)");
}

TEST_F(Cli, BadUsageNamesItsCause) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "a command is required"},
      {"slove keller4", "did you mean 'solve'"},
      {"solve keller4", "-k is required"},
      {"solve keller4 -k 0", "at least 1"},
      {"solve keller4 -k 2.5", "whole number"},
      {"solve keller4 -k 99999999999", "out of range"},
      {"solve keller4 -k 2 --cutoff nan", "--cutoff takes a number"},
      {"solve keller4 -k 2 --threads -1", "not negative"},
      {"solve keller4 -k 2 --variant seesaw-mpk", "seesaw-mkp"},
      {"solve keller4 -k 2 --bound gcb", "other than auto"},
      {"solve keller4 -k 2 --jsno", "--jsno"},
      {"solve keller4 extra -k 2", "extra"},
      {"solve keler4 -k 2", "'keller4'"},
      {"solve brock200_2 -k 2", "seesaw data fetch brock200_2"},
      {"solve no/such.mtx -k 2", "no/such.mtx"},
      {"verify - -k 2 -", "both"},
      {"report none.db", "none.db"},
      {"data list dimax", "'dimacs'"},
      {"data generate brock200_2", "cannot be generated"}};
  for (const auto& [arguments, cause] : cases) {
    expect("seesaw " + arguments + " 2>&1 >/dev/null", 2, cause);
  }
}

TEST_F(Cli, NumbersAreDecimal) { expect("seesaw solve hamming6-4 -k 064 --json", 0, "\"k\": 64,"); }

TEST_F(Cli, AFullDiskIsAFailure) { expect("seesaw variants >/dev/full", 1, "standard output"); }

TEST_F(Cli, ATimeoutIsAResult) {
  expect("seesaw solve keller5 -k 5 --cutoff 0.05 --json", 0, R"("status": "timeout")");
}

TEST_F(Cli, CtrlCPrintsTheBestSoFarAndATerminalSeesProgress) {
  // The terminal receives Ctrl-C once the progress line has appeared on it.
  const Outcome outcome = run(R"(
    { for _ in $(seq 600); do grep -qs 'upper bound' screen && break; sleep 0.1; done
      printf '\003'; } |
      script -qefc 'exec seesaw solve keller5 -k 5 --json >best.json' screen)");
  EXPECT_EQ(outcome.status, 130);
  EXPECT_NE(read("screen").find("best "), std::string::npos);
  const Json result = Json::parse(read("best.json"));
  EXPECT_EQ(result["status"], "cancelled");
  EXPECT_GT(result["size"], 5);
  EXPECT_GT(result["upper_bound"], result["size"]);
  expect("seesaw verify keller5 -k 5 best.json", 0, "valid: a 5-plex");
}

TEST_F(Cli, ATerminalSeesHowLongIsLeft) {
  run(R"(
    { for _ in $(seq 1200); do grep -qs ' left' screen && break; sleep 0.1; done
      printf '\003'; } |
      script -qefc 'exec seesaw solve keller5 -k 5 --variant disemkp' screen)");
  expect("grep -E ', (about|over) [0-9.e+]+ (years|centuries) left' screen", 0, "best ");
}

TEST_F(Cli, VerifyReadsEveryFormOfSolution) {
  write("cycle.clq", cycle);
  for (const std::string source :
       {"seesaw solve cycle.clq -k 2", "seesaw solve - -k 2 --json <cycle.clq", "echo 1 2 3 4",
        "seesaw solve cycle.clq -k 2 | iconv -t UTF-16",
        R"(printf '\357\273\2774\r\n3\r\n\r\n1, 2\r\n')", R"(echo '[1, 2, "3", 4]')"}) {
    expect(source + " | seesaw verify cycle.clq -k 2 -", 0, "valid: a 2-plex of size 4");
  }
}

TEST_F(Cli, VerifyRefusesWhatIsNoSolution) {
  write("cycle.clq", cycle);
  const std::string verify = " | seesaw verify cycle.clq -k 2 -";
  expect("echo 1 2 3 4 5" + verify, 1, "vertex 1 misses 3 of the 5");
  expect("echo 1 1" + verify, 1, "listed twice");
  expect(R"(echo '{"size": 5, "vertices": [1, 2]}')" + verify, 1, "stated size is 5");
  expect("printf '1\\n9\\n'" + verify, 2, "standard input:2: the graph has no vertex \"9\"");
  expect(R"(echo '{"vertices": [1, 2')" + verify, 2, "cut short");
  expect("true" + verify, 2, "no list of vertices");
}

TEST_F(Cli, AwkwardLabelsSurviveSolveAndVerify) {
  write("g.csv",
        "source,target\n\"Ann, Lee\",\"say \"\"hi\"\"\"\n\"Ann, Lee\",a\\b 李\n"
        "a\\b 李,\"say \"\"hi\"\"\"\n\"Ann, Lee\",size\n");
  Json labels = Json::parse(run("seesaw solve g.csv -k 1 --json").out)["vertices"];
  std::sort(labels.begin(), labels.end());
  EXPECT_EQ(labels, Json({"Ann, Lee", "a\\b 李", "say \"hi\""}));
  for (const std::string source : {"seesaw solve g.csv -k 1", "seesaw solve g.csv -k 1 --json",
                                   R"(printf '%s\n' 'Ann, Lee' 'a\b 李' 'say "hi"')"}) {
    expect(source + " | seesaw verify g.csv -k 1 -", 0, "of size 3");
  }
}

TEST_F(Cli, AFileNameThatIsNotUtf8StillGivesJson) {
  write("caf\xE9.clq", cycle);
  EXPECT_EQ(Json::parse(run("seesaw info caf*.clq --json").out)["graph"], "caf\xEF\xBF\xBD");
}

TEST_F(Cli, ConvertWritesWhatInfoReads) {
  expect("seesaw convert keller4 k.bin && seesaw convert k.bin - --to mtx | seesaw info - --json",
         0, R"("format": "mtx", "n": 171, "m": 9435)");
}

TEST_F(Cli, ReportSaysWhatToInstall) {
  write("results.db", "");
  expect("SEESAW_PYTHON=false seesaw report results.db", 1, "python3-matplotlib");
}

TEST_F(Cli, BashCompletesCommandsFlagsAndValues) {
  const auto complete = [&](const std::string& words) {
    return run("source <(seesaw describe --bash); COMP_WORDS=(seesaw " + words +
               "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _seesaw; echo \"${COMPREPLY[@]}\"")
        .out;
  };
  EXPECT_EQ(complete("sol"), "solve\n");
  EXPECT_EQ(complete("data fetch --mi"), "--mirror\n");
  EXPECT_EQ(complete("solve --variant seesaw-m"), "seesaw-mkp\n");
  EXPECT_EQ(complete("solve ./"), "\n");
}

}  // namespace
}  // namespace seesaw::testing
