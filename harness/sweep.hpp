#pragma once

#include <atomic>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/plan.hpp"
#include "harness/run/runner.hpp"

namespace seesaw {

struct SweepOptions {
  std::string config;
  std::string database;  ///< Empty for results/NAME.db.
  std::string data;
  std::optional<int> jobs;
  std::optional<double> cutoff_seconds;
  std::optional<int> total_memory_mb;
  std::vector<std::string> retry;     ///< Statuses, or lists of them with commas.
  std::vector<std::string> variants;  ///< If any, only these are run.
  std::optional<double> run_out;      ///< Runs skipped on a forecast of fewer seconds are made.
  bool skip_hopeless = false;
  bool no_skip_hopeless = false;
  bool fetch = false;
  bool dry_run = false;
};

/// A config, checked and set against what its database already holds.
struct Sweep {
  Config config;
  std::filesystem::path database;
  FileHashes hashes;
  Plan plan;
  std::vector<History> past;  ///< For each task of the plan.
  std::vector<Task> to_run;
  std::set<std::uint32_t> only_variants;  ///< If any, the others are left for later.
  RunnerOptions runner;
};

/// What --retry takes: the statuses, and "skipped".
std::vector<std::string> retry_choices();

/// Reads the config and applies the options to it. Throws InputError.
Sweep open_sweep(const SweepOptions& options);

/// Fills in the plan and what is left to run. A dry run writes nothing.
void plan_sweep(Sweep& sweep, const SweepOptions& options);

/// Fills in `to_run` afresh, as plan_sweep() does. Memouts are judged by `sweep.runner`.
void choose_runs(Sweep& sweep, const SweepOptions& options);

/// The plan and its worst-case time, for --dry-run.
std::string describe_plan(const Sweep& sweep);

struct SweepOutcome {
  std::size_t stored = 0;
  /// Why graphs were left out, by their position in the plan.
  std::map<std::uint32_t, std::string> unreadable;
};

/// Makes the runs. If it skips any, it then judges again those that a better solution has
/// overtaken, and audits a sample.
SweepOutcome run_sweep(const Sweep& sweep, ResultStore::Role role,
                       const std::atomic<bool>& interrupt);

}  // namespace seesaw
