#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <thread>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "graph/names.hpp"
#include "harness/compare.hpp"
#include "harness/slurm.hpp"
#include "harness/store/merge.hpp"
#include "harness/store/query.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

struct Arguments {
  SweepOptions sweep;
  SlurmOptions slurm;
  bool use_slurm = false;
  std::string database;
  std::vector<std::string> sources;
  std::string sql;
  std::string variant = "auto";
  std::string folder;
  int task = 0;
  int jobs = 1;
  bool csv = false;
  bool json = false;
  bool table = false;
};

/// The most rows of a table, and the most errors, that are printed unasked.
constexpr std::size_t most_rows = 200;
constexpr std::size_t most_errors = 50;

/// With a plan, those among other graphs or variants are shown but are no failure of this sweep.
int report_contradictions(Database& database, const Plan* plan = nullptr) {
  const std::vector<Contradiction> found = contradictions(database);
  std::fflush(stdout);
  if (found.empty()) return exit_result;
  for (std::size_t i = 0; i < std::min(found.size(), most_errors); ++i)
    log_error(found[i].sentence);
  log_error("the database holds " + counted(found.size(), "contradiction") +
            "; once the cause is mended, rerun with --retry and --variant");
  const auto counts = [&](const Contradiction& one) {
    return plan == nullptr || one.concerns(*plan);
  };
  return std::any_of(found.begin(), found.end(), counts) ? exit_failure : exit_result;
}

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
        " skipped.\nDatabase: " + printable(sweep.database.string()) + '\n');
  for (const std::string& warning : table.warnings) log_warning(warning);
  return report_contradictions(database, &sweep.plan);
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
  for (const std::string& reason : outcome.unreadable) log_error("skipped " + reason);
  return status == exit_result && !outcome.unreadable.empty() ? exit_bad_input : status;
}

int sweep(const Arguments& arguments) {
  const SlurmOptions& slurm = arguments.slurm;
  const bool has_slurm_option = slurm.tasks || !slurm.more.empty() ||
                                !(slurm.partition + slurm.account + slurm.time_limit).empty();
  if (has_slurm_option && !arguments.use_slurm) {
    throw InputError("--partition, --account, --time, --tasks and --sbatch need --slurm");
  }
  Sweep sweep = open_sweep(arguments.sweep);
  if (arguments.use_slurm && !arguments.sweep.dry_run) {
    print(submit_sweep(sweep, arguments.sweep, slurm));
    Database database(sweep.database, Database::Access::read);
    return report_contradictions(database, &sweep.plan);
  }
  plan_sweep(sweep, arguments.sweep);
  if (!arguments.sweep.dry_run) return finish_sweep(sweep, ResultStore::Role::local);
  const Runner check(sweep.plan, sweep.to_run, sweep.runner);
  print(describe_plan(sweep));
  return exit_result;
}

int status(const Arguments& arguments) {
  const bool is_running = Claims::is_sweep_running(arguments.database);
  Database database(arguments.database, Database::Access::read);
  database.exec("BEGIN");  // All that we print is of one moment.
  const ResultTable table = read_results(database);
  if (arguments.table) print(tree_and_time_table(table) + '\n' + solved_table(table) + '\n');
  print(status_text(database, is_running));
  if (std::filesystem::exists(arguments.database + ".slurm")) {
    print("Runs on Slurm show here once merged, which submitting again does for ended tasks.\n");
  }
  for (const std::string& warning : table.warnings) log_warning(warning);
  report_contradictions(database);
  return exit_result;
}

int query(const Arguments& arguments) {
  if (arguments.csv && arguments.json) throw InputError("give only one of --csv and --json");
  const QueryFormat format = arguments.csv    ? QueryFormat::csv
                             : arguments.json ? QueryFormat::json
                                              : QueryFormat::table;
  print_query(arguments.database, arguments.sql, format, stdout);
  return exit_result;
}

int report_merge(const std::string& file, std::size_t added) {
  Database database(file, Database::Access::read);
  const ResultTable table = read_results(database);
  print("Added " + counted(added, "run") + ". " + printable(file) + " now has " +
        status_counts(table) + ".\n");
  for (const std::string& warning : table.warnings) log_warning(warning);
  return report_contradictions(database);
}

