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
    if (node->on_lists) return std::max(guess, budget);
    SamplePlan plan{.size = sampled_.state.best_size(), .most_work = 10 * budget};
    WeightedMean mean;
    double spent = 0;
    sampled_.tasks = {task};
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

/// Tasks with their forecasts, the heaviest on top.
struct Pile {
  /// Weighs and adds the pieces of a task whose forecast was `whole`. A task that is split again
  /// and again would sooner or later draw a forecast far too low, and stay whole. So the last
  /// piece, which is the rest of the task, also gets half of what the new forecasts fall short.
  void add(const std::vector<Task>& pieces, double whole, double moments) {
    double shortfall = whole;
    for (const Task& task : pieces) {
      std::optional<double> work =
          refiner.weigh(task, moments, whole / static_cast<double>(pieces.size()));
      if (!work) continue;
      shortfall -= *work;
      if (&task == &pieces.back()) *work += std::max(shortfall, 0.0) / 2;
      heap.push_back({task, *work});
      std::ranges::push_heap(heap, {}, &WeighedTask::work);
      total += *work;
    }
  }

  /// Until no task has more than one part in `count` of all the work.
  void split_heaviest(std::size_t count, double moments) {
    for (std::size_t splits = 0;
         splits < 8 * count && !heap.empty() && heap[0].work * static_cast<double>(count) > total;
         ++splits) {
      std::ranges::pop_heap(heap, {}, &WeighedTask::work);
      const WeighedTask heaviest = std::move(heap.back());
      heap.pop_back();
      total -= heaviest.work;
      add(refiner.split(heaviest.task), heaviest.work, moments);
    }
  }

  /// The tasks that were left whole are those whose forecasts came out low, so all but the lightest
  /// get a second one.
  void weigh_again(std::size_t count, double moments) {
    const double light = total / static_cast<double>(count * tuning::most_tasks_in_a_part);
    const auto is_light = [&](const WeighedTask& task) { return task.work <= light; };
    const auto heavy = std::partition(heap.begin(), heap.end(), is_light);
    const std::vector<WeighedTask> doubted(heavy, heap.end());
    heap.erase(heavy, heap.end());
    std::ranges::make_heap(heap, {}, &WeighedTask::work);
    for (const auto& [task, work] : doubted) {
      total -= work;
      add({task}, work, moments);
    }
  }

  Refiner& refiner;
  std::vector<WeighedTask> heap{};
  double total = 0;
};

}  // namespace

std::vector<WeighedTask> refine(const Roots& roots, std::size_t strategy, std::size_t parts,
                                const Settings& settings) {
  using namespace tuning;
  assert(roots.floor == 0);
  Refiner refiner(roots, strategy, settings);
  Pile pile{refiner};
  const auto moment = static_cast<double>(settings.moment);
  const double first_moments =
      std::min(moments_to_weigh_all, static_cast<double>(roots.earlier.search) / moment);
  pile.add(roots.tasks, 0, first_moments / static_cast<double>(roots.tasks.size()));

  const double all_moments =
      std::min(part_for_dividing * pile.total / moment, most_moments_for_dividing);
  const double affordable = all_moments / weighings_per_task / least_moments_to_weigh;
  const auto count = static_cast<std::size_t>(
      std::clamp<double>(affordable, fewest_tasks_in_a_part * (parts - 1) + 1,
                         most_tasks_in_a_part * (parts - 1) + 1));
  const double moments = all_moments / weighings_per_task / static_cast<double>(count);
  pile.split_heaviest(count, moments);
  pile.weigh_again(count, moments);
  // Splitting favours low forecasts again, so the sum, which users are shown, is the one before it.
  const double sum = pile.total;
  pile.split_heaviest(count, moments);
  for (WeighedTask& task : pile.heap) task.work *= sum > pile.total ? sum / pile.total : 1;
  std::ranges::stable_sort(pile.heap, std::greater(), &WeighedTask::work);
  return std::move(pile.heap);
}

}  // namespace seesaw::engine
