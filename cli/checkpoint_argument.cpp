#include "cli/checkpoint_argument.hpp"

#include <cstdio>
#include <memory>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/time_left.hpp"
#include "graph/names.hpp"
#include "harness/slurm/solve_task.hpp"
#include "harness/slurm/wishes.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

void warn_under_status_line(const std::string& message) {
  show_status_line("");
  print_warnings({message});
}

}  // namespace

std::vector<Option> CheckpointArgument::options(std::vector<Option> others) {
  others.insert(others.end(),
                {{"--checkpoint", "FILE", "Keep the solve there, and go on from it", &file},
                 {"--save-every", "SECONDS", "Between its saves (default: 60)", &save_every}});
  others = slurm.options("Spread the checkpoint's solve over a Slurm job array", std::move(others));
  others.push_back({"--dry-run", "", "With --slurm: do all but submit", &dry_run});
  return others;
}

void CheckpointArgument::check(const SolveOptions& options) const {
  slurm.check();
  if (dry_run && !slurm.chosen) throw InputError("--dry-run needs --slurm");
  if (file.empty()) {
    if (slurm.chosen || save_every) throw InputError("--slurm and --save-every need --checkpoint");
    return;
  }
  if (options.variant.host != "auto") throw InputError("--checkpoint needs the variant auto");
  if (save_every && *save_every < least_seconds_between_saves) {
    throw InputError("--save-every must be at least " + fixed(least_seconds_between_saves, 3));
  }
  if (slurm.chosen) read_wishes(slurm.wanted, 1);
}

Spread CheckpointArgument::solve(const Graph& graph, const SolveOptions& options) const {
  if (file.empty()) return {{seesaw::solve(graph, ProgressLine(graph, options).options()), {}}};
  CheckpointFile kept(file.back(), graph, options, warn_under_status_line);
  const double every = save_every.value_or(Pauses().every_seconds);
  ProgressLine line(graph, options, kept.checkpoint().effort().cpu_seconds);
  if (slurm.chosen) return spread_solve(kept, line.options(), {slurm.wanted, every, dry_run});
  return {solve_and_save(kept, line.options(), every)};
}

void CheckpointArgument::advise(const Spread& run, bool json) const {
  if (file.empty()) return;
  std::fflush(stdout);
  const std::string name = printable(file.back());
  if (run.outlook) {
    const char* const next = run.outlook->tasks_queued == 0
                                 ? ""
                                 : "Run the same command again to merge their work and go on.\n";
    std::fputs((run.outlook->text + next).c_str(), json ? stderr : stdout);
  } else if (!run.solve.is_saved) {
    std::fprintf(stderr, "seesaw: %s lacks this run's latest work\n", name.c_str());
  } else if (run.solve.result.status != Status::optimal) {
    std::fprintf(stderr, "seesaw: saved in %s; the same command goes on from there\n",
                 name.c_str());
  }
}

auto CheckpointArgument::members(const Spread& run, Members usual) const -> Members {
  if (file.empty()) return usual;
  const TotalEffort& total = run.solve.total;
  usual.emplace_back("all_runs", json_object({{"runs", std::to_string(total.runs)},
                                              {"tree_size", std::to_string(total.tree_size)},
                                              {"seconds", fixed(total.wall_seconds, 6)},
                                              {"cpu_seconds", fixed(total.cpu_seconds, 6)}}));
  if (const auto& outlook = run.outlook) {
    usual.emplace_back(
        "slurm", json_object({{"share_done", rough_number(outlook->share_done)},
                              {"core_hours_left", rough_number(outlook->core_seconds_left / 3600)},
                              {"tasks_queued", std::to_string(outlook->tasks_queued)}}));
  }
  return usual;
}

auto CheckpointArgument::rows(const Spread& run, Rows usual) const -> Rows {
  if (file.empty()) return usual;
  const TotalEffort& total = run.solve.total;
  usual.push_back({"all runs", counted(total.runs, "run") + ", tree size " +
                                   std::to_string(total.tree_size) + ", " +
                                   fixed(total.wall_seconds, 3) + " s, " +
                                   fixed(total.cpu_seconds, 3) + " CPU s"});
  if (const auto& outlook = run.outlook) {
    usual.push_back(
        {"done", "about " + rough_number(100 * outlook->share_done) + "%, with roughly " +
                     rough_number(outlook->core_seconds_left / 3600) + " core hours left"});
  }
  return usual;
}

Command solve_task_command() {
  const auto task = std::make_shared<SolveTask>();
  return {.name = slurm_solve_command,
          .summary = "",
          .options = {{"FOLDER", "", "", &task->folder, true},
                      {"TASK", "", "", &task->number, true},
                      {"--threads", "N", "", &task->threads},
                      {"--minutes", "N", "", &task->minutes},
                      {"--cutoff", "SECONDS", "", &task->cutoff_seconds},
                      {"--save-every", "SECONDS", "", &task->save_every}},
          .run = [task] {
            const std::atomic<bool>& interrupt = catch_interrupt();
            run_solve_task(*task, interrupt);
            return interrupt ? exit_interrupted : exit_result;
          }};
}

}  // namespace seesaw::cli
