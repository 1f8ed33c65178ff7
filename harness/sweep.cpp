#include "harness/sweep.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <set>
#include <sstream>

#include "graph/names.hpp"
#include "harness/audit.hpp"
#include "harness/data/fetch.hpp"
#include "harness/data/folders.hpp"
#include "harness/missing_graphs.hpp"
#include "harness/store/connection.hpp"
#include "harness/store/readings.hpp"
#include "harness/support/build_id.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

std::set<std::string> statuses_to_retry(const std::vector<std::string>& lists) {
  const std::vector<std::string> known = retry_choices();
  std::set<std::string> statuses;
  std::istringstream words(join(lists, ","));
  for (std::string word; std::getline(words, word, ',');) {
    statuses.insert(known[find_name("--retry status", word, known)]);
  }
  return statuses;
}

void fetch_missing(const Config& config, const std::string& data) {
  GraphFinder finder(data);
  fetch_graphs(graphs_to_fetch(config, finder),
               {.folder = finder.download_folder(),
                .on_start = [](const std::string& name) { log_info("fetching " + name); },
                .on_note = log_info,
                .on_problem = log_warning});
}

void warn_of_other_builds(Database& database) {
  auto others = database.statement(R"(
    SELECT DISTINCT build_id FROM sweeps WHERE build_id <> ? AND id IN (SELECT sweep_id FROM runs))",
                                   build_id());
  while (others.executeStep()) {
    log_warning("the database has runs of build " + others.getColumn(0).getString() +
                ", and this is build " + build_id() + "; they are kept, and may not be comparable");
  }
}

void warn_of_changed_programs(Database& database, const Plan& plan) {
  for (std::uint32_t i = 0; i < plan.variants.size() && !plan.tasks.empty(); ++i) {
    const SweepVariant& variant = plan.variants[i];
    if (!variant.is_external()) continue;
    std::string hash;
    try {
      hash = Launcher(plan, i).program_hash();
    } catch (const InputError&) {
      continue;  // The runner says why, if the program is needed.
    }
    auto others = database.statement(
        "SELECT count(*) FROM results WHERE variant = ? AND variant_definition = ? AND "
        "program_hash <> ?",
        variant.name, variant.definition, hash);
    others.executeStep();
    if (const std::int64_t count = others.getColumn(0).getInt64(); count > 0) {
      log_warning("the program of " + variant.name + " has changed since " +
                  counted(count, "stored run") +
                  "; to measure it again, add --retry optimal,timeout --variant " + variant.name);
    }
  }
}

/// A twentieth of the machine or the cgroup is left for the sweep itself.
std::uint64_t memory_ceiling(const Machine& machine) {
  rlimit address_space{RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &address_space);
  return std::min<std::uint64_t>(machine.memory / 20 * 19, address_space.rlim_cur);
}

bool is_selected(const Sweep& sweep, const Task& task) {
  return sweep.only_variants.empty() || sweep.only_variants.contains(task.variant);
}

/// The runs that skipping still calls for. The audit waits until every skip stands.
std::vector<Task> follow_ups(const Sweep& sweep, const Plan& plan, std::vector<History> past) {
  std::vector<Task> tasks;
  for (std::size_t i = 0; i < past.size(); ++i) {
    Task task = plan.tasks[i];
    task.mode = Task::Mode::skip_if_hopeless;
    if (!is_selected(sweep, task)) past[i] = {};
    if (past[i].is_overtaken_by(task.known) &&
        past[i].allows_skipping(plan.settings.cutoff_seconds)) {
      tasks.push_back(task);
    }
  }
  return tasks.empty() ? audits_due(plan, past) : tasks;
}

}  // namespace

std::vector<std::string> retry_choices() {
  std::vector<std::string> choices(run_statuses.begin(), run_statuses.end());
  choices.emplace_back("skipped");
  return choices;
}

