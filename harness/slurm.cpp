#include "harness/slurm.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <set>
#include <sstream>
#include <tuple>

#include "graph/names.hpp"
#include "harness/data/folders.hpp"
#include "harness/store/merge.hpp"
#include "harness/support/hash.hpp"
#include "harness/support/log.hpp"
#include "harness/support/packing.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view plan_mark = "seesaw plan 1\n";

// Names and paths reach the jobs as arguments and files, so no shell ever reads them.
constexpr const char* job_script =
    "#!/bin/sh\nexec \"$@\" ${SLURM_ARRAY_TASK_ID:+\"$SLURM_ARRAY_TASK_ID\"}\n";

fs::path task_file(const fs::path& folder, int task, const char* extension) {
  return folder / ("task-" + std::to_string(task) + extension);
}

/// Ours, less the variables by which a user's profile would hide jobs or nodes from us, and those
/// by which the merge job would pass for a task of an array.
std::vector<std::string> environment_for_slurm() {
  constexpr std::array dropped = {"SQUEUE_", "SINFO_", "SLURM_ARRAY_", "SBATCH_ARRAY_INX="};
  std::vector<std::string> kept;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const auto starts_it = [&](const char* start) {
      return std::string_view(*variable).starts_with(start);
    };
    if (std::none_of(dropped.begin(), dropped.end(), starts_it)) kept.emplace_back(*variable);
  }
  return kept;
}

/// Returns the standard output. Slurm's own complaints go straight to the user.
std::string call(const std::vector<std::string>& command) {
  Pipe output;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output.writer.get(), STDOUT_FILENO);
  pid_t process = 0;
  const int failure = posix_spawnp(&process, command[0].c_str(), &actions, nullptr,
                                   argument_pointers(command).data(),
                                   argument_pointers(environment_for_slurm()).data());
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw std::runtime_error("cannot run " + command[0] + ": " + std::strerror(failure) +
                             "; --slurm needs Slurm's commands on PATH");
  }
  output.writer.close();
  std::string text = read_up_to(output.reader.get(), SIZE_MAX);
  int status = 0;
  waitpid(process, &status, 0);
  if (status != 0) throw std::runtime_error(command[0] + " failed");
  return text;
}

Plan read_plan(const fs::path& folder, int task) {
  const fs::path file = task_file(folder, task, ".plan");
  const std::string bytes = read_file(file);
  if (!bytes.starts_with(plan_mark)) {
    throw InputError(file.string() + ": missing, or not a plan of this version of seesaw");
  }
  return unpack<Plan>(std::string_view(bytes).substr(plan_mark.size()));
}

int task_count(const fs::path& folder) {
  int count = 0;
  while (fs::exists(task_file(folder, count, ".plan"))) ++count;
  return count;
}

/// Leaves out the databases of `running` tasks, which only their own machine may open.
std::size_t merge_tasks(const fs::path& database, const fs::path& folder,
                        const std::set<int>& running) {
  std::size_t added = 0;
  for (int task = 0, count = task_count(folder); task < count; ++task) {
    const fs::path shard = task_file(folder, task, ".db");
    if (running.contains(task) || !holds_database(shard)) continue;
    try {
      added += merge_databases(database, {shard});
    } catch (const InputError& error) {
      log_warning(std::string(error.what()) + "; its runs count as not done");
    }
  }
  return added;
}

using RunKey = std::tuple<std::string, std::string, int, std::uint32_t, int>;

RunKey key_of(const Plan& plan, const Task& task) {
  const Instance& instance = plan.instances[task.instance];
  const SweepVariant& variant = plan.variants[task.variant];
  return {instance.hash + instance.name, variant.definition + variant.name, task.k, task.shuffle,
          task.repeat};
}

/// A job is named after its submission's folder. Unlike a job id, that is known before sbatch
/// returns, so a kill at that moment loses track of nothing.
std::string job_name(const fs::path& folder) { return "seesaw-" + folder.filename().string(); }

