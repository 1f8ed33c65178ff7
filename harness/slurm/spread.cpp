#include "harness/slurm/spread.hpp"

#include <algorithm>
#include <cmath>

#include "graph/names.hpp"
#include "harness/slurm/call.hpp"
#include "harness/slurm/jobs.hpp"
#include "harness/slurm/request.hpp"
#include "harness/slurm/solve_task.hpp"
#include "harness/slurm/submissions.hpp"
#include "harness/support/text.hpp"
#include "solvers/saving/divisions.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// Enough to end an easy solve, and to find a good k-plex and strategy for a hard one.
constexpr double first_run_seconds = 10;
/// A shorter task would wait longer than it works.
constexpr double least_task_seconds = 120;
/// A part may take this many times its forecast.
constexpr double forecast_slack = 3;
constexpr double task_start_minutes = 5;
/// Unasked, a task takes no longer, so that the work is shared out afresh each day.
constexpr double longest_usual_minutes = 24 * 60;

double forecast_of(const std::vector<Part>& parts) {
  double seconds = 0;
  for (const Part& part : parts) seconds += part.forecast_seconds;
  return seconds;
}

class Spreading {
 public:
  Spreading(CheckpointFile& file, SolveOptions options, const SpreadOptions& spread)
      : file_(file),
        whole_(file.checkpoint()),
        options_(std::move(options)),
        spread_(spread),
        wishes_(read_wishes(spread.slurm, options_.threads)),
        site_(ask_site(wishes_)),
        most_minutes_(time_limit_in_minutes(wishes_, site_)),
        most_tasks_(most_tasks(no_limit, wishes_, site_)) {}

  Spread run() {
    // The queue comes first: a task that is not in it has made its last save.
    auto queue = tasks_in_queue(divisions_home(file_));
    const std::optional<Division> division = merge_parts(file_);
    if (division && !whole_.finished()) {
      std::vector<int> ended;
      for (const int part : division->unfinished) {
        if (!queue[division->folder].contains(part)) ended.push_back(part);
      }
      warn_of_failures(*division, ended);
      if (ended.size() < division->unfinished.size()) return go_on_with(*division, ended);
    }
    if (division) dismiss(division->folder);
    return begin_afresh();
  }

 private:
  void warn_of_failures(const Division& division, const std::vector<int>& ended) const {
    const auto failed = std::count_if(ended.begin(), ended.end(),
                                      [&](int part) { return division.not_begun.contains(part); });
    if (failed == 0) return;
    file_.warn(counted(failed, "task") + " ended without saving any work; see the logs in " +
               division.folder.string());
  }

  /// A new division would void the work of the queued tasks, so an ended task can only be submitted
  /// again with the part that it has. Once most have ended, it pays to wait and divide afresh.
  Spread go_on_with(const Division& division, const std::vector<int>& ended) {
    Checkpoint copy = whole_;
    const double seconds = forecast_of(divided(copy, division.part_count));
    if (copy.finished()) {
      file_.save(whole_ = copy);
      dismiss(division.folder);
      return standing();
    }
    if (is_cancelled()) return standing();
    const std::size_t queued = division.unfinished.size() - ended.size();
    Outlook outlook = outlook_for(seconds, queued);
    outlook.text += "Still queued: " + counted(queued, "task") + ", as the jobs named " +
                    job_name(division.folder) + ".\n";
    if (2 * queued < division.part_count) {
      outlook.text += "Once they end, or you cancel them, what is left can be divided afresh.\n";
    } else if (!ended.empty()) {
      const JobArray array = array_for(division.folder, seconds / division.unfinished.size());
      describe(outlook, array, ended.size(), [&] { return submit_again(array, ended); });
    }
    return standing(outlook);
  }

  Spread begin_afresh() {
    const double seconds_due = first_run_seconds - whole_.effort().wall_seconds;
    if (seconds_due > 0 && !whole_.finished()) {
      SolveOptions first = options_;
      first.cutoff_seconds = std::min(seconds_due, options_.cutoff_seconds.value_or(seconds_due));
      first_run_ = solve_and_save(file_, first, spread_.save_every).result;
    }
    const std::vector<Part> parts = divided_to_fit();
    file_.save(whole_);
    if (parts.empty() || is_cancelled()) return standing();

    double longest = 0;
    for (const Part& part : parts) longest = std::max(longest, part.forecast_seconds);
    const JobArray array = array_for(new_submission(divisions_home(file_)), longest);
    Outlook outlook = outlook_for(forecast_of(parts), 0);
    describe(outlook, array, parts.size(), [&] {
      return submit_new_array(array, parts.size(), [&] {
        write_solve_tasks(array.folder, file_.graph(), options_, parts);
      });
    });
    return standing(outlook);
  }

