#include "harness/compare.hpp"
#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

class Databases : public SweepTest {
 protected:
  Databases() { run("cp '" SEESAW_SOURCE "'/tests/harness/fixtures/version1.* ."); }
};

// The fixtures were made by version 1.0.0, and must never be made again.
TEST_F(Databases, OfVersionOneAreReadAndResumed) {
  EXPECT_EQ(rows(R"(SELECT instance, suite, k, variant, status, size, upper_bound, cutoff_seconds
                    FROM results WHERE seconds > 0 AND k = 3 AND shuffle = 0 AND repeat = 1)",
                 "version1.db"),
            "square,tiny,3,relaxed,optimal,4,4,60 square,tiny,3,echo,optimal,4,4,60");
  expect("seesaw sweep version1.json --db version1.db", 0, " 0 of 24 runs to do");
  expect("seesaw merge new.db version1.db", 0, "Added 24 runs");
  const std::string columns = R"(SELECT m.name, c.name, c.type FROM sqlite_master AS m,
                                 pragma_table_info(m.name) AS c ORDER BY m.name, c.cid)";
  EXPECT_EQ(rows(columns, "new.db"), rows(columns, "version1.db"));
  EXPECT_EQ(rows("SELECT * FROM pragma_user_version", "new.db"), "2");
}

TEST_F(Databases, OthersAreRefusedUntouched) {
  configure(R"("auto")");
  const auto refused = [&](const std::string& bytes, const std::string& message) {
    write("r.db", bytes);
    sweep("", 2, message);
    for (const std::string command : {"status r.db", "query r.db 'SELECT 1'", "compare r.db",
                                      "merge r.db version1.db", "merge out.db version1.db r.db"}) {
      expect("seesaw " + command, 2, message);
    }
    EXPECT_EQ(read("r.db"), bytes);
    EXPECT_EQ(run("ls r.db* out.db").out, "r.db\n");
  };
  refused("my thesis", "r.db: not a seesaw result database");
  refused(read("version1.db").replace(68, 4, "ELSE"), "r.db: not a seesaw result database");
  refused(read("version1.db").replace(63, 1, "\3"), "version 3, newer than");
  expect("seesaw status absent.db", 2, "no such file");
}

TEST_F(Databases, QueriesOnlyRead) {
  const std::string before = read("version1.db");
  for (const std::string sql :
       {"DELETE FROM runs", "DELETE FROM runs RETURNING id", "SELECT 1; DROP TABLE runs",
        "ATTACH 'made.db' AS x", "VACUUM INTO 'made.db'", "PRAGMA user_version = 9",
        "PRAGMA journal_mode = WAL", "SELEKT", ""}) {
    expect("seesaw query version1.db \"" + sql + '"', 2, "seesaw: ");
  }
  EXPECT_EQ(read("version1.db"), before);
  EXPECT_FALSE(std::filesystem::exists(folder / "made.db"));
}

TEST_F(Databases, CsvAndJsonKeepTextAsText) {
  EXPECT_EQ(rows(R"(SELECT '=1+1', ' @x', '-2+3', '-2', -2, 0.1, NULL, 'a,"b"', 'c;d'; -- done)",
                 "version1.db"),
            R"("'=1+1","' @x","'-2+3",-2,-2,0.1,,"a,""b""","c;d")");
  expect(R"(seesaw query version1.db 'SELECT 1 AS "=a" WHERE 0' --csv)", 0, "\"'=a\"\n");
  expect("seesaw query version1.db \"SELECT char(10) || x'ff' AS a, NULL AS b, 2.5 AS c\" --json",
         0, "{\"a\": \"\\u000a\xef\xbf\xbd\", \"b\": null, \"c\": 2.5}");
}

TEST_F(Databases, MergingIsIdempotentAndKeepsTheBestRun) {
  const std::string slow = script("slow", "[ -e $3/quick ] || sleep 1000; echo size 4");
  configure(slow);
  sweep("--cutoff 0.05 && mv r.db 'a?#%41.db'");
  write("quick", "");
  configure(R"("auto", )" + slow, R"("k": [3, 2])");
  sweep();
  expect("seesaw merge ab.db a?* r.db", 0, "Added 5 runs");
  expect("seesaw merge ba.db r.db a?#* r.db", 0, "Added 5 runs");
  expect("seesaw merge ab.db ba.db ab.db r.db", 0, "Added 0 runs");
  const std::string all =
      "SELECT k, variant, status, seconds, started_at FROM results ORDER BY 1, 2";
  EXPECT_EQ(rows(all, "ab.db"), rows(all));
  EXPECT_EQ(rows(all, "ba.db"), rows(all));
  configure(script("low", "echo size 3"));
  sweep("", 1);
  expect("seesaw merge ab.db r.db", 1, "DISAGREEMENT");
}

TEST_F(Databases, TheTableAndTheReportGoByTheMajority) {
  configure(script("flaky", "echo size $(($2 < 4 ? 4 : 5))"),
            R"("k": [2, 3, 4], "repeats": 3, "cutoff_seconds": 50)");
  sweep();
  // At k = 2 one repeat times out. At k = 3 one does and one ends late. At k = 4 one refutes two.
  edit(R"(UPDATE runs SET seconds = (SELECT repeat FROM tasks WHERE id = task_id);
          UPDATE runs SET status = 'timeout', upper_bound = NULL
          WHERE task_id IN (SELECT id FROM tasks WHERE k < 4 AND repeat < k);
          UPDATE runs SET status = 'optimal', seconds = 50.1
          WHERE task_id IN (SELECT id FROM tasks WHERE k = 3 AND repeat = 1);
          UPDATE runs SET size = 6, upper_bound = 6, vertices = '[]'
          WHERE task_id IN (SELECT id FROM tasks WHERE k = 4 AND repeat = 1))");
  const std::string table = "seesaw status r.db --table | tr -s ' '";
  expect(table, 0, "g 2 4 3.000\ng 3 4 - -\ng 4 6 - wrong\n");
  expect(table, 0, "flaky 1/1 0/1 0/1 1/3\n");
  if (run("seesaw report r.db --out out").status == 1) GTEST_SKIP() << "needs matplotlib";
  expect("cut -d, -f1,4 out/scores.csv", 0, "flaky,1\n");
}

TEST(SpeedRatios, UseMediansAndTheFastestOther) {
  const auto cell = [](const std::string& status, const std::vector<double>& times) {
    std::vector<Cell> runs;
    runs.reserve(times.size());
    for (const double seconds : times) runs.push_back({status, seconds, seconds});
    return median_cell(runs);
  };
  ResultTable table;
  table.variants = {"auto", "a", "b"};
  table.rows = {
      {"g",
       "dense",
       2,
       9,
       {{0, cell("optimal", {1, 2, 90})}, {1, cell("optimal", {80})}, {2, cell("optimal", {64})}}},
      {"g",
       "dense",
       3,
       9,
       {{0, cell("optimal", {2})}, {1, cell("optimal", {1})}, {2, cell("crash", {0.1})}}},
      {"h", "sparse", 2, 9, {{0, cell("optimal", {1})}, {1, cell("timeout", {10})}}},
      {"h", "sparse", 3, 9, {{0, cell("wrong", {1})}, {1, cell("optimal", {10})}}}};
  const std::string text = speed_ratios(table, "AUTO");
  // Ratios of 32 and 1/2 have a geometric mean of 4.
  EXPECT_TRUE(
      text.ends_with("dense           2            4.00   0.50     g k=3       1         0\n"
                     "sparse          1          >10.00  10.00     h k=2       0         1\n"))
      << text;
}

}  // namespace
}  // namespace seesaw::testing