/// Merges the tasks that have ended, and returns the runs of those that have not.
std::set<RunKey> collect_earlier(const fs::path& database, const fs::path& home) {
  std::map<std::string, std::set<int>> running;
  std::istringstream queue(call({"squeue", "--noheader", "--all", "--array", "--format=%K %j"}));
  for (std::string index, name; queue >> index && std::getline(queue >> std::ws, name);) {
    if (std::isdigit(index[0]) != 0) running[name].insert(std::atoi(index.c_str()));
  }
  std::set<RunKey> queued;
  for (const fs::directory_entry& entry : fs::directory_iterator(home)) {
    const fs::path& folder = entry.path();
    if (!fs::is_directory(folder)) continue;
    merge_tasks(database, folder, running[job_name(folder)]);
    for (const int task : running[job_name(folder)]) {
      const Plan part = read_plan(folder, task);
      for (const Task& run : part.tasks) queued.insert(key_of(part, run));
    }
  }
  return queued;
}

/// Neighbouring runs stay together, so that a task reads few graphs.
void write_plans(const Sweep& sweep, const fs::path& folder, std::size_t tasks) {
  for (std::size_t task = 0; task < tasks; ++task) {
    Plan part{sweep.plan.settings, {}, sweep.plan.variants, {}, {}};
    const std::size_t total = sweep.to_run.size();
    for (std::size_t i = total * task / tasks; i < total * (task + 1) / tasks; ++i) {
      Task run = sweep.to_run[i];
      if (part.tasks.empty() || run.instance != sweep.to_run[i - 1].instance) {
        part.instances.push_back(sweep.plan.instances[run.instance]);
      }
      run.instance = part.instances.size() - 1;
      part.tasks.push_back(run);
    }
    write_file(task_file(folder, task, ".plan"), std::string(plan_mark) + pack(part));
  }
}

/// Slurm reads the whole path as a pattern. A backslash anywhere turns %a off, and the tasks then
/// share one log.
std::string log_flag(const fs::path& folder, const std::string& name) {
  const char special = folder.string().find('\\') == std::string::npos ? '%' : '\\';
  std::string flag = "--output=";
  for (const char letter : folder.string()) flag.append(letter == special ? 2 : 1, letter);
  return flag + '/' + name;
}

std::string submit(const fs::path& folder, const SlurmOptions& slurm,
                   const std::vector<std::string>& flags, const std::vector<std::string>& command) {
  std::vector<std::string> line = {"sbatch", "--parsable", "--open-mode=append",
                                   "--chdir=" + folder.string()};
  if (!slurm.partition.empty()) line.push_back("--partition=" + slurm.partition);
  if (!slurm.account.empty()) line.push_back("--account=" + slurm.account);
  if (!slurm.time_limit.empty()) line.push_back("--time=" + slurm.time_limit);
  line.insert(line.end(), flags.begin(), flags.end());
  line.insert(line.end(), {(folder / "job.sh").string(), program_path().string()});
  line.insert(line.end(), command.begin(), command.end());
  const std::string reply = call(line);
  return reply.substr(0, reply.find_first_of(";\n"));
}

/// A node whose memory is not configured reports 1 MB, and any --mem is then refused.
bool slurm_knows_memory() {
  std::istringstream sizes(call({"sinfo", "--noheader", "--all", "--exact", "--format=%m"}));
  for (std::int64_t size = 0; sizes >> size;) {
    if (size > 1) return true;
  }
  return false;
}

std::string submit_merge(const Sweep& sweep, const SlurmOptions& slurm, const fs::path& folder,
                         const std::string& array) {
  try {
    return submit(folder, slurm,
                  {"--job-name=seesaw-merge", log_flag(folder, "merge.log"),
                   "--dependency=afterany:" + array},
                  {slurm_merge_command, fs::absolute(sweep.database), folder});
  } catch (const std::runtime_error& error) {
    throw std::runtime_error("job array " + array +
                             " is submitted, but the job that merges it is not (" + error.what() +
                             "); once the array has ended, run the same command again to merge it");
  }
}