Sweep open_sweep(const SweepOptions& options) {
  if (options.jobs && (*options.jobs < 1 || *options.jobs > 4096)) {
    throw InputError("--jobs must be from 1 to 4096");
  }
  if (options.cutoff_seconds && !(*options.cutoff_seconds > 0 && *options.cutoff_seconds <= 1e9)) {
    throw InputError("--cutoff must be above 0 and at most 1000000000 seconds");
  }
  if (options.run_out && !(*options.run_out > 0)) throw InputError("--run-out must be above 0");
  if (options.total_memory_mb == 0) throw InputError("--total-memory must be at least 1");
  if (options.skip_hopeless && options.no_skip_hopeless) {
    throw InputError("give only one of --skip-hopeless and --no-skip-hopeless");
  }
  Sweep sweep;
  sweep.config = read_config(find_config(options.config));
  SweepSettings& settings = sweep.config.settings;
  settings.cutoff_seconds = options.cutoff_seconds.value_or(settings.cutoff_seconds);
  settings.skip_hopeless =
      options.skip_hopeless || (settings.skip_hopeless && !options.no_skip_hopeless);
  for (const std::string& name : options.variants) {
    sweep.only_variants.insert(variant_position(sweep.config.variants, name));
  }
  statuses_to_retry(options.retry);  // A misspelling is reported before any download.
  std::string file_name = settings.name + ".db";
  std::replace(file_name.begin(), file_name.end(), '/', '_');
  sweep.database = options.database.empty() ? "results/" + file_name : options.database;
  const Machine machine = this_machine();
  sweep.runner.jobs =
      options.jobs.value_or(sweep.config.jobs > 0 ? sweep.config.jobs : machine.cores);
  sweep.runner.memory =
      options.total_memory_mb ? *options.total_memory_mb * megabyte : machine.available / 10 * 9;
  sweep.runner.memory_ceiling = memory_ceiling(machine);
  return sweep;
}

void plan_sweep(Sweep& sweep, const SweepOptions& options) {
  require_writable(sweep.database);
  std::optional<Database> database;
  if (holds_database(sweep.database)) {
    // Opening for writing also repairs a database whose creation was cut short.
    database.emplace(sweep.database,
                     options.dry_run ? Database::Access::read : Database::Access::write);
    sweep.hashes = stored_hashes(*database);
    warn_of_other_builds(*database);
  }
  if (options.fetch && !options.dry_run) fetch_missing(sweep.config, options.data);
  GraphFinder finder(options.data);
  Plan& plan = sweep.plan = make_plan(sweep.config, finder, sweep.hashes);
  warn_of_missing(plan);

  if (database) {
    match_readings(*database, plan.instances);
    for (const Instance& instance : plan.instances) log_reader_warnings(instance, instance.reading);
    warn_of_changed_programs(*database, plan);
  }
  sweep.past = database ? read_histories(*database, plan) : std::vector<History>(plan.tasks.size());
  choose_runs(sweep, options);
}

void choose_runs(Sweep& sweep, const SweepOptions& options) {
  const Plan& plan = sweep.plan;
  const std::set<std::string> retry = statuses_to_retry(options.retry);
  const RunLimits limits = limits_of(plan.settings, sweep.runner);
  sweep.to_run.clear();
  for (std::size_t i = 0; i < plan.tasks.size(); ++i) {
    Task task = plan.tasks[i];
    const History& past = sweep.past[i];
    const bool is_run_out = past.is_skipped && past.forecast_seconds < options.run_out.value_or(0);
    const bool is_retried =
        is_run_out || retry.contains(past.status) || (past.is_skipped && retry.contains("skipped"));
    if (!is_selected(sweep, task) || !(is_retried || past.falls_short_of(limits))) continue;
    if (limits.skip_hopeless && !is_run_out && !plan.variants[task.variant].is_external() &&
        past.allows_skipping(limits.cutoff_seconds)) {
      task.mode = Task::Mode::skip_if_hopeless;
    }
    sweep.to_run.push_back(task);
  }
  if (sweep.to_run.empty() && limits.skip_hopeless) {
    sweep.to_run = follow_ups(sweep, plan, sweep.past);
  }
}

