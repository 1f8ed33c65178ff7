#include "harness/run/executor.hpp"

#include <sys/wait.h>

#include <csignal>

#include "harness/support/log.hpp"
#include "harness/support/packing.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

/// However little of the machine a run gets, it ends after this many cutoffs.
constexpr double most_cutoffs_for_a_run = 10;

/// A shorter run says nothing of the machine's load.
constexpr double seconds_that_show_load = 1;

/// The trial's solution and bound are real. Its tree is no measure of the run, so it is left out.
RunRecord skipped_run(RunRecord trial, const Forecast& forecast, const KnownSize& known) {
  trial.stopped_by = "forecast";
  trial.tree_size.reset();
  trial.counters.clear();
  trial.message.clear();
  trial.forecast_tree_size = forecast.tree_size.value;
  trial.forecast_seconds = forecast.seconds.value;
  trial.forecast_incumbent = std::max(forecast.known.size, known.size);
  return trial;
}

}  // namespace

Executor::Executor(std::string name, RunRequest request, const Judge& judge, RunGraph& graph, int k,
                   Keeper& keeper, Context context)
    : name_(std::move(name)),
      request_(std::move(request)),
      judge_(judge),
      graph_(graph),
      k_(k),
      keeper_(keeper),
      context_(context) {}

RunRecord Executor::measure() {
  if (!context_.is_overloaded) return repeat_if_disturbed(run_once(request_));
  RunRecord run = run_patiently();
  // No patience helps a run that is never resumed.
  return last_.ended_suspended ? repeat_if_disturbed(std::move(run)) : run;
}

RunRecord Executor::skip_or_measure(const KnownSize& known) {
  RunRequest brief = request_;
  brief.cutoff_seconds *= trial_share;
  RunRecord trial = run_once(brief);
  if (trial.status != "timeout") return repeat_if_disturbed(std::move(trial));

  const KnownSize best = better_known(known, {static_cast<std::size_t>(trial.size.value_or(0))});
  const std::optional<Forecast> forecast = hopeless_forecast(best);
  const double cost = last_.wall_seconds + (forecast ? 0 : trial.process_seconds);
  RunRecord run = forecast ? skipped_run(std::move(trial), *forecast, best) : measure();
  run.forecast_cost_seconds = cost;
  return run;
}

bool Executor::was_shut_down() const {
  const int status = last_.wait_status;
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128;
  return status == 0 || signal == SIGTERM || signal == SIGKILL || signal == SIGHUP ||
         signal == SIGINT;
}

const ProcessOutcome& Executor::start(const RunRequest& request) {
  std::optional<ProcessOutcome> outcome;
  // A keeper that someone killed is no fault of the run's, unless it happens again.
  for (int tries = 0; tries < 2 && !outcome && !context_.stop; ++tries) {
    last_started_at_ = utc_now();
    outcome = keeper_.run(request, context_.stop);
  }
  if (!outcome) outcome.emplace().wait_status = SIGKILL;
  if (!outcome->keeper_failure.empty()) throw std::runtime_error(outcome->keeper_failure);
  graph_.observe_memory(outcome->peak_memory);
  return last_ = std::move(*outcome);
}

RunRecord Executor::run_once(const RunRequest& request) {
  RunRecord run = judge_.record(start(request), graph_, k_, request.memory_limit);
  run.started_at = last_started_at_;
  return run;
}

/// Our own solvers get back the time that they lose: the keeper stops them in place of their clock.
/// An external one may have a clock of its own, and would pass for finished when that runs out.
RunRecord Executor::run_patiently() {
  RunRequest patient = request_;
  if (patient.command.empty()) {
    patient.signal_after_seconds = request_.cutoff_seconds;
    patient.most_lost_seconds = (most_cutoffs_for_a_run - 1) * request_.cutoff_seconds;
    patient.cutoff_seconds *= most_cutoffs_for_a_run;
  }
  RunRecord run = run_once(patient);
  if (run.lost_seconds > 0) {
    if (!context_.is_overloaded.exchange(true)) {
      log_warning("the machine is overloaded; use fewer --jobs, or stop other programs");
    }
  } else if (run.status == "timeout" || run.seconds > seconds_that_show_load) {
    context_.is_overloaded = false;
  }
  return run;
}

RunRecord Executor::repeat_if_disturbed(RunRecord first) {
  const bool is_disturbed =
      first.lost_seconds > 0 || (first.status == "timeout" && last_.ended_suspended);
  // No delay explains these two.
  if (!is_disturbed || first.status == "wrong" || first.status == "memout" || context_.stop) {
    return first;
  }
  log_warning(name_ +
              (first.lost_seconds > 0 ? " was suspended or starved of CPU, and could not run for " +
                                            duration_text(first.lost_seconds)
                                      : " was still suspended at its cutoff") +
              "; running it again");
  RunRecord second = run_patiently();
  return first.status == "optimal" && second.status == "timeout" ? first : second;
}

/// A forecast that fails in any way leaves a doubt, and so the run is made.
std::optional<Forecast> Executor::hopeless_forecast(const KnownSize& known) {
  RunRequest request = request_;
  request.forecast_from = known;
  const ProcessOutcome& outcome = start(request);
  if (outcome.wait_status != 0 || outcome.output.empty()) return std::nullopt;
  return unpack<Forecast>(outcome.output);
}

}  // namespace seesaw