int merge(const Arguments& arguments) {
  const std::vector<std::filesystem::path> sources(arguments.sources.begin(),
                                                   arguments.sources.end());
  return report_merge(arguments.database, merge_databases(arguments.database, sources));
}

int compare(const Arguments& arguments) {
  Database database(arguments.database, Database::Access::read);
  const ResultTable table = read_results(database);
  print(speed_ratios(table, arguments.variant));
  for (const std::string& warning : table.warnings) log_warning(warning);
  return report_contradictions(database);
}

std::vector<Option> sweep_options(Arguments& to) {
  return {{"CONFIG", "", "A JSON config, or the name of a shipped one", &to.sweep.config, true},
          {"--db", "FILE", "The result database (default: results/NAME.db)", &to.sweep.database},
          {"--data", "DIR", "Where to look for graphs first", &to.sweep.data},
          {"--jobs", "N", "Runs at a time (default: the physical cores)", &to.sweep.jobs},
          {"--cutoff", "SECONDS", "Replaces the config's cutoff", &to.sweep.cutoff_seconds},
          {"--total-memory", "MB", "For all runs together (default: 90% of what is free)",
           &to.sweep.total_memory_mb},
          {"--dry-run", "", "Check everything, print the plan, run nothing", &to.sweep.dry_run},
          {"--retry",
           "STATUS",
           "Also rerun the runs of this status",
           &to.sweep.retry,
           false,
           {run_statuses.begin(), run_statuses.end()}},
          {"--variant", "NAME", "Run only this variant for now", &to.sweep.variants},
          {"--fetch", "", "First download the catalogue graphs that are missing", &to.sweep.fetch},
          {"--slurm", "", "Submit a Slurm job array, and a job that merges it", &to.use_slurm},
          {"--partition", "NAME", "Slurm partition", &to.slurm.partition},
          {"--account", "NAME", "Slurm account", &to.slurm.account},
          {"--time", "LIMIT", "Slurm time limit of each task, such as 2-00:00:00",
           &to.slurm.time_limit},
          {"--tasks", "N", "Tasks in the job array (default: up to 200)", &to.slurm.tasks},
          {"--sbatch", "FLAG", "One more flag for the array, as in --sbatch=--exclusive",
           &to.slurm.more}};
}

}  // namespace

std::vector<Command> sweep_commands() {
  const auto given = std::make_shared<Arguments>();
  const Option database = {"DB", "", "A result database", &given->database, true};
  const Option folder = {"FOLDER", "", "", &given->folder, true};
  return {
      {"sweep", "Run a config's variants on its instances; run it again to resume",
       "seesaw sweep quick --jobs 2", sweep_options(*given), [given] { return sweep(*given); }},
      {"status",
       "Show how far a sweep is, and what went wrong",
       "seesaw status results/quick.db",
       {database,
        {"--table", "", "Also print tree size and time for each instance", &given->table}},
       [given] { return status(*given); }},
      {"query",
       "Run a read-only SQL query on a result database",
       "seesaw query results/quick.db 'SELECT instance, k, variant, seconds FROM results' --csv",
       {database,
        {"SQL", "", "One SELECT statement", &given->sql, true},
        {"--csv", "", "Print CSV that is safe to open in a spreadsheet", &given->csv},
        {"--json", "", "Print a JSON array of objects", &given->json}},
       [given] { return query(*given); }},
      {"merge",
       "Add the runs of result databases to another",
       "seesaw merge results/all.db results/quick.db",
       {{"OUT_DB", "", "Created if it does not exist", &given->database, true},
        {"DB", "", "The databases to read", &given->sources, true}},
       [given] { return merge(*given); }},
      {"compare",
       "Print a variant's speed against the fastest other one",
       "seesaw compare results/quick.db --variant auto",
       {database, {"--variant", "NAME", "The variant to measure (default: auto)", &given->variant}},
       [given] { return compare(*given); }},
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
