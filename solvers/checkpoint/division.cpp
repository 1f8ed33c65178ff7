// Shares a checkpoint's tasks out among parts.

#include "solvers/auto/auto.hpp"
#include "solvers/checkpoint/contents.hpp"
#include "solvers/engine/search/refining.hpp"

namespace seesaw {
namespace checkpoints {
namespace {

using Contents = Checkpoint::Contents;
using engine::Remains;

/// A part that has none of the tasks of `searched` yet.
Contents empty_part(const Contents& whole, const Remains& searched, std::size_t number) {
  return {.question = whole.question,
          .remains = {.best = searched.best,
                      .bound = searched.bound,
                      .order = searched.order,
                      .hints = searched.hints},
          .bound_source = whole.bound_source,
          .division = whole.division,
          .part = number};
}

/// Replaces the tasks of `searched`, which is within `whole`, by finer ones, and gives each to the
/// part that has least so far. Returns the parts' forecast work.
std::vector<double> share_out(const Graph& graph, SolveOptions options, Contents& whole,
                              Remains& searched, std::size_t count,
                              const engine::Settings& settings) {
  Contents all = empty_part(whole, searched, 0);
  all.remains.tasks = searched.tasks;
  options.containing = all.required();
  options.on_progress = {};
  SolveState state(graph, options);
  state.offer(searched.best);
  state.prove_upper_bound(searched.bound);
  std::vector<engine::WeighedTask> tasks;
  engine::Auto solver(graph, settings, state, all.remains);
  solver.advance(0);
  if (const engine::RootSearch* search = solver.deciding_search(); !state.proved()) {
    tasks = refine(search->roots, search->strategy, count, settings);
  }

  std::vector<double> loads(std::min(count, tasks.size()));
  searched.tasks.clear();
  for (auto& [task, work] : tasks) {
    const auto lightest = std::ranges::min_element(loads);
    *lightest += std::max(work, 1.0);
    task.part = static_cast<std::uint32_t>(lightest - loads.begin());
    searched.tasks.push_back(std::move(task));
  }
  std::ranges::stable_sort(searched.tasks, {}, &engine::Task::part);
  searched.best = state.best();
  searched.bound = tasks.empty() ? state.best_size() : state.upper_bound();
  const PhaseTime time = state.elapsed();
  whole.effort += {{0, state.nodes(), time.wall_seconds, time.cpu_seconds}, state.work()};
  return loads;
}

double work_per_second(const Contents::Effort& effort) {
  // Less says more about the set-up than about the search.
  constexpr double least_seconds = 0.5;
  return effort.cpu_seconds < least_seconds
             ? engine::tuning::work_per_second
             : static_cast<double>(effort.work + 1) / effort.cpu_seconds;
}

}  // namespace

std::vector<Part> divide(const Graph& graph, const SolveOptions& options, Checkpoint& whole,
                         std::size_t count, const engine::Settings& settings) {
  const SolveState clock(graph, options);
  while (!whole.finished() && clock.with_time_left().cutoff_seconds != 0.0 && !clock.cancelled()) {
    Contents next = whole.contents();
    next.end_division();
    Remains* const searched = next.remains.searched();
    if (searched == nullptr || next.remains.within) {
      const std::uint64_t work = engine::tuning::moments_to_first_plan * settings.moment;
      run(graph, clock.with_time_left(), whole, {}, {settings, work, true});
      continue;
    }
    std::vector<double> loads;
    try {
      loads = share_out(graph, clock.with_time_left(), next, *searched, count, settings);
    } catch (const Interrupted&) {
      break;
    }
    next.settle(whole.contents().remains.bound);
    std::vector<Part> parts;
    if (const Remains* const left = next.remains.searched()) {
      next.shares.assign(loads.size(), {left->bound});
      next.division = hash_of(Checkpoint(next).text());
      auto task = left->tasks.begin();
      for (std::size_t number = 0; number < loads.size(); ++number) {
        Contents part = empty_part(next, *left, number);
        for (; task != left->tasks.end() && task->part == number; ++task) {
          part.remains.tasks.emplace_back(*task).part = 0;
        }
        parts.push_back(
            {Checkpoint(std::move(part)), loads[number] / work_per_second(next.effort)});
      }
    }
    whole = Checkpoint(std::move(next));
    if (!parts.empty()) return parts;
  }
  return {};
}

}  // namespace checkpoints

std::vector<Part> divide(const Graph& graph, const SolveOptions& options, Checkpoint& whole,
                         std::size_t count) {
  if (count == 0) throw InputError("a solve cannot be divided into 0 parts");
  checkpoints::check_run(graph, options, whole, false);
  return checkpoints::divide(graph, options, whole, std::min<std::size_t>(count, 1 << 20), {});
}

}  // namespace seesaw
