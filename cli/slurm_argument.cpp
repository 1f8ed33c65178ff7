#include "cli/slurm_argument.hpp"

namespace seesaw::cli {

std::vector<Option> SlurmArgument::options(const std::string& help, std::vector<Option> others) {
  others.insert(
      others.end(),
      {{"--slurm", "", help, &chosen},
       {"--partition", "NAME", "Slurm partition", &wanted.partition},
       {"--account", "NAME", "Slurm account", &wanted.account},
       {"--time", "LIMIT", "Slurm time limit of each task (default: what the plan needs)",
        &wanted.time_limit},
       {"--tasks", "N", "Tasks in the job array (default: 200, or what fits)", &wanted.tasks},
       {"--sbatch", "FLAG", "One more flag for the array, as in --sbatch=--exclusive",
        &wanted.more}});
  return others;
}

void SlurmArgument::check() const {
  const bool has_flag = wanted.tasks || !wanted.more.empty() ||
                        !(wanted.partition + wanted.account + wanted.time_limit).empty();
  if (has_flag && !chosen) {
    throw InputError("--partition, --account, --time, --tasks and --sbatch need --slurm");
  }
}

}  // namespace seesaw::cli
