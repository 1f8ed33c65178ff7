#pragma once

#include <atomic>

#include "harness/run/graph_cache.hpp"
#include "harness/run/judge.hpp"
#include "harness/run/keeper.hpp"
#include "harness/run/launcher.hpp"

namespace seesaw {

/// Carries out one task: a trial and a forecast if it may be skipped, the run itself, and a second
/// try if the machine disturbed the first. Each is a process of its own.
class Executor {
 public:
  /// What the tasks of a sweep share.
  struct Context {
    const std::atomic<bool>& stop;
    /// Whether the last second try was disturbed too. Trying twice is then a waste.
    std::atomic<bool>& is_overloaded;
  };

  Executor(std::string name, RunRequest request, const Judge& judge, RunGraph& graph, int k,
           Keeper& keeper, Context context);

  RunRecord measure();

  /// As measure(), or a skipped run.
  RunRecord skip_or_measure(const KnownSize& known);

  /// Whether the last process may have ended because the machine or the Slurm job is shutting down.
  bool was_shut_down() const;

 private:
  const ProcessOutcome& start(const RunRequest& request);
  RunRecord run_once(const RunRequest& request);
  RunRecord run_patiently();
  RunRecord repeat_if_disturbed(RunRecord first);
  std::optional<Forecast> hopeless_forecast(const KnownSize& known);

  std::string name_;
  RunRequest request_;
  const Judge& judge_;
  RunGraph& graph_;
  int k_;
  Keeper& keeper_;
  Context context_;
  ProcessOutcome last_;
  std::string last_started_at_;
};

}  // namespace seesaw
