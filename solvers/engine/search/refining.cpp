#include "solvers/engine/search/refining.hpp"

#include "solvers/engine/sampling/stratified_sampler.hpp"
#include "solvers/engine/search/thinned_search.hpp"

namespace seesaw::engine {
namespace {

class Refiner {
 public:
  Refiner(const Roots& roots, std::size_t strategy, const Settings& settings)
      : settings_(settings),
        strategy_(strategy),
        open_(roots.make_opener()),
        sampled_{.state = roots.state, .make_opener = [this] { return std::ref(open_); }},
        meter_(roots.state),
        context_{meter_, Incumbent(roots.state), settings.moment, strategies[strategy]} {}

  /// The task's work, from samples that take about so many moments. Nothing if that finished it.
  /// Where no sample reaches the end, as on the lists, `guess` stands in.
  std::optional<double> weigh(const Task& task, double moments, double guess) {
    using namespace tuning;
    const double budget = std::clamp(moments, least_moments_to_weigh, most_moments_to_weigh) *
                          static_cast<double>(settings_.moment);
    const std::optional<OpenNode> node = open(task);
    const Allowance allowance(meter_, static_cast<std::uint64_t>(budget / 4));
    if (!node || node->search(*settings_.kernel, context_)) return std::nullopt;
    return node->on_lists ? std::max(guess, budget) : forecast({task}, budget, guess);
  }

  /// The work of all `tasks`, from samples that take about `budget`.
  double forecast(std::vector<Task> tasks, double budget, double guess) {
    SamplePlan plan{.size = sampled_.state.best_size(), .most_work = 10 * budget};
    WeightedMean mean;
    double spent = 0;
    sampled_.tasks = std::move(tasks);
    survey_roots(sampled_, strategy_, 0, settings_, [&](const PreparedSearch& search) {
      StratifiedSampler(search, ++seed_)
          .draw_ever_wider(plan, {budget / 2, 4}, [&](const TreeSample& sample) {
            mean.add(sample.complete ? sample.work : std::max(sample.work, guess), plan.width);
            spent += sample.spent;
            return spent + sample.spent < budget;
          });
    });
    return mean.value();
  }

  /// Takes the first step of the task's search, and returns what is then open.
  std::vector<Task> split(const Task& task) {
    std::optional<OpenNode> node = open(task);
    if (!node) return {};
    if (node->on_lists) {
      while (node->path.branches.empty()) {
        const Allowance step(meter_, 1);
        if (node->search(*settings_.kernel, context_)) return {};
        node->path = node->on_lists->path();
      }
      return node->tasks();
    }
    if (task.symmetric) {
      if (const auto with_first = OrbitBranching(settings_).split(node->problem, meter_)) {
        return {with_first->task(true), node->problem.task(true)};
      }
    }
    // It polls at every node, and gives this one the rules that the top of a tree gets.
    SearchContext context{meter_, Incumbent(sampled_.state), 1, strategies[strategy_]};
    context.expected_nodes = Meter::unlimited;
    context.should_pause = [&, start = meter_.nodes] { return meter_.nodes >= start + 2; };
    settings_.kernel->search(node->problem, context);
    std::vector<Task> tasks;
    for (const Subproblem& problem : context.handed_over) tasks.push_back(problem.task(false));
    return tasks;
  }

 private:
  std::optional<OpenNode> open(const Task& task) {
    meter_.check_in_if_due();
    return context_.incumbent.refresh() ? open_(task, context_.incumbent.to_beat, meter_)
                                        : std::nullopt;
  }

  const Settings& settings_;
  std::size_t strategy_;
  Roots::Opener open_;
  Roots sampled_;
  Meter meter_;
  SearchContext context_;
  std::uint64_t seed_ = 0;
};

}  // namespace

std::vector<WeighedTask> refine(const Roots& roots, std::size_t strategy, std::size_t parts,
                                const Settings& settings) {
  assert(roots.floor == 0);
  Refiner refiner(roots, strategy, settings);
  std::vector<WeighedTask> heap;
  double total = 0;
  const auto add = [&](const std::vector<Task>& tasks, double moments, double guess) {
    for (const Task& task : tasks) {
      const std::optional<double> work = refiner.weigh(task, moments, guess);
      if (!work) continue;
      heap.push_back({task, *work});
      std::ranges::push_heap(heap, {}, &WeighedTask::work);
      total += *work;
    }
  };
  const auto moment = static_cast<double>(settings.moment);
  const double first_moments =
      std::min(tuning::moments_to_weigh_all, static_cast<double>(roots.earlier.search) / moment);
  add(roots.tasks, first_moments / static_cast<double>(roots.tasks.size()), 0);
  // A split leaves two tasks to weigh, and there are about two splits for each that is wanted.
  constexpr double weighings_per_task = 4;
  const double all_moments =
      std::min(tuning::part_for_dividing * total / moment, tuning::most_moments_for_dividing);
  const double affordable = all_moments / weighings_per_task / tuning::least_moments_to_weigh;
  const auto count = static_cast<std::size_t>(
      std::clamp<double>(affordable, tuning::fewest_tasks_in_a_part * (parts - 1) + 1,
                         tuning::most_tasks_in_a_part * (parts - 1) + 1));
  const double moments = all_moments / weighings_per_task / static_cast<double>(count);
  for (std::size_t splits = 0;
       splits < 8 * count && !heap.empty() && heap[0].work * static_cast<double>(count) > total;
       ++splits) {
    std::ranges::pop_heap(heap, {}, &WeighedTask::work);
    const WeighedTask heaviest = std::move(heap.back());
    heap.pop_back();
    total -= heaviest.work;
    const std::vector<Task> tasks = refiner.split(heaviest.task);
    add(tasks, moments,
        heaviest.work / static_cast<double>(std::max<std::size_t>(tasks.size(), 1)));
  }
  // The tasks that were left whole are those whose rough forecasts came out low. So their sum is
  // too low, and one forecast of them all corrects it.
  std::vector<Task> tasks;
  tasks.reserve(heap.size());
  for (const WeighedTask& weighed : heap) tasks.push_back(weighed.task);
  const double budget =
      moment * std::clamp(all_moments, tuning::least_moments_for_sum, tuning::most_moments_for_sum);
  const double sum = total > budget ? refiner.forecast(std::move(tasks), budget, total) : 0;
  for (WeighedTask& weighed : heap) weighed.work *= sum > total ? sum / total : 1;
  std::ranges::stable_sort(heap, std::greater(), &WeighedTask::work);
  return heap;
}

}  // namespace seesaw::engine