  std::vector<Part> divided(Checkpoint& checkpoint, std::size_t count) const {
    if (checkpoint.finished()) return {};
    SolveOptions options = options_;
    options.cutoff_seconds.reset();
    options.on_progress = nullptr;
    return divide(file_.graph(), options, checkpoint, count);
  }

  /// Only a division gives the forecast that tells how many tasks are worth having.
  std::vector<Part> divided_to_fit() {
    if (wishes_.tasks) return divided(whole_, most_tasks_);
    const double usual = std::min(usual_task_count, most_tasks_);
    std::vector<Part> parts = divided(whole_, usual);
    const double seconds = forecast_of(parts) / wishes_.cpus;
    const double to_fit = std::ceil(seconds * forecast_slack / 60 / usual_minutes());
    const double worth_having = std::clamp(std::ceil(seconds / least_task_seconds), 1.0, usual);
    const double count = std::min<double>(std::max(to_fit, worth_having), most_tasks_);
    return parts.empty() || count == usual ? parts : divided(whole_, count);
  }

  double usual_minutes() const {
    return wishes_.minutes ? most_minutes_ : std::min<double>(most_minutes_, longest_usual_minutes);
  }

  JobArray array_for(const fs::path& folder, double core_seconds) const {
    const Graph& graph = file_.graph();
    const double seconds = std::min(core_seconds * forecast_slack / wishes_.cpus,
                                    options_.cutoff_seconds.value_or(INFINITY));
    const double needed = std::ceil(seconds / 60) + task_start_minutes;
    const std::int64_t minutes =
        wishes_.minutes ? most_minutes_ : std::min(needed, usual_minutes());
    std::vector<std::string> command = {slurm_solve_command, folder,
                                        "--threads=" + std::to_string(wishes_.cpus),
                                        "--save-every=" + fixed(spread_.save_every, 3)};
    if (minutes != no_limit) command.push_back("--minutes=" + std::to_string(minutes));
    if (options_.cutoff_seconds)
      command.push_back("--cutoff=" + fixed(*options_.cutoff_seconds, 6));
    const MemoryRequest memory =
        request_memory({{graph.vertex_count(), graph.edge_count()}}, 0, wishes_, site_);
    return {folder, wishes_, minutes, memory.task_mb, command};
  }

  Outlook outlook_for(double seconds_left, std::size_t queued) const {
    const double spent = whole_.effort().cpu_seconds;
    // An unfinished solve must not round to all done.
    const double share = spent > 0 ? std::min(spent / (spent + seconds_left), 0.99) : 0;
    return {share, seconds_left, queued};
  }

  /// Calls `submit`, unless this is a dry run.
  void describe(Outlook& outlook, const JobArray& array, std::size_t count,
                const std::function<SlurmJob()>& submit) const {
    if (spread_.dry_run) {
      outlook.text += "Slurm would get an array of " + counted(count, "task") + ".\n";
    } else {
      outlook.text += "Submitted " + counted(count, "task") + " as " + array_name(submit()) +
                      ". Logs: " + array.folder.string() + '\n';
      outlook.tasks_queued += count;
    }
    outlook.text += asking_text(array.wishes.cpus, array.memory_mb, array.minutes) + ".\n";
  }

  bool is_cancelled() const { return options_.cancel != nullptr && *options_.cancel; }

  /// The k-plex and the bound as they stand, with the times of the first run if that was now.
  Spread standing(std::optional<Outlook> outlook = {}) const {
    Checkpoint copy = whole_;
    SolveOptions at_once = options_;
    if (!whole_.finished()) at_once.cutoff_seconds = 0;
    SolveResult result = solve(file_.graph(), at_once, copy);
    result.tree_size = first_run_.tree_size;
    result.preprocess = first_run_.preprocess;
    result.search = first_run_.search;
    if (result.status == Status::optimal) outlook.reset();
    return {{result, whole_.effort()}, outlook};
  }

  CheckpointFile& file_;
  Checkpoint& whole_;
  SolveOptions options_;
  const SpreadOptions& spread_;
  Wishes wishes_;
  Site site_;
  std::int64_t most_minutes_;
  std::int64_t most_tasks_;
  SolveResult first_run_;
};

}  // namespace

Spread spread_solve(CheckpointFile& file, SolveOptions options, const SpreadOptions& spread) {
  options.threads = std::max(options.threads, 1);
  if (file.checkpoint().finished()) return {solve_and_save(file, options, spread.save_every)};
  if (!spread.dry_run) call_slurm({"sbatch", "--version"});
  return Spreading(file, std::move(options), spread).run();
}

}  // namespace seesaw
