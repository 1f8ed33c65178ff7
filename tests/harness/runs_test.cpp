#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

using Runs = SweepTest;

constexpr const char* with_vertices = R"json("vertices_pattern": "plex (.*)")json";

TEST_F(Runs, RecordAnswerTimesAndProvenance) {
  write("named.csv", "ann,bob\nbob,cy\ncy,ann\ncy,dee\n");
  configure(R"("KPLEX", {"name": "mine", "host": "maplex", "bound": "seesaw"})", R"("k": 1)",
            R"("named.csv")");
  sweep("", 0, "2 runs: 2 optimal. 0 missing graphs skipped.");
  EXPECT_EQ(rows("SELECT instance, suite, variant, status, size, upper_bound, n, m FROM results"),
            "named,other,kplex,optimal,3,3,4,4 named,other,mine,optimal,3,3,4,4");
  EXPECT_EQ(rows("SELECT DISTINCT value FROM results, json_each(vertices) ORDER BY 1"),
            "ann bob cy");
  EXPECT_EQ(rows(R"(SELECT variant_definition ->> 'bound' FROM results WHERE variant = 'mine'
                    AND seconds = preprocess_seconds + search_seconds AND process_seconds > seconds
                    AND cpu_seconds >= 0 AND peak_memory_mb > 0 AND json_valid(counters)
                    AND length(graph_hash) = 32 AND julianday(started_at) > 0 AND tree_size >= 0
                    AND '' NOT IN (build_id, compiler, cpu, host))"),
            "seesaw");
  EXPECT_EQ(rows("SELECT count(DISTINCT load_seconds) FROM results"), "1") << "parsed once";
}

TEST_F(Runs, OurSolverTimesOutWithItsBestAndABound) {
  configure(R"("maplex")", R"("k": 4, "cutoff_seconds": 0.05)", R"("johnson32-2-4")");
  sweep();
  EXPECT_EQ(rows("SELECT status, size >= 4, upper_bound > size, vertices > '' FROM results"),
            "timeout,1,1,1");
}

TEST_F(Runs, OurSolverIsHeldToTheMemoryLimit) {
  configure(R"("maplex")", R"("k": 2, "memory_mb": 2, "cutoff_seconds": 20)", R"("hamming10-2")");
  sweep();
  EXPECT_EQ(rows("SELECT status, stopped_by FROM results"), "memout,memory watch");
}

TEST_F(Runs, SolversThatHangAreStoppedWithAllTheirChildren) {
  configure(script("hangs", "echo size 3; sleep 1000") + ',' +
                script("deaf", "trap '' TERM INT HUP; while :; do sleep 1000; done") + ',' +
                script("escapes", "(setsid sh -c 'trap \"\" TERM; sleep 1000' &); sleep 1000") +
                ',' + script("floods", "yes size 2") + ',' + script("stops", "kill -STOP $$"),
            R"("k": 2, "cutoff_seconds": 1)");
  sweep("--jobs 5");
  EXPECT_EQ(rows("SELECT variant, status, size, upper_bound, stopped_by FROM results"),
            "hangs,timeout,3,,SIGTERM deaf,timeout,,,SIGKILL escapes,timeout,,,SIGTERM "
            "floods,timeout,2,,SIGTERM stops,timeout,,,SIGKILL");
  EXPECT_EQ(run(". ./functions.sh; all_gone").status, 0);
}

TEST_F(Runs, OneRunsOutputIsNotChargedToTheNext) {
  configure(script("before", "echo size 4") + ',' +
                script("floods", "seq 2000000 | tee /dev/stderr; echo size 4") + ',' +
                script("after", "echo size 4"),
            R"("k": 2, "jobs": 1)");
  sweep("", 0, "3 optimal");
  EXPECT_EQ(rows(R"(SELECT max(peak_memory_mb) - min(peak_memory_mb) < 3 FROM results
                    WHERE variant <> 'floods')"),
            "1");
}

