#pragma once

#include <span>

#include "harness/slurm/site.hpp"

// Works out what to ask of Slurm. Whatever cannot fit the site throws InputError.
namespace seesaw {

/// Many sites allow a user no more than a few hundred jobs, by limits that only their accounting
/// database knows. So an array grows past the usual size only to fit a time limit.
inline constexpr std::int64_t usual_task_count = 200;

/// The most tasks that an array may have, for work that falls into so many pieces.
std::int64_t most_tasks(std::int64_t pieces, const Wishes& wishes, const Site& site);

/// The longest that a task may take.
std::int64_t time_limit_in_minutes(const Wishes& wishes, const Site& site);

struct GraphSize {
  std::uint64_t vertices;
  std::uint64_t edges;
};

struct MemoryRequest {
  std::int64_t task_mb = 0;  ///< For --mem; 0 to leave that out.
  std::int64_t runs_mb = 0;  ///< For the runs of a task together; 0 for what its node has free.
};

/// For runs on these graphs. A `run_limit_mb` of 0 is none.
MemoryRequest request_memory(const std::vector<GraphSize>& graphs, std::int64_t run_limit_mb,
                             const Wishes& wishes, const Site& site);

/// It depends on the whole plan and not on what is left of it, so every run gets the same limit.
MemoryRequest request_memory(const Plan& plan, const Wishes& wishes, const Site& site);

struct TimeRequest {
  std::size_t tasks = 0;
  std::int64_t minutes = 0;  ///< For --time.
  double worst_seconds = 0;  ///< Of the longest task, if every run takes its whole cutoff.
};

TimeRequest request_time(const Sweep& sweep, const Wishes& wishes, const Site& site);

/// The runs of one of `tasks` tasks. Neighbouring runs stay together, so that it reads few graphs.
std::span<const Task> share_of(const Sweep& sweep, std::size_t task, std::size_t tasks);

}  // namespace seesaw
