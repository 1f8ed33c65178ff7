#include <algorithm>
#include <set>

#include "harness/audit.hpp"
#include "tests/harness/sweep_fixture.hpp"

namespace seesaw::testing {
namespace {

class Skipping : public SweepTest {
 protected:
  /// One run that would take ages, and one that takes no time.
  void configure_hopeless(const std::string& rest = "") const {
    configure(R"("maplex")", R"("k": 4, "cutoff_seconds": 60)" + rest,
              R"("johnson32-2-4", "g.clq")");
  }

  /// Turns the stored runs into the skips of a forecast that is badly wrong.
  void pretend_skipped(const std::string& database = "r.db") const {
    edit(
        R"(UPDATE runs SET status = 'timeout', stopped_by = 'forecast', upper_bound = 6, tree_size = NULL,
              forecast_seconds = 1e6, forecast_incumbent = size, forecast_build = 'older')",
        database);
  }
};

TEST_F(Skipping, StoresTheForecastApartAndRunsItWithoutTheOption) {
  configure_hopeless();
  sweep("--skip-hopeless", 0, "1 timeout skipped as hopeless");
  EXPECT_EQ(rows(R"(SELECT status, stopped_by, cutoff_seconds, tree_size, seconds < 30, disturbed,
                           forecast_seconds > 120, forecast_tree_size > 1e6, forecast_incumbent >= size,
                           forecast_build = build_id FROM results WHERE n > 6)"),
            "timeout,forecast,60,,1,0,1,1,1,1");
  EXPECT_EQ(rows("SELECT status, forecast_seconds, cutoff_seconds FROM results WHERE n = 6"),
            "optimal,,60");
  expect("seesaw status r.db --table", 0, " skip\n");
  expect("seesaw merge m.db r.db", 0, "1 timeout skipped as hopeless");
  const std::string forecasts =
      "SELECT forecast_seconds, forecast_cost_seconds FROM results ORDER BY n";
  EXPECT_EQ(rows(forecasts, "m.db"), rows(forecasts));

  sweep("--skip-hopeless --dry-run", 0, "2 planned, 0 to run");
  sweep("--skip-hopeless --dry-run --cutoff 30", 0, "2 planned, 0 to run");
  sweep("--skip-hopeless --dry-run --retry skipped", 0, "2 planned, 1 to run");
  sweep("--dry-run", 0, "2 planned, 1 to run");
  sweep("--skip-hopeless --cutoff 70", 0, "1 of 2 runs to do");
  EXPECT_EQ(rows("SELECT stopped_by, cutoff_seconds FROM results WHERE n > 6"), "forecast,70");

  configure_hopeless(R"(, "skip_hopeless": true)");
  sweep("", 0, "0 of 2 runs to do");
  sweep("--no-skip-hopeless --cutoff 0.04", 0, "1 of 2 runs to do");
  EXPECT_EQ(
      rows("SELECT tree_size >= 0, forecast_seconds, cutoff_seconds FROM results WHERE n > 6"),
      "1,,0.04");
  sweep("--no-skip-hopeless --cutoff 0.04", 0, "0 of 2 runs to do");
}

TEST_F(Skipping, SparesExternalSolvers) {
  configure(script("sleeps", "sleep 1000"),
            R"("k": 4, "cutoff_seconds": 0.3, "skip_hopeless": true)", R"("johnson32-2-4")");
  sweep();
  EXPECT_EQ(rows("SELECT status, stopped_by, forecast_cost_seconds FROM results"),
            "timeout,SIGTERM,");
}

TEST_F(Skipping, AnAuditedRunThatFinishesIsReportedUntilTheSkipsAreJudgedAgain) {
  configure(R"("kplex")", R"("k": 2, "repeats": 5, "skip_hopeless": true)");
  sweep();
  pretend_skipped();
  expect("seesaw status r.db", 0,
         "5 timeouts skipped as hopeless, on a forecast. None has been audited");
  sweep("", 0,
        "AUDIT FAILED: g k=2 kplex was skipped as hopeless at a cutoff of 1800 s, yet finished");
  EXPECT_EQ(rows("SELECT status, forecast_seconds, outdated FROM audits"), "optimal,1000000,0");
  sweep("", 0, "0 of 5 runs to do");
  for (const std::string command : {"status r.db", "merge m.db r.db"}) {
    expect("seesaw " + command, 0,
           "4 timeouts skipped as hopeless, on a forecast. The audit ran 1 more anyway, and 1 "
           "FINISHED");
  }
  edit(
      "UPDATE runs SET forecast_build = 'mended' WHERE id IN (SELECT run_id FROM results) AND NOT "
      "audit");
  EXPECT_EQ(rows("SELECT outdated FROM audits"), "1");
  sweep("", 0, "audit: running 1 skipped run");
  sweep("--retry skipped", 0, "5 runs: 5 optimal");
}

TEST_F(Skipping, RunsOutTheSkipsBelowAForecastWithoutJudgingThemAgain) {
  configure_hopeless(R"(, "skip_hopeless": true)");
  sweep();
  edit(
      "UPDATE runs SET forecast_seconds = 200, forecast_build = 'older' WHERE stopped_by = "
      "'forecast'");
  sweep("--run-out 200", 0, "0 of 2 runs to do");
  sweep("--run-out 0", 2, "--run-out must be above 0");
  sweep("--run-out 300 --cutoff 0.04", 0, "1 of 2 runs to do");
  EXPECT_EQ(
      rows("SELECT tree_size >= 0, forecast_cost_seconds, cutoff_seconds FROM results WHERE n > 6"),
      "1,,0.04");
  sweep("--run-out 300 --cutoff 0.04", 0, "0 of 2 runs to do");
}

TEST_F(Skipping, ALargerSolutionHasASkipJudgedAgain) {
  configure(R"("kplex")", R"("k": 2, "skip_hopeless": true)");
  sweep();
  edit("UPDATE runs SET size = 3");
  pretend_skipped();
  sweep("", 0, "0 of 1 run to do");
  configure(R"("kplex", "auto")", R"("k": 2, "skip_hopeless": true)");
  sweep("", 0, "judging 1 skipped run again");
  EXPECT_EQ(rows("SELECT status FROM results"), "optimal optimal");
}

TEST_F(Skipping, NoMergeLetsAForecastDisplaceAMeasurement) {
  configure(R"("kplex")", R"("k": [2, 3, 4])");
  sweep("--cutoff 60 && mv r.db skips.db && sweep --cutoff 60");
  pretend_skipped("skips.db");
  edit("UPDATE runs SET attempt = 2", "skips.db");
  edit(
      R"(UPDATE runs SET status = 'timeout', cutoff_seconds = iif(task_id = 2, 60, 1), lost_seconds = 0
          WHERE task_id > 1)");
  run("seesaw merge ab.db r.db skips.db; seesaw merge ba.db skips.db r.db");
  for (const std::string database : {"ab.db", "ba.db"}) {
    EXPECT_EQ(rows("SELECT status, stopped_by FROM results ORDER BY k", database),
              "optimal, timeout, timeout,forecast");
  }
}

TEST(Audit, DrawsOneInAHundredRepeatablyAndFavoursTheMargin) {
  Plan plan;
  plan.instances.resize(1);
  plan.variants.resize(1);
  std::vector<History> past;
  for (int k = 0; k < 10000; ++k) {
    plan.tasks.push_back({.k = k});
    past.push_back(
        {.cutoff_seconds = 1800, .is_skipped = true, .forecast_seconds = k % 2 == 0 ? 1e4 : 9e4});
  }
  const auto drawn = [&] {
    std::set<int> positions;
    for (const Task& task : audits_due(plan, past)) positions.insert(task.k);
    return positions;
  };
  std::set<int> sample = drawn();
  ASSERT_EQ(sample.size(), 100);
  // Nine in ten are expected to be of the nearer half, give or take three in a hundred.
  const auto near = std::count_if(sample.begin(), sample.end(), [](int k) { return k % 2 == 0; });
  EXPECT_GT(near, 80);
  EXPECT_LT(near, 99);
  // An audit that was interrupted goes on with the same sample.
  past[*sample.begin()] = {.cutoff_seconds = 1800, .is_audit = true};
  sample.erase(sample.begin());
  EXPECT_EQ(drawn(), sample);
}

}  // namespace
}  // namespace seesaw::testing
