#pragma once

#include "cli/command.hpp"
#include "harness/slurm/slurm.hpp"

namespace seesaw::cli {

/// --slurm, and the flags that say what to ask of the cluster.
struct SlurmArgument {
  bool chosen = false;
  SlurmOptions wanted;

  /// `others`, then these.
  std::vector<Option> options(const std::string& help, std::vector<Option> others);
  /// Throws InputError on a flag without --slurm.
  void check() const;
};

}  // namespace seesaw::cli
