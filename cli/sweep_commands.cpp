#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <thread>

#include "cli/commands.hpp"
#include "cli/findings.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/slurm_argument.hpp"
#include "graph/names.hpp"
#include "harness/compare.hpp"
#include "harness/missing_graphs.hpp"
#include "harness/summary.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

struct Arguments {
  SweepOptions sweep;
  SlurmArgument slurm;
  std::string database;
  std::string folder;
  int task = 0;
  int jobs = 1;
};

/// The most rows of a table that are printed unasked.
constexpr std::size_t most_rows = 200;

/// Runs stop within a tenth of a second, but reading a huge graph cannot be interrupted. Leaving
/// abruptly is safe, as it is after any kill.
const std::atomic<bool>& interrupt_with_deadline() {
  const std::atomic<bool>& interrupt = catch_interrupt();
  std::thread([&interrupt] {
    while (!interrupt) sleep_seconds(0.1);
    sleep_seconds(1);
    _exit(exit_interrupted);
  }).detach();
  return interrupt;
}

int print_summary(const Sweep& sweep) {
  Database database(sweep.database, Database::Access::read);
  const ResultTable table = read_results(database, &sweep.plan);
  if (!sweep.config.compare.empty()) {
    print(speed_ratios(table, sweep.config.compare) + '\n');
  } else if (table.rows.size() > most_rows) {
    print(solved_table(table) + "\n'seesaw status --table' prints every instance.\n");
  } else if (!table.rows.empty()) {
    print(tree_and_time_table(table) + '\n' + solved_table(table) + '\n');
  }
  print(status_counts(table) + ". " + counted(sweep.plan.missing.size(), "missing graph") +
        " skipped.\n" + skip_counts(table) + "Database: " + printable(sweep.database.string()) +
        '\n');
  return report_findings(database, table, &sweep.plan);
}

int finish_sweep(const Sweep& sweep, ResultStore::Role role) {
  const std::atomic<bool>& interrupt = interrupt_with_deadline();
  const SweepOutcome outcome = run_sweep(sweep, role, interrupt);
  if (interrupt) {
    log_info("interrupted after " + counted(outcome.stored, "run") +
             "; the same command carries on from here");
    return exit_interrupted;
  }
  const int status = print_summary(sweep);
  for (const auto& [instance, reason] : outcome.unreadable) log_error("skipped " + reason);
  return status == exit_result && !outcome.unreadable.empty() ? exit_bad_input : status;
}

int plan_and_run(Sweep& sweep, const Arguments& arguments) {
  if (arguments.slurm.chosen && !arguments.sweep.dry_run) {
    print(submit_sweep(sweep, arguments.sweep, arguments.slurm.wanted));
    Database database(sweep.database, Database::Access::read);
    const ResultTable table = read_results(database, &sweep.plan);
    print(skip_counts(table));
    return report_findings(database, table, &sweep.plan);
  }
  plan_sweep(sweep, arguments.sweep);
  if (!arguments.sweep.dry_run) return finish_sweep(sweep, ResultStore::Role::local);
  const std::string request =
      arguments.slurm.chosen ? preview_submission(sweep, arguments.sweep, arguments.slurm.wanted)
                             : "";
  const Runner check(sweep.plan, sweep.to_run, sweep.runner);
  print(describe_plan(sweep) + request);
  return exit_result;
}

int sweep(const Arguments& arguments) {
  arguments.slurm.check();
  Sweep sweep = open_sweep(arguments.sweep);
  const int status = plan_and_run(sweep, arguments);
  // Planning said this first, but that has long scrolled away.
  std::fflush(stdout);
  warn_of_missing(sweep.plan);
  return status;
}

std::vector<Option> sweep_options(Arguments& to) {
  const std::vector<Option> own = {
      {"CONFIG", "", "A JSON config, or the name of a shipped one", &to.sweep.config, true},
      {"--db", "FILE", "The result database (default: results/NAME.db)", &to.sweep.database},
      {"--data", "DIR", "Where to look for graphs first", &to.sweep.data},
      {"--jobs", "N", "Runs at a time (default: the physical cores)", &to.sweep.jobs},
      {"--cutoff", "SECONDS", "Replaces the config's cutoff", &to.sweep.cutoff_seconds},
      {"--total-memory", "MB", "For all runs together (default: 90% of what is free)",
       &to.sweep.total_memory_mb},
      {"--dry-run", "", "Check everything, print the plan, run nothing", &to.sweep.dry_run},
      {"--retry", "STATUS", "Also rerun the runs of this status, or the skipped ones",
       &to.sweep.retry, false, retry_choices()},
      {"--skip-hopeless", "", "Skip the runs that a forecast puts far beyond the cutoff",
       &to.sweep.skip_hopeless},
      {"--no-skip-hopeless", "", "Run them, whatever the config says", &to.sweep.no_skip_hopeless},
      {"--run-out", "SECONDS", "Run those that were skipped on a forecast below this",
       &to.sweep.run_out},
      {"--variant", "NAME", "Run only this variant for now", &to.sweep.variants},
      {"--fetch", "", "First download the catalogue graphs that are missing", &to.sweep.fetch}};
  return to.slurm.options("Submit a Slurm job array, and a job that merges it", own);
}

}  // namespace

std::vector<Command> sweep_commands() {
  const auto given = std::make_shared<Arguments>();
  const Option database = {"DB", "", "A result database", &given->database, true};
  const Option folder = {"FOLDER", "", "", &given->folder, true};
  return {{"sweep", "Run a config's variants on its instances; run it again to resume",
           "seesaw sweep quick --jobs 2", sweep_options(*given), [given] { return sweep(*given); }},
          {keeper_command,
           "",
           "",
           {folder},
           [given] {
             keep_runs(given->folder);
             return exit_result;
           }},
          {slurm_task_command,
           "",
           "",
           {folder, {"JOBS", "", "", &given->jobs, true}, {"TASK", "", "", &given->task, true}},
           [given] {
             return finish_sweep(open_slurm_task(given->folder, given->task, given->jobs),
                                 ResultStore::Role::shard);
           }},
          {slurm_merge_command, "", "", {database, folder}, [given] {
             return report_merge(given->database, merge_submission(given->database, given->folder));
           }}};
}

}  // namespace seesaw::cli
