#pragma once

#include <span>

#include "harness/slurm/site.hpp"

// Works out what to ask of Slurm. Whatever cannot fit the site throws InputError.
namespace seesaw {

struct MemoryRequest {
  std::int64_t task_mb = 0;  ///< For --mem; 0 to leave that out.
  std::int64_t runs_mb = 0;  ///< For the runs of a task together; 0 for what its node has free.
};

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
