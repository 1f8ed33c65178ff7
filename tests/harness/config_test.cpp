#include "harness/config/placeholders.hpp"
#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

using Configs = SweepTest;

TEST_F(Configs, ErrorsNameThePlaceAndTheCauseBeforeAnythingStarts) {
  const auto refused = [&](const std::string& variants, const std::string& rest,
                           const std::string& message, const std::string& graph = R"("g.clq")") {
    configure(variants, rest, graph);
    sweep("", 2, message);
  };
  const std::string k = R"("k": 2)";
  const std::string ours = R"("auto")";
  const std::string external = R"json({"name": "x", "size_pattern": "(.)", "command": )json";
  refused(ours, R"("k": 2, "cutoff": 5)",
          "c.json:3: cutoff: unknown key 'cutoff'; did you mean 'cutoff_seconds'");
  refused(R"("auto", "seesaw-kplx")", k,
          "c.json:2: variants[1]: unknown variant 'seesaw-kplx'; did you mean 'seesaw-kplex");
  refused(R"({"name": "x", "host": "kplex", "buond": "gcb"})", k, "did you mean 'bound'");
  refused(R"({"name": "x", "host": "kplex", "bound": "relax"})", k, "unknown bound 'relax'");
  refused(R"({"name": "x", "host": "kplex", "bound": "gcb", "threads": 2})", k,
          "only the host 'auto'");
  refused(R"("auto", {"name": "Auto", "host": "kplex", "bound": "gcb"})", k,
          "already called 'auto'");
  refused(R"({"name": "x", "command": ["true"]})", k, "the key 'size_pattern' is missing");
  refused(R"({"name": "x", "command": ["true"], "size_pattern": "("})", k,
          "not a regular expression");
  refused(R"({"name": "x", "command": ["true"], "size_pattern": "x"})", k, "needs parentheses");
  refused(external + R"("true {graph}"})", k, "command: expected a list");
  refused(external + R"(["true", "{grpah}"]})", k,
          "command[1]: unknown placeholder {grpah}; did you mean {graph}");
  refused(external + R"(["true"], "input": "dimac"})", k, "did you mean 'dimacs'");
  refused(external + R"(["./absent"]})", k, "variant 'x': there is no program");
  refused(ours, "\"k\": [2,\n0]", "c.json:4: k[1]: must be at least 1, not 0");
  refused(ours, R"("k": [2.5])", "expected a whole number, not 2.5");
  refused(ours, R"("k": "2")", "expected a whole number or a list");
  refused(ours, R"("k": [])", "may not be empty");
  refused(ours, R"("k": 1e99)", "must be at most");
  refused(ours, R"("k": 2, "k": 3)", "given twice");
  refused(ours, R"("k": 2,)", "no comma after the last item");
  refused(ours, R"("repeats": 2)", "the key 'k' is missing");
  refused(ours, R"("k": 2, "cutoff_seconds": 0)", "must be above 0");
  refused(ours, R"("k": 2, "repeats": 1000000, "shuffles": 1000)", "over 20 million runs");
  refused(ours, "\"k\": " + std::string(100000, '['), "nested too deeply");
  refused(ours, "\"name\": \"caf\xe9\"", "not UTF-8");
  refused(ours, k, "did you mean 'dimacs'", R"("suite:dimax")");
  refused(ours, k, "instances[0].variants[0]: unknown variant",
          R"({"graph": "g.clq", "variants": ["kplex"]})");
  write("broken.clq", "p edge 2 1\ne 1 9\n");
  refused(ours, k, "broken.clq", R"("g.clq", "broken.clq")");
  sweep("--dry-run", 2, "broken.clq");
  EXPECT_FALSE(std::filesystem::exists(folder / "r.db"));
}

TEST_F(Configs, EveryEncodingGivesTheSamePlan) {
  write("plain.json",
        "// r\xc3\xa9sum\xc3\xa9\r\n{\"instances\": [\"g.clq\"], /* all */ \"k\": 2.0,\r\n"
        "\"variants\": [{\"name\": \"\xf0\x9f\x98\x80\", \"host\": \"auto\"}]}");
  for (const std::string encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
    for (const std::string mark : {"", "\xef\xbb\xbf"}) {
      write("marked.json", mark + read("plain.json"));
      run("iconv -f UTF-8 -t " + encoding + " marked.json > c.json");
      sweep("--dry-run", 0, "Variants:    \xf0\x9f\x98\x80\n");
    }
  }
}

TEST_F(Configs, InstancesAreNamesGlobsAndPathsFromTheConfigsFolder) {
  for (const char* name :
       {"a [1]/x.clq", "a [1]/y.clq", "a [1]/more/x.clq", "graphs/deep/own.clq"}) {
    write(name, read("g.clq"));
  }
  write("a [1]/c.json", R"({"k": 1, "variants": ["auto", "kplex"], "instances": ["*.clq", "./x.clq",
    {"graph": "more/x.clq", "k": [3], "suite": "mine", "variants": ["KPLEX"]},
    {"graph": "Johnson8-2-4", "name": "j", "variants": ["auto"]}, "own", "p-hat300-2", "no/*.mtx"]})");
  const std::string command = "seesaw sweep 'a [1]/c.json' --data graphs";
  expect(command + " --fetch", 0, "8 runs: 8 optimal. 2 missing graphs skipped.");
  expect(command, 0, "skipping 1 missing graph (see --data and --fetch): p_hat300-2");
  EXPECT_EQ(rows("SELECT instance, suite, k, count(*) FROM results GROUP BY 1", "results/c.db"),
            "j,dimacs,1,1 more/x.clq,mine,3,1 own,other,1,2 x,other,1,2 y,other,1,2");
  EXPECT_EQ(rows("SELECT * FROM missing_graphs", "results/c.db"),
            "p_hat300-2,dimacs no/*.mtx,other");
}

TEST_F(Configs, DryRunGivesTheWorstCaseAndWritesNothing) {
  configure(R"("auto", "kplex")", R"("k": [2, 3, 4], "cutoff_seconds": 1800)");
  sweep("--dry-run --jobs 4", 0, "60 min with 4 jobs, 3.0 h of core time");
  EXPECT_FALSE(std::filesystem::exists(folder / "r.db"));
  sweep("--variant auto");
  sweep("--dry-run", 0, "6 planned, 3 to run");
}

TEST_F(Configs, ShippedOnesAreValid) {
  expect("seesaw sweep quick --dry-run", 0, "and 0 missing");
  expect("seesaw sweep table1 --dry-run", 0, "Graphs:      5, and 25 missing");
  expect("seesaw sweep speed --dry-run --variant auto", 0, "with 1 job");
  for (const std::string name : {"figure2", "figure3", "figure4"}) {
    expect("seesaw sweep " + name + " --dry-run", 0, "Cutoff:      1800 s");
  }
}

TEST(Placeholders, AreFilledOnceAndLeaveOtherBracesAlone) {
  EXPECT_EQ(
      fill_placeholders("{graph}:{k} {{k}} ${k} {} {print $1} {k", {.graph = "{k}", .k = "2"}),
      "{k}:2 {k} ${k} {} {print $1} {k");
}

}  // namespace
}  // namespace seesaw::testing