TEST_F(Runs, SolversThatFailCostOneRow) {
  configure(script("segfaults", "seq 100 >&2; echo last words >&2; kill -SEGV $$") + ',' +
                script("exits", "echo size 4; exit 3") + ',' + script("silent", "true") + ',' +
                script("garbles", "echo size four") + ',' + script("eats", "exec tail /dev/zero") +
                ',' + script("child-eats", "tail /dev/zero & sleep 1000") + ',' +
                script("orphans", "setsid sleep 1000 & mkdir -p a/b; chmod 0 a; echo size 4") +
                ',' + script("exits-10", "echo size 4; exit 10", R"("exit_codes": [10])") + ',' +
                script("gives-up", "echo size 3; echo TIME", R"("timeout_pattern": "TIME")") + ',' +
                script("kills-keeper", "sleep 1000 & kill -KILL $PPID; wait"),
            R"("k": 2, "memory_mb": 64, "cutoff_seconds": 60)");
  sweep();
  EXPECT_EQ(rows("SELECT variant, status, size FROM results"),
            "segfaults,crash, exits,error, silent,error, garbles,error, eats,memout, "
            "child-eats,memout, orphans,optimal,4 exits-10,optimal,4 gives-up,timeout,3 "
            "kills-keeper,crash,");
  EXPECT_EQ(
      rows(R"(SELECT variant FROM results WHERE message LIKE 'ended by signal 11%100_last words'
                    AND message NOT LIKE '%50%')"),
      "segfaults");
  expect("seesaw status r.db", 0, "error on g k=2 from exits: exit status 3");
}

TEST_F(Runs, AScriptThatCannotStartIsExplained) {
  configure(R"json({"name": "mine", "command": ["./mine"], "size_pattern": "size (.)"})json");
  const auto expect_of = [&](const std::string& text, int status, const std::string& message) {
    write("mine", text);
    run("chmod +x mine");
    sweep("--retry error", status, message);
  };
  expect_of("#!/bin/sh\r\necho size 4\r\n", 2, "mine: its first line ends in CR LF");
  expect_of("#!/usr/bin/env sh\r\necho size 4\r\n", 2, "mine: its first line ends in CR LF");
  expect_of("#!/no/such/python\n", 2, "names /no/such/python, which cannot be run");
  expect_of("#!/bin/sh\nno-such-solver\n", 0, "no-such-solver");
  expect_of("#! /usr/bin/env sh\necho size 4\n", 0, "1 optimal");
}

TEST_F(Runs, LiesAreCaughtAgainstTheInput) {
  configure(script("honest", "echo size 4; echo plex 4, 3, 2, 1", with_vertices) + ',' +
            script("no-plex", "echo size 4; echo plex 1 2 5 6", with_vertices) + ',' +
            script("repeats", "echo size 4; echo plex 1 2 3 3", with_vertices) + ',' +
            script("invents", "echo size 3; echo plex 0 1 2", with_vertices) + ',' +
            script("miscounts", "echo size 5; echo plex 1 2 3 4", with_vertices) + ',' +
            script("boasts", "echo size 6") + ',' + script("too-modest", "echo size 1"));
  sweep("", 1, "WRONG ANSWER on g k=2 from no-plex: the answer is not a 2-plex");
  EXPECT_EQ(rows("SELECT status FROM results"), "optimal wrong wrong wrong wrong wrong wrong");
  sweep("", 1, "6 contradictions");
  configure(R"("auto")");
  sweep("", 0, "WRONG ANSWER");
}

TEST_F(Runs, DisagreementsFailTheSweep) {
  configure(R"("auto", )" + script("low", "echo size 3; echo plex 1 2 3", with_vertices));
  sweep("", 1, "DISAGREEMENT on g k=2: low proved the optimum 3, but auto found size 4");
  sweep("--retry optimal", 1,
        "DISAGREEMENT: g k=2 low bounds the size by 3, but g k=2 auto found 4");
  configure(R"("auto", )" + script("low", "echo size 2; echo bound 3",
                                   R"json("upper_bound_pattern": "bound (\\d+)")json"));
  sweep("", 1, "low proved the upper bound 3, but auto found size 4");
  write("low.sh", "echo size 4");
  sweep("--retry timeout --variant LOW");
}