std::string submit_jobs(const Sweep& sweep, const SlurmOptions& slurm, const fs::path& folder,
                        int jobs) {
  // Slurm's default MaxArraySize is 1001, and many sites allow fewer jobs than that.
  const std::size_t tasks = std::min<std::size_t>(slurm.tasks.value_or(200), sweep.to_run.size());
  write_plans(sweep, folder, tasks);
  write_file(folder / "job.sh", job_script);
  int threads = 1;
  for (const Task& run : sweep.to_run) {
    threads = std::max(threads, sweep.plan.variants[run.variant].threads);
  }
  std::vector<std::string> flags = {"--array=0-" + std::to_string(tasks - 1),
                                    log_flag(folder, "task-%a.log"),
                                    "--cpus-per-task=" + std::to_string(std::max(jobs, threads))};
  if (const std::int64_t memory_mb = sweep.plan.settings.memory_mb;
      memory_mb > 0 && slurm_knows_memory()) {
    // The task itself holds the parsed graph, and Slurm must not step in before our own limit does.
    flags.push_back("--mem=" + std::to_string(memory_mb * jobs + memory_mb / 4 + 128) + 'M');
  }
  flags.insert(flags.end(), slurm.more.begin(), slurm.more.end());
  flags.push_back("--job-name=" + job_name(folder));
  const std::string array =
      submit(folder, slurm, flags, {slurm_task_command, folder, std::to_string(jobs)});
  const std::string merge = submit_merge(sweep, slurm, folder, array);
  const double longest =
      std::ceil(std::ceil(static_cast<double>(sweep.to_run.size()) / tasks) / jobs);
  return "Submitted " + counted(sweep.to_run.size(), "run") + " as job array " + array + " of " +
         counted(tasks, "task") + ", each of at most " +
         duration_text(longest * sweep.plan.settings.cutoff_seconds) + ".\nJob " + merge +
         " then merges them into " + sweep.database.string() + ". Logs: " + folder.string() + '\n';
}

/// Keeps a submission and the merge jobs from writing to the database at once.
Descriptor lock_home(const fs::path& home) {
  fs::create_directories(home);
  Descriptor lock(open((home / "lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  flock(lock.get(), LOCK_EX);
  return lock;
}

}  // namespace

std::string submit_sweep(Sweep& sweep, const SweepOptions& options, const SlurmOptions& slurm) {
  if (slurm.tasks == 0) throw InputError("--tasks must be at least 1");
  if (holds_database(sweep.database)) const Database check(sweep.database, Database::Access::write);
  call({"sbatch", "--version"});
  const fs::path home = fs::absolute(sweep.database).string() + ".slurm";
  const Descriptor lock = lock_home(home);
  const std::set<RunKey> queued = collect_earlier(sweep.database, home);
  plan_sweep(sweep, options);
  const std::size_t waiting = std::erase_if(
      sweep.to_run, [&](const Task& task) { return queued.contains(key_of(sweep.plan, task)); });
  {
    const Runner check(sweep.plan, sweep.to_run, sweep.runner);
    const ResultStore record(sweep.database, sweep.plan, sweep.hashes,
                             ResultStore::Role::submission);
  }
  const std::string note = waiting == 0 ? "" : "Still queued: " + counted(waiting, "run") + ".\n";
  if (sweep.to_run.empty()) return note + "Nothing to submit.\n";
  const fs::path folder = home / (utc_now().substr(0, 10) + '-' + unique_id().substr(0, 8));
  fs::create_directory(folder);
  return note + submit_jobs(sweep, slurm, folder, options.jobs.value_or(1));
}

Sweep open_slurm_task(const fs::path& folder, int task, int jobs) {
  Sweep sweep;
  sweep.database = task_file(folder, task, ".db");
  sweep.plan = read_plan(folder, task);
  // If Slurm has requeued the task, the runs that it stored before are skipped as they come up.
  sweep.to_run = sweep.plan.tasks;
  // Slurm signals every process of a cancelled job, and a solver may answer before we are told.
  sweep.runner = {
      .jobs = jobs, .memory = this_machine().available / 10 * 9, .settling_seconds = 0.1};
  return sweep;
}

std::size_t merge_submission(const fs::path& database, const fs::path& folder) {
  const Descriptor lock = lock_home(folder.parent_path());
  return merge_tasks(database, folder, {});
}

}  // namespace seesaw
