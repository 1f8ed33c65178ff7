#pragma once

#include <filesystem>
#include <functional>

#include "harness/slurm/wishes.hpp"

// Hands jobs to sbatch. Each runs one of this program's commands in its submission's folder.
namespace seesaw {

struct SlurmJob {
  std::string id;
  std::string cluster;  ///< Empty for this machine's own.
};

/// A `memory_mb` of 0 leaves that to Slurm.
SlurmJob submit_job(const std::filesystem::path& folder, const Wishes& wishes, std::int64_t minutes,
                    std::int64_t memory_mb, const std::vector<std::string>& flags,
                    const std::vector<std::string>& command);

/// The flag that sends a job's output to `name` in the folder.
std::string log_flag(const std::filesystem::path& folder, const std::string& name);

struct JobArray {
  std::filesystem::path folder;
  Wishes wishes;
  std::int64_t minutes = 0;
  std::int64_t memory_mb = 0;
  std::vector<std::string> command;  ///< Each task adds its number.
};

/// Makes the folder, has `write_files` fill it, and submits the tasks from 0 to `count` - 1. A
/// failure leaves no folder.
SlurmJob submit_new_array(const JobArray& array, std::size_t count,
                          const std::function<void()>& write_files);

/// Submits some tasks of an earlier array once more, to the cluster that took it.
SlurmJob submit_again(JobArray array, const std::vector<int>& tasks);

/// Such as "job array 41 on cluster far".
std::string array_name(const SlurmJob& array);

/// Such as "Each task asks for 1 core, 500 MB and 12 min".
std::string asking_text(int cpus, std::int64_t memory_mb, std::int64_t minutes);

}  // namespace seesaw
