#include "harness/slurm/slurm.hpp"

#include <algorithm>

#include "graph/names.hpp"
#include "harness/data/folders.hpp"
#include "harness/slurm/call.hpp"
#include "harness/slurm/jobs.hpp"
#include "harness/slurm/request.hpp"
#include "harness/slurm/submissions.hpp"
#include "harness/store/connection.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t merge_memory_mb = 512;
constexpr std::int64_t merge_start_minutes = 15;
constexpr std::int64_t runs_merged_a_minute = 10'000;

/// What a sweep asks of Slurm, and why.
struct SlurmRequest {
  Wishes wishes;
  Site site;
  MemoryRequest memory;
  TimeRequest time{};
};

RunnerOptions runner_of_task(int jobs, std::int64_t runs_mb) {
  // Slurm signals every process of a cancelled job, and a solver may answer before we are told.
  RunnerOptions runner{.jobs = jobs, .memory = runs_mb * megabyte, .settling_seconds = 0.1};
  if (runs_mb > 0) runner.memory_ceiling = runner.memory;
  return runner;
}

/// Also chooses the runs again: a memout is judged by a task's memory, not by this machine's.
SlurmRequest begin_request(Sweep& sweep, const SweepOptions& options, const SlurmOptions& slurm) {
  const Wishes wishes = read_wishes(sweep, options, slurm);
  const Site site = ask_site(wishes);
  const MemoryRequest memory = request_memory(sweep.plan, wishes, site);
  const RunnerOptions here =
      std::exchange(sweep.runner, runner_of_task(wishes.jobs, memory.runs_mb));
  choose_runs(sweep, options);
  sweep.runner = here;
  return {wishes, site, memory};
}

std::string array_text(const TimeRequest& time) {
  return counted(time.tasks, "task") + ", each of at most " +
         duration_text(std::min(time.worst_seconds, 60.0 * time.minutes)) + ".\n";
}

std::string resources_text(const Sweep& sweep, const SlurmRequest& request) {
  const auto& [wishes, site, memory, time] = request;
  const std::int64_t run_limit_mb = sweep.plan.settings.memory_mb;
  std::string text = asking_text(wishes.cpus, memory.task_mb, time.minutes);
  if (memory.runs_mb > 0 && (run_limit_mb == 0 || run_limit_mb > memory.runs_mb)) {
    text += "; a run above " + std::to_string(memory.runs_mb) + " MB is a memout";
  }
  if (time.worst_seconds > 60.0 * time.minutes) {
    text += ".\nIf its runs all time out, a task needs " + duration_text(time.worst_seconds) +
            ". One that reaches its time limit keeps the runs that it has finished: run the same "
            "command again for the rest";
  }
  return text + ".\n";
}

SlurmJob submit_runs(const Sweep& sweep, const SlurmRequest& request, const fs::path& folder) {
  const TimeRequest& time = request.time;
  const auto write_plans = [&] {
    for (std::size_t task = 0; task < time.tasks; ++task) {
      write_task_plan(folder, task, sweep.plan, share_of(sweep, task, time.tasks),
                      request.memory.runs_mb);
    }
  };
  return submit_new_array({folder,
                           request.wishes,
                           time.minutes,
                           request.memory.task_mb,
                           {slurm_task_command, folder, std::to_string(request.wishes.jobs)}},
                          time.tasks, write_plans);
}

std::string submit_merge(const Sweep& sweep, const SlurmRequest& request, const fs::path& folder,
                         const SlurmJob& array) {
  Wishes wishes = request.wishes;
  // What the array was allowed is within every limit, known or not.
  const std::int64_t minutes = std::min(
      merge_start_minutes + std::ssize(sweep.to_run) / runs_merged_a_minute, request.time.minutes);
  try {
    if (!array.cluster.empty()) wishes.clusters = array.cluster;
    return submit_job(folder, wishes, minutes, std::min(merge_memory_mb, request.memory.task_mb),
                      {"--job-name=seesaw-merge", log_flag(folder, "merge.log"),
                       "--dependency=afterany:" + array.id},
                      {slurm_merge_command, fs::absolute(sweep.database), folder})
        .id;
  } catch (const std::runtime_error& error) {
    throw std::runtime_error("job array " + array.id +
                             " is submitted, but the job that merges it is not (" + error.what() +
                             "); once the array has ended, run the same command again to merge it");
  }
}

}  // namespace

std::string submit_sweep(Sweep& sweep, const SweepOptions& options, const SlurmOptions& slurm) {
  read_wishes(sweep, options, slurm);  // Bad options are refused before anything is written.
  require_writable(sweep.database);
  if (holds_database(sweep.database)) const Database check(sweep.database, Database::Access::write);
  call_slurm({"sbatch", "--version"});
  const fs::path home = fs::absolute(sweep.database).string() + ".slurm";
  const Descriptor lock = lock_home(home);
  const std::set<RunKey> queued = collect_earlier(sweep.database, home);
  plan_sweep(sweep, options);
  SlurmRequest request = begin_request(sweep, options, slurm);
  const std::size_t waiting = std::erase_if(
      sweep.to_run, [&](const Task& task) { return queued.contains(run_key(sweep.plan, task)); });
  if (!sweep.to_run.empty()) request.time = request_time(sweep, request.wishes, request.site);
  {
    const Runner check(sweep.plan, sweep.to_run, sweep.runner);
    const ResultStore record(sweep.database, sweep.plan, sweep.hashes,
                             ResultStore::Role::submission);
  }
  const std::string note = waiting == 0 ? "" : "Still queued: " + counted(waiting, "run") + ".\n";
  if (sweep.to_run.empty()) return note + "Nothing to submit.\n";

  const fs::path folder = new_submission(home);
  const SlurmJob array = submit_runs(sweep, request, folder);
  const std::string merge = submit_merge(sweep, request, folder, array);
  return note + "Submitted " + counted(sweep.to_run.size(), "run") + " as " + array_name(array) +
         " of " + array_text(request.time) + "Job " + merge + " then merges them into " +
         sweep.database.string() + ". Logs: " + folder.string() + '\n' +
         resources_text(sweep, request);
}

std::string preview_submission(Sweep& sweep, const SweepOptions& options,
                               const SlurmOptions& slurm) {
  SlurmRequest request = begin_request(sweep, options, slurm);
  if (sweep.to_run.empty()) return "";
  request.time = request_time(sweep, request.wishes, request.site);
  return "\nSlurm would get an array of " + array_text(request.time) +
         resources_text(sweep, request);
}

Sweep open_slurm_task(const fs::path& folder, int task, int jobs) {
  TaskPlan part = read_task_plan(folder, task);
  Sweep sweep;
  sweep.database = task_database(folder, task);
  sweep.plan = std::move(part.plan);
  // If Slurm has requeued the task, the runs that it stored before are skipped as they come up.
  sweep.to_run = sweep.plan.tasks;
  sweep.runner = runner_of_task(jobs, part.runs_mb);
  const Machine node = this_machine();
  if (part.runs_mb == 0) sweep.runner.memory = node.available / 10 * 9;
  sweep.runner.memory_ceiling = std::min(sweep.runner.memory_ceiling, node.memory);
  return sweep;
}

std::size_t merge_submission(const fs::path& database, const fs::path& folder) {
  const Descriptor lock = lock_home(folder.parent_path());
  return collect_ended(database, folder);
}

}  // namespace seesaw