std::string describe_plan(const Sweep& sweep) {
  const Plan& plan = sweep.plan;
  std::vector<std::set<int>> k_values(plan.instances.size());
  std::vector<std::size_t> planned(plan.instances.size());
  std::vector<std::size_t> left(plan.instances.size());
  for (const Task& task : plan.tasks) {
    k_values[task.instance].insert(task.k);
    ++planned[task.instance];
  }
  double core_runs = 0;
  for (const Task& task : sweep.to_run) {
    ++left[task.instance];
    core_runs += std::min(plan.variants[task.variant].threads, sweep.runner.jobs);
  }
  std::vector<std::vector<std::string>> rows = {{"graph", "k", "runs", "to run"}};
  for (std::size_t i = 0; i < planned.size(); ++i) {
    std::vector<std::string> values;
    for (const int k : k_values[i]) values.push_back(std::to_string(k));
    rows.push_back({plan.instances[i].name, join(values, " "), std::to_string(planned[i]),
                    std::to_string(left[i])});
  }
  std::vector<std::string> variants;
  variants.reserve(plan.variants.size());
  for (const SweepVariant& variant : plan.variants) variants.push_back(variant.name);
  const double cutoff = plan.settings.cutoff_seconds;
  const std::string worst_case = duration_text(std::ceil(core_runs / sweep.runner.jobs) * cutoff) +
                                 " with " + counted(sweep.runner.jobs, "job") + ", " +
                                 duration_text(core_runs * cutoff) + " of core time";
  return aligned(rows, 2) + '\n' +
         aligned({{"Graphs:", std::to_string(plan.instances.size()) + ", and " +
                                  std::to_string(plan.missing.size()) + " missing"},
                  {"Variants:", join(variants, ", ")},
                  {"Runs:", std::to_string(plan.tasks.size()) + " planned, " +
                                std::to_string(sweep.to_run.size()) + " to run"},
                  {"Cutoff:", shortest(cutoff) + " s" +
                                  (plan.settings.skip_hopeless ? ", skipping hopeless runs" : "")},
                  {"Worst case:", worst_case},
                  {"Database:", sweep.database.string()}},
                 2);
}

SweepOutcome run_sweep(const Sweep& sweep, ResultStore::Role role,
                       const std::atomic<bool>& interrupt) {
  // A closed log must not end the sweep, and a limit on file size is reported as a full disk.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Had our parent left this ignored, we could not wait for children.
  std::signal(SIGCHLD, SIG_DFL);
  const SweepSettings& settings = sweep.plan.settings;
  const RunLimits limits = limits_of(settings, sweep.runner);
  std::optional<Runner> runner(std::in_place, sweep.plan, sweep.to_run, sweep.runner);
  ResultStore store(sweep.database, sweep.plan, sweep.hashes, role);
  log_info(settings.name + ": " + std::to_string(sweep.to_run.size()) + " of " +
           counted(sweep.plan.tasks.size(), "run") + " to do with " +
           counted(sweep.runner.jobs, "job") + ", cutoff " + shortest(settings.cutoff_seconds) +
           " s, into " + sweep.database.string());
  if (limits.memory_mb < settings.memory_mb) {
    log_warning("memory_mb is more than this machine allows; the limit is " +
                std::to_string(limits.memory_mb) + " MB");
  }
  SweepOutcome outcome;
  for (std::vector<Task> tasks = sweep.to_run; !tasks.empty();) {
    if (tasks.front().mode == Task::Mode::audit) {
      log_info("audit: running " + counted(tasks.size(), "skipped run") + " to the cutoff");
    }
    if (!runner) runner.emplace(sweep.plan, tasks, sweep.runner);
    store.begin_pass(this_machine(), sweep.runner.jobs, limits);
    outcome.stored += runner->run(store, interrupt);
    outcome.unreadable.insert(runner->unreadable().begin(), runner->unreadable().end());
    runner.reset();
    if (!settings.skip_hopeless || interrupt) break;
    Plan now = sweep.plan;
    tasks = follow_ups(sweep, now, read_histories(store.database(), now));
    std::erase_if(tasks,
                  [&](const Task& task) { return outcome.unreadable.contains(task.instance); });
    if (!tasks.empty() && tasks.front().mode != Task::Mode::audit) {
      log_info("judging " + counted(tasks.size(), "skipped run") + " again, from larger solutions");
    }
  }
  return outcome;
}

}  // namespace seesaw
