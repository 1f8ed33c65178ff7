#pragma once

#include <atomic>
#include <filesystem>

#include "seesaw/checkpoint.hpp"

// One task of a solve that is spread over a cluster.
namespace seesaw {

/// The internal command that runs it.
inline constexpr const char* slurm_solve_command = "slurm-solve";

/// Writes all that the tasks need. The graph goes with it as it was read, so they need neither its
/// file nor the options for reading that.
void write_solve_tasks(const std::filesystem::path& folder, const Graph& graph,
                       const SolveOptions& options, const std::vector<Part>& parts);

struct SolveTask {
  std::string folder;
  int number = 0;
  int threads = 1;
  std::optional<int> minutes{};  ///< Slurm's limit.
  std::optional<double> cutoff_seconds{};
  std::optional<double> save_every{};
};

/// Works on the task's part until that is finished, the time is nearly up, `cancel` is set or the
/// division is dismissed.
void run_solve_task(const SolveTask& task, const std::atomic<bool>& cancel);

}  // namespace seesaw
