#include "harness/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <set>
#include <sstream>

#include "graph/names.hpp"
#include "harness/data/fetch.hpp"
#include "harness/data/folders.hpp"
#include "harness/support/build_id.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

std::set<std::string> statuses_to_retry(const std::vector<std::string>& lists) {
  const std::vector<std::string> known(run_statuses.begin(), run_statuses.end());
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

void warn_of_missing(const Plan& plan) {
  std::vector<std::string> known;
  for (const CatalogueEntry& entry : catalogue()) known.push_back(entry.name);
  std::vector<std::string> to_fetch;
  for (const Instance& graph : plan.missing) {
    if (find_entry(graph.name) != nullptr) {
      to_fetch.push_back(graph.name);
    } else if (graph.name.find_first_of("/*?") != std::string::npos) {
      log_warning("skipping " + graph.name + ": no such file in " + plan.settings.folder);
    } else {
      log_warning("skipping " + graph.name + ": no such file in " + plan.settings.folder +
                  ", and no graph of that name; the nearest is " + nearest_name(graph.name, known));
    }
  }
  if (to_fetch.empty()) return;
  log_warning("skipping " + counted(to_fetch.size(), "missing graph") +
              " (see --data and --fetch): " + join(to_fetch, ", "));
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

}  // namespace

Sweep open_sweep(const SweepOptions& options) {
  if (options.jobs && (*options.jobs < 1 || *options.jobs > 4096)) {
    throw InputError("--jobs must be from 1 to 4096");
  }
  if (options.cutoff_seconds && !(*options.cutoff_seconds > 0 && *options.cutoff_seconds <= 1e9)) {
    throw InputError("--cutoff must be above 0 and at most 1000000000 seconds");
  }
  if (options.total_memory_mb == 0) throw InputError("--total-memory must be at least 1");
  Sweep sweep;
  sweep.config = read_config(find_config(options.config));
  Settings& settings = sweep.config.settings;
  settings.cutoff_seconds = options.cutoff_seconds.value_or(settings.cutoff_seconds);
  std::string file_name = settings.name + ".db";
  std::replace(file_name.begin(), file_name.end(), '/', '_');
  sweep.database = options.database.empty() ? "results/" + file_name : options.database;
  const Machine machine = this_machine();
  sweep.runner.jobs =
      options.jobs.value_or(sweep.config.jobs > 0 ? sweep.config.jobs : machine.cores);
  sweep.runner.memory =
      options.total_memory_mb ? *options.total_memory_mb * megabyte : machine.available / 10 * 9;
  return sweep;
}

void plan_sweep(Sweep& sweep, const SweepOptions& options) {
  const std::set<std::string> retry = statuses_to_retry(options.retry);
  std::set<std::uint32_t> only;
  for (const std::string& name : options.variants) {
    only.insert(variant_position(sweep.config.variants, name));
  }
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

  const std::vector<History> past =
      database ? histories(*database, plan) : std::vector<History>(plan.tasks.size());
  for (std::size_t i = 0; i < past.size(); ++i) {
    Task& task = plan.tasks[i];
    task.attempts = past[i].attempts;
    if (!only.empty() && !only.contains(task.variant)) continue;
    if (past[i].falls_short_of(plan.settings) || retry.contains(past[i].status)) {
      sweep.to_run.push_back(task);
    }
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
                  {"Cutoff:", shortest(cutoff) + " s"},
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
  Runner runner(sweep.plan, sweep.to_run, sweep.runner);
  ResultStore store(sweep.database, sweep.plan, sweep.hashes, role);
  log_info(sweep.plan.settings.name + ": " + std::to_string(sweep.to_run.size()) + " of " +
           counted(sweep.plan.tasks.size(), "run") + " to do with " +
           counted(sweep.runner.jobs, "job") + ", cutoff " +
           shortest(sweep.plan.settings.cutoff_seconds) + " s, into " + sweep.database.string());
  if (sweep.to_run.empty()) return {};
  store.begin_sweep(this_machine(), sweep.runner.jobs);
  SweepOutcome outcome{runner.run(store, interrupt), {}};
  for (const auto& [instance, reason] : runner.unreadable()) outcome.unreadable.push_back(reason);
  return outcome;
}

}  // namespace seesaw
