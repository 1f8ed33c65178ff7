#pragma once

#include <atomic>
#include <deque>
#include <exception>

#include "harness/run/graph_cache.hpp"
#include "harness/run/judge.hpp"
#include "harness/run/keeper.hpp"
#include "harness/run/launcher.hpp"
#include "harness/run/progress.hpp"
#include "harness/run/scratch.hpp"
#include "harness/store/result_store.hpp"

namespace seesaw {

struct RunnerOptions {
  int jobs = 1;
  std::uint64_t memory = 0;  ///< Bytes for all runs together.
  /// How long to wait before storing an external run, in case it ended because of a signal that is
  /// on its way to us too.
  double settling_seconds = 0;
  /// The system would end a run that took more, so no higher limit applies.
  std::uint64_t memory_ceiling = UINT64_MAX;
};

/// Those that really apply.
RunLimits limits_of(const SweepSettings& settings, const RunnerOptions& options);

/// Runs tasks in parallel and stores each result.
class Runner {
 public:
  /// Throws InputError if a program is missing or one of the smaller graphs is broken.
  Runner(const Plan& plan, std::vector<Task> tasks, const RunnerOptions& options);

  /// Returns the number of runs stored. Comes back early, storing no interrupted run, once
  /// `interrupt` is set. Throws if the machine fails us, as with a full disk.
  std::size_t run(ResultStore& store, const std::atomic<bool>& interrupt);

  /// Why graphs had to be skipped, by their position in the plan.
  const std::map<std::uint32_t, std::string>& unreadable() const { return unreadable_; }

 private:
  void run_round(const std::vector<Task>& tasks);
  void attempt(const Task& task, Keeper& keeper);
  std::optional<RunRecord> execute(const Task& task, RunGraph& graph, Keeper& keeper);
  void cross_check(const Task& task, const Graph& graph, const RunRecord& run);
  bool is_stopping() const { return stop_ || *interrupt_; }

  const Plan& plan_;
  RunnerOptions options_;
  std::vector<Task> waiting_;
  std::map<std::uint32_t, Launcher> launchers_;
  std::map<std::uint32_t, Judge> judges_;
  Scratch scratch_;
  Gate gate_;
  GraphCache graphs_;
  std::deque<Keeper> keepers_;

  ResultStore* store_ = nullptr;
  SweepProgress* progress_ = nullptr;
  const std::atomic<bool>* interrupt_ = nullptr;
  std::atomic<bool> stop_ = false;
  std::atomic<bool> is_overloaded_ = false;
  std::mutex mutex_;
  std::exception_ptr failure_;
  /// For each instance and k, the runs of this sweep with the largest size and the least bound.
  struct Extremes {
    std::int64_t size = 0;
    std::int64_t upper_bound = INT64_MAX;
    Task finder;
    Task prover;
  };
  std::map<std::pair<std::uint32_t, int>, Extremes> extremes_;
  std::map<std::uint32_t, std::string> unreadable_;
};

}  // namespace seesaw
