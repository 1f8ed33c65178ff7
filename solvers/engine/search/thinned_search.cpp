#include "solvers/engine/search/thinned_search.hpp"

#include "solvers/engine/sampling/stratified_sampler.hpp"

namespace seesaw::engine {
namespace {

void search_thinned(OpenNode node, OrbitBranching& orbits, Sampler& sampler, const Kernel& kernel,
                    SearchContext& context, int depth = 0) {
  constexpr int deepest = 200;
  while (node.symmetric) {
    if (depth == deepest || orbits.solves_quickly(node.problem, context)) return;
    std::optional<Subproblem> with_first = orbits.split(node.problem, context.meter);
    if (!with_first) break;
    if (!sampler.enter(1)) continue;
    search_thinned({std::move(*with_first), true}, orbits, sampler, kernel, context, depth + 1);
    sampler.leave();
  }
  context.sampler = &sampler;
  kernel.search(node.problem, context);
  context.sampler = nullptr;
}

}  // namespace

void survey_roots(const Roots& roots, std::size_t strategy, std::uint64_t most_work,
                  const Settings& settings, const Survey& survey) {
  constexpr std::uint64_t work_to_offer_a_root = 20;
  const Roots::Opener open = roots.make_opener();
  OrbitBranching orbits(settings);
  Meter meter(roots.state);
  const auto run = [&](Sampler& sampler, int size) {
    SearchContext context{meter, Incumbent(roots.state, std::max(size, roots.floor)),
                          settings.moment, strategies[strategy]};
    // A sample begins at its densest, so the roots that tend to be hardest come first.
    const std::size_t count = roots.tasks.size();
    for (std::size_t rank = 0; rank < count && context.incumbent.refresh(); ++rank) {
      meter.spend(work_to_offer_a_root);
      if (!sampler.enter(1)) continue;
      const Task& task = roots.tasks[roots.matrix ? count - 1 - rank : rank];
      std::optional<OpenNode> node = open(task, context.incumbent.to_beat, meter);
      if (node && node->on_lists) {
        const Allowance allowance(meter, most_work);
        if (!node->search(*settings.kernel, context)) return;
      } else if (node) {
        search_thinned(std::move(*node), orbits, sampler, *settings.kernel, context);
      }
      sampler.leave();
    }
  };
  survey({meter.nodes, meter.work, tuning::work_per_second, run});
}

double Lookout::look(RootSearch& search, std::uint64_t so_far, std::uint64_t budget,
                     const Settings& settings) {
  const SolveState& state = search.roots.state;
  const Accounts& earlier = search.roots.earlier;
  const auto in_all_runs = static_cast<double>(so_far + earlier.search + earlier.side);
  const double enough = tuning::horizon * in_all_runs;
  if (std::exchange(size_, state.best_size()) < state.best_size()) last_ = {};
  Forecasts now{};
  const auto forecast = [&](std::size_t strategy) {
    SamplePlan plan{.size = size_, .most_work = static_cast<double>(budget), .enough_work = enough};
    WeightedMean mean;
    const auto use = [&](const TreeSample& sample) {
      if (sample.complete) mean.add(sample.work, plan.width);
      if (sample.complete || sample.work > mean.value())
        now[strategy] = {sample.complete ? mean.value() : sample.work, sample.complete};
      plan.most_work -= sample.spent;
      return sample.complete && 3 * sample.spent <= plan.most_work;
    };
    survey_roots(search.roots, strategy, budget, settings, [&](const PreparedSearch& prepared) {
      StratifiedSampler(prepared, so_far).draw_ever_wider(plan, {plan.most_work, 3}, use);
    });
  };
  // A single forecast can be far off either way, so it takes two in a row to overrule a race.
  const auto far_behind = [&](std::size_t slow, std::size_t fast) {
    return std::ranges::all_of(std::array{now, last_}, [&](const Forecasts& of) {
      return of[fast].complete && of[slow].work > tuning::far_ahead * of[fast].work;
    });
  };

  const std::size_t champion = search.strategy;
  std::size_t favourite = champion;
  forecast(champion);
  const bool is_long = now[champion].work > tuning::long_search * in_all_runs;
  for (std::size_t other = 0; other < strategies.size() && is_long && !settings.only_strategy;
       ++other) {
    if (other != champion) forecast(other);
    if (far_behind(favourite, other)) favourite = other;
  }
  for (std::size_t other = 0; other < strategies.size(); ++other) {
    search.barred[other] = far_behind(other, favourite);
  }
  search.strategy = favourite;
  last_ = now;
  // On a large graph, even one sample costs too much. Then a wide gap to the bound decides. Samples
  // grow with the run, so a run that is shorter than those before it cannot tell.
  const bool beyond_sampling =
      !now[favourite].complete && so_far >= tuning::moments_for_a_sample * settings.moment &&
      so_far >= earlier.search + earlier.side && state.upper_bound() > tuning::wide_gap * size_;
  return std::max(now[favourite].work, beyond_sampling ? enough : 0);
}

}  // namespace seesaw::engine