TEST_F(Runs, ExternalSolversGetTheirFormatAndAnEmptyFolder) {
  std::string variants = script("spoils",
                                "[ -z \"$(ls -A)\" ] && touch litter && head -1 $1 | "
                                "grep -q . && : >$1 && echo size 4");
  for (const std::string format : {"bin", "bin-pair", "dimacs", "edges", "metis", "mtx", "gml"}) {
    variants += R"(, {"name": ")" + format;
    variants += R"(", "input": ")" + format;
    variants += R"json(",
      "command": ["{seesaw}", "solve", "{graph}", "-k", "{k}", "--json"],
      "size_pattern": "\"size\": ?(\\d+)", "tree_pattern": "\"tree_size\": ?(\\d+)",
      "vertices_pattern": "\"vertices\": ?\\[([^\\]]*)"})json";
  }
  configure(variants, R"("k": 2, "shuffles": 2, "repeats": 2, "jobs": 1)");
  sweep();
  EXPECT_EQ(rows("SELECT status, size, count(*), count(tree_size) FROM results GROUP BY 1, 2"),
            "optimal,4,48,42");
  EXPECT_EQ(rows("SELECT DISTINCT value FROM results, json_each(vertices) ORDER BY 1"), "1 2 3 4");
}

TEST_F(Runs, ShufflesRenumberTheSameWayEveryTime) {
  configure(script("prints", "grep '^e' $1 | tr -d 'e \\n' >&2; exit 1"),
            R"("k": 2, "shuffles": 2, "seed": 7)");
  sweep();
  EXPECT_EQ(rows("SELECT shuffle, substr(message, 15) FROM results"),
            "0,12131423344556 7,13242536454656 8,12131424263546");
}

TEST_F(Runs, AVeryLongLineIsMatched) {
  configure(script("long", "echo size 4; printf 'plex 1 2 3%200000s4\\n' ''", with_vertices));
  sweep("", 0, "1 run: 1 optimal");
}

TEST_F(Runs, RunTogetherOnlyIfMemoryAllows) {
  configure(script("meets",
                   "touch $3/at$2; until [ -e $3/at2 -a -e $3/at3 ]; do sleep 0.01; done\n"
                   "echo size 4"),
            R"("k": [2, 3], "cutoff_seconds": 30)");
  sweep("--jobs 2", 0, "2 runs: 2 optimal");
  configure(script("alone", "mkdir $3/busy && sleep 0.1 && rmdir $3/busy && echo size 4"),
            R"("k": [2, 3], "repeats": 2)");
  sweep("--jobs 4 --total-memory 30", 0, "4 runs: 4 optimal");
}

TEST_F(Runs, NamesStayText) {
  const std::string name = "a b'; DROP TABLE runs; $(touch pwned) `x` {k} \"%s";
  const std::string in_json = name.substr(0, name.size() - 3) + "\\\"%s";
  write(name + ".clq", read("g.clq"));
  write("echo.sh", "printf %s \"$1\" > \"$2/seen\"; echo size 4");
  configure(R"({"host": "auto", "name": ")" + in_json + R"("}, {"name": "=x )" + in_json + R"json(",
    "command": ["sh", "echo.sh", "{name}", "{config_dir}"], "size_pattern": "size (.)"})json",
            R"("k": 2)", '"' + in_json + ".clq\"");
  sweep("", 0, name);
  EXPECT_EQ(read("seen"), name);
  expect(
      "seesaw merge m.db r.db && seesaw query m.db 'SELECT instance, variant FROM results' --json",
      0, R"({"instance": ")" + in_json + R"(", "variant": "=x )" + in_json + "\"}");
  EXPECT_EQ(run("find . -name pwned").out, "");
}

TEST_F(Runs, ATerminalShowsABar) {
  configure(script("waits", "sleep 0.3; echo size 4"), R"("k": [2, 3], "jobs": 1)");
  const Outcome outcome = shell(
      "command -v script >/dev/null || exit 77\n"
      "TERM=xterm script -qec 'seesaw sweep c.json --db r.db' /dev/null");
  if (outcome.status == 77) GTEST_SKIP() << "needs script(1) for a terminal";
  EXPECT_NE(outcome.out.find("--------] "), std::string::npos) << outcome.out;
  EXPECT_NE(outcome.out.find(" left"), std::string::npos);
  EXPECT_EQ(outcome.out.find("[1/2]"), std::string::npos);
}

}  // namespace
}  // namespace seesaw::testing
