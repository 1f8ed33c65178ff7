#include "harness/run/runner.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <future>

#include "harness/data/known_sizes.hpp"
#include "harness/run/executor.hpp"
#include "harness/support/log.hpp"

namespace seesaw {

RunLimits limits_of(const SweepSettings& settings, const RunnerOptions& options) {
  // Even without a limit, a runaway must cost one row and not the machine.
  const std::uint64_t asked =
      settings.memory_mb > 0 ? settings.memory_mb * megabyte : options.memory;
  return {settings.cutoff_seconds,
          static_cast<std::int64_t>(std::min(asked, options.memory_ceiling) / megabyte),
          settings.skip_hopeless};
}

Runner::Runner(const Plan& plan, std::vector<Task> tasks, const RunnerOptions& options)
    : plan_(plan),
      options_(options),
      waiting_(std::move(tasks)),
      gate_(options.memory, options.jobs),
      graphs_(plan, scratch_.path(), gate_) {
  for (const Task& task : waiting_) {
    launchers_.try_emplace(task.variant, plan, task.variant);
    judges_.try_emplace(task.variant, plan.variants[task.variant], plan.settings.cutoff_seconds);
  }
  graphs_.read_ahead(waiting_);
}

std::size_t Runner::run(ResultStore& store, const std::atomic<bool>& interrupt) {
  SweepProgress progress(waiting_.size(), plan_.settings.cutoff_seconds, options_.jobs);
  store_ = &store;
  progress_ = &progress;
  interrupt_ = &interrupt;
  graphs_.on_read([&](std::uint32_t instance, const GraphAsRead& reading) {
    store.record_reading(instance, reading);
  });
  for (int job = 0; job < options_.jobs; ++job) keepers_.emplace_back(scratch_.path());

  auto work = std::async(std::launch::async, [&] {
    // Tasks that another sweep has claimed come round again, until it has stored or dropped them.
    while (!waiting_.empty() && !is_stopping()) {
      run_round(std::exchange(waiting_, {}));
      if (!waiting_.empty()) sleep_seconds(0.1);
    }
  });
  for (int tick = 0; work.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready;
       ++tick) {
    if (interrupt) stop_ = true;
    if (tick % 10 == 0) progress.redraw();
  }
  keepers_.clear();
  work.get();
  if (failure_) std::rethrow_exception(failure_);
  return progress.stored();
}

void Runner::run_round(const std::vector<Task>& tasks) {
  graphs_.expect(tasks);
  std::size_t next = 0;
  const auto pick = [&](tbb::flow_control& flow) {
    if (next == tasks.size() || is_stopping()) flow.stop();
    return next++;
  };
  const auto perform = [&](std::size_t position) {
    Keeper& keeper = keepers_.at(tbb::this_task_arena::current_thread_index());
    try {
      // Should a graph reader use TBB, its waiting thread must not take up another run.
      tbb::this_task_arena::isolate([&] { attempt(tasks[position], keeper); });
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
      stop_ = true;
    }
    graphs_.finish(tasks[position]);
  };
  // The threads only wait for their keepers, so there may be more of them than cores.
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, options_.jobs);
  tbb::task_arena(options_.jobs).execute([&] {
    tbb::parallel_pipeline(
        options_.jobs,
        tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, pick) &
            tbb::make_filter<std::size_t, void>(tbb::filter_mode::parallel, perform));
  });
}

void Runner::attempt(const Task& task, Keeper& keeper) {
  const ResultStore::Claim claim = store_->claim(task);
  if (claim == ResultStore::Claim::already_run) return progress_->dropped();
  if (claim == ResultStore::Claim::held_by_another) {
    const std::lock_guard lock(mutex_);
    return waiting_.push_back(task);
  }
  try {
    const std::shared_ptr<RunGraph> graph = graphs_.get(task);
    if (const auto run = execute(task, *graph, keeper)) {
      store_->add(task, *run);
      progress_->finished(task_name(plan_, task), *run, task.mode == Task::Mode::audit);
      if (!run->failed()) cross_check(task, graph->input().graph, *run);
    }
  } catch (const InputError& error) {
    const std::lock_guard lock(mutex_);
    if (unreadable_.emplace(task.instance, error.what()).second) log_error(error.what());
    progress_->dropped();
  }
  store_->release(task);
}

// The database is checked as a whole at the end, but that may be a month away.
void Runner::cross_check(const Task& task, const Graph& graph, const RunRecord& run) {
  const auto finding = check_known_sizes(
      {plan_.instances[task.instance].name, graph.vertex_count(), graph.edge_count(), task.k,
       plan_.variants[task.variant].name, run.size, run.upper_bound, !run.vertices.empty()});
  if (finding) (finding->is_news ? log_info : log_error)(finding->sentence);

  const std::lock_guard lock(mutex_);
  Extremes& known = extremes_[{task.instance, task.k}];
  if (known.upper_bound < known.size) return;
  if (run.size && *run.size > known.size) {
    known.size = *run.size;
    known.finder = task;
  }
  if (run.upper_bound && *run.upper_bound < known.upper_bound) {
    known.upper_bound = *run.upper_bound;
    known.prover = task;
  }
  if (known.upper_bound >= known.size) return;
  log_error("DISAGREEMENT: " + task_name(plan_, known.prover) + " bounds the size by " +
            std::to_string(known.upper_bound) + ", but " + task_name(plan_, known.finder) +
            " found " + std::to_string(known.size));
}

std::optional<RunRecord> Runner::execute(const Task& task, RunGraph& graph, Keeper& keeper) {
  const SweepVariant& variant = plan_.variants[task.variant];
  const std::uint64_t limit = limits_of(plan_.settings, options_).memory_mb * megabyte;
  Launcher& launcher = launchers_.at(task.variant);
  Executor executor(task_name(plan_, task), launcher.request(task, graph.file_for(variant), limit),
                    judges_.at(task.variant), graph, task.k, keeper, {stop_, is_overloaded_});
  const std::string program_hash = launcher.program_hash();

  const Gate::Pass pass(gate_, std::min(graph.expected_memory(), limit), variant.threads);
  RunRecord run = task.mode == Task::Mode::skip_if_hopeless
                      ? executor.skip_or_measure(store_->best_known(task))
                      : executor.measure();
  run.program_hash = program_hash;
  if (!is_stopping() && run.status == "crash" && executor.was_shut_down()) sleep_seconds(0.25);
  if (variant.is_external()) sleep_seconds(options_.settling_seconds);
  // An external solver that caught the same signal as we did may pass for finished.
  if (is_stopping() && (run.failed() || variant.is_external())) return std::nullopt;
  if (run.failed()) scratch_.require_room();
  return run;
}

}  // namespace seesaw
