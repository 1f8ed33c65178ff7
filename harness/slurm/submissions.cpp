#include "harness/slurm/submissions.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <cstring>
#include <sstream>

#include "harness/slurm/call.hpp"
#include "harness/slurm/site.hpp"
#include "harness/store/merge.hpp"
#include "harness/support/hash.hpp"
#include "harness/support/log.hpp"
#include "harness/support/packing.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// Changes with the members of TaskPlan and of what it holds.
constexpr std::string_view plan_mark = "seesaw plan 2\n";
constexpr const char* clusters_file = "clusters";

fs::path task_file(const fs::path& folder, int task, const char* extension) {
  return folder / ("task-" + std::to_string(task) + extension);
}

/// Leaves out the databases of `running` tasks, which only their own machine may open.
std::size_t merge_tasks(const fs::path& database, const fs::path& folder,
                        const std::set<int>& running) {
  std::size_t added = 0;
  for (int task = 0; fs::exists(task_file(folder, task, ".plan")); ++task) {
    const fs::path shard = task_database(folder, task);
    if (running.contains(task) || !holds_database(shard)) continue;
    try {
      added += merge_databases(database, {shard});
    } catch (const InputError& error) {
      log_warning(std::string(error.what()) + "; its runs count as not done");
    }
  }
  return added;
}

/// The tasks in the queue, by the name of their job.
std::map<std::string, std::set<int>> queued_tasks(const std::string& clusters,
                                                  const std::vector<fs::path>& folders) {
  std::vector<std::string> names;
  names.reserve(folders.size());
  for (const fs::path& folder : folders) names.push_back(job_name(folder));
  std::string listing;
  try {
    listing = call_slurm({"squeue", "--noheader", "--all", "--array", "--name=" + join(names, ","),
                          "--format=%K %j"},
                         clusters);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(
        std::string(error.what()) + ", so nothing is submitted: earlier tasks may still be queued" +
        (clusters.empty() ? ""
                          : " on cluster " + clusters + ". If they have all ended, delete " +
                                (folders.front() / clusters_file).string()));
  }
  std::map<std::string, std::set<int>> tasks;
  for (const std::string_view line : split_lines(listing)) {
    std::istringstream words{std::string(line)};
    std::string index;
    std::string name;
    if (words >> index >> name && std::isdigit(index[0]) != 0) {
      tasks[name].insert(std::atoi(index.c_str()));
    }
  }
  return tasks;
}

std::map<std::string, std::vector<fs::path>> submissions_by_cluster(const fs::path& home) {
  std::map<std::string, std::vector<fs::path>> submissions;
  const std::string local = local_cluster();
  for (const fs::directory_entry& entry : fs::directory_iterator(home)) {
    if (!entry.is_directory()) continue;
    submissions[recorded_clusters(entry.path(), local)].push_back(entry.path());
  }
  return submissions;
}

}  // namespace

void write_task_plan(const fs::path& folder, int task, const Plan& whole,
                     std::span<const Task> runs, std::int64_t runs_mb) {
  TaskPlan part{{whole.settings, {}, whole.variants, {}, {}}, runs_mb};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    if (i == 0 || runs[i].instance != runs[i - 1].instance) {
      part.plan.instances.push_back(whole.instances[runs[i].instance]);
    }
    part.plan.tasks.push_back(runs[i]);
    part.plan.tasks.back().instance = part.plan.instances.size() - 1;
  }
  write_file(task_file(folder, task, ".plan"), std::string(plan_mark) + pack(part));
}

TaskPlan read_task_plan(const fs::path& folder, int task) {
  const fs::path file = task_file(folder, task, ".plan");
  const std::string bytes = read_file(file);
  if (!bytes.starts_with(plan_mark)) {
    throw InputError(file.string() +
                     ": missing, or not a plan of this version of seesaw; let the jobs named " +
                     job_name(folder) + " end or cancel them, then submit again");
  }
  return unpack<TaskPlan>(std::string_view(bytes).substr(plan_mark.size()));
}

fs::path task_database(const fs::path& folder, int task) { return task_file(folder, task, ".db"); }

fs::path new_submission(const fs::path& home) {
  return home / (utc_now().substr(0, 10) + '-' + unique_id().substr(0, 8));
}

std::string job_name(const fs::path& folder) { return "seesaw-" + folder.filename().string(); }

void record_clusters(const fs::path& folder, const std::string& clusters) {
  // By way of another name, so that a kill leaves the old note or the new one.
  const fs::path draft = folder / ".clusters";
  write_file(draft, clusters);
  fs::rename(draft, folder / clusters_file);
}

std::string recorded_clusters(const fs::path& folder, const std::string& local) {
  const std::string clusters = read_file(folder / clusters_file);
  return clusters == local ? "" : clusters;
}

std::map<fs::path, std::set<int>> tasks_in_queue(const fs::path& home) {
  std::map<fs::path, std::set<int>> queue;
  if (!fs::exists(home)) return queue;
  for (const auto& [clusters, folders] : submissions_by_cluster(home)) {
    auto tasks = queued_tasks(clusters, folders);
    for (const fs::path& folder : folders) queue[folder] = tasks[job_name(folder)];
  }
  return queue;
}

Descriptor lock_home(const fs::path& home) {
  fs::create_directories(home);
  const fs::path file = home / "lock";
  Descriptor lock(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (flock(lock.get(), LOCK_EX) != 0) {
    log_warning("cannot lock " + file.string() + " (" + std::strerror(errno) +
                "); submit from one shell at a time, and not while a merge job runs");
  }
  return lock;
}

RunKey run_key(const Plan& plan, const Task& task) {
  const Instance& instance = plan.instances[task.instance];
  const SweepVariant& variant = plan.variants[task.variant];
  return {instance.hash + instance.name, variant.definition + variant.name, task.k, task.shuffle,
          task.repeat};
}

std::set<RunKey> collect_earlier(const fs::path& database, const fs::path& home) {
  std::set<RunKey> queued;
  for (const auto& [folder, tasks] : tasks_in_queue(home)) {
    merge_tasks(database, folder, tasks);
    for (const int task : tasks) {
      const Plan part = read_task_plan(folder, task).plan;
      for (const Task& run : part.tasks) queued.insert(run_key(part, run));
    }
  }
  return queued;
}

std::size_t collect_ended(const fs::path& database, const fs::path& folder) {
  // Later submissions need not reach this one's cluster, which may be gone by then.
  fs::remove(folder / clusters_file);
  return merge_tasks(database, folder, {});
}

}  // namespace seesaw
