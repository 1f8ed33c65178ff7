#pragma once

#include <string_view>

#include "cli/slurm_argument.hpp"
#include "harness/slurm/spread.hpp"

namespace seesaw::cli {

/// The flags of `solve` that keep its state in a file, and spread it over a cluster.
struct CheckpointArgument {
  /// As given: an empty name, as from an unset variable, must not pass for no checkpoint.
  std::vector<std::string> file;
  std::optional<double> save_every;
  SlurmArgument slurm;
  bool dry_run = false;

  /// `others`, then these.
  std::vector<Option> options(std::vector<Option> others);
  /// Call it before the graph is loaded.
  void check(const SolveOptions& options) const;

  /// Shows its progress. Without these flags, it is a plain solve.
  Spread solve(const Graph& graph, const SolveOptions& options) const;

  using Members = std::vector<std::pair<std::string_view, std::string>>;
  using Rows = std::vector<std::vector<std::string>>;
  /// The `usual` JSON or table of the result, with what a checkpoint adds.
  Members members(const Spread& run, Members usual) const;
  Rows rows(const Spread& run, Rows usual) const;
  /// Says how to go on, after the result is printed.
  void advise(const Spread& run, bool json) const;
};

}  // namespace seesaw::cli
