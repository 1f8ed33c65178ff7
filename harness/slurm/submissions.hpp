#pragma once

#include <map>
#include <set>
#include <span>
#include <tuple>

#include "harness/support/system.hpp"
#include "harness/sweep.hpp"

// Each submission has a folder under DATABASE.slurm/, its home. The folder holds for each task of
// the job array its part of the plan, its own database and its log.
namespace seesaw {

/// All that a task is told.
struct TaskPlan {
  Plan plan;
  std::int64_t runs_mb = 0;  ///< As in MemoryRequest.

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.plan, self.runs_mb);
  }
};

void write_task_plan(const std::filesystem::path& folder, int task, const Plan& whole,
                     std::span<const Task> runs, std::int64_t runs_mb);
TaskPlan read_task_plan(const std::filesystem::path& folder, int task);
std::filesystem::path task_database(const std::filesystem::path& folder, int task);

/// A name for the next submission's folder.
std::filesystem::path new_submission(const std::filesystem::path& home);

/// A job is named after its submission's folder. Unlike a job id, that is known before sbatch
/// returns, so a kill at that moment loses track of nothing.
std::string job_name(const std::filesystem::path& folder);

/// Notes whose queue to look in for the submission's tasks. Several names have commas between them.
void record_clusters(const std::filesystem::path& folder, const std::string& clusters);

/// The `local` cluster goes by no name: naming one needs an accounting database.
std::string recorded_clusters(const std::filesystem::path& folder, const std::string& local);

/// For each submission, its tasks that are waiting or running. Throws if a queue cannot be read.
std::map<std::filesystem::path, std::set<int>> tasks_in_queue(const std::filesystem::path& home);

/// Keeps a submission and the merge jobs from writing to the database at once.
Descriptor lock_home(const std::filesystem::path& home);

/// The same for a run in any plan.
using RunKey = std::tuple<std::string, std::string, int, std::uint32_t, int>;
RunKey run_key(const Plan& plan, const Task& task);

/// Merges the tasks that have ended, and returns the runs of those that have not.
std::set<RunKey> collect_earlier(const std::filesystem::path& database,
                                 const std::filesystem::path& home);

/// For a submission whose tasks have all ended. Returns the number of runs added.
std::size_t collect_ended(const std::filesystem::path& database,
                          const std::filesystem::path& folder);

}  // namespace seesaw
