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

void survey_roots(const RootSearch& search, std::uint64_t most_work, const Settings& settings,
                  const Survey& survey) {
  constexpr std::uint64_t work_to_offer_a_root = 20;
  const Roots& roots = search.roots;
  const Roots::Opener open = roots.make_opener();
  OrbitBranching orbits(settings);
  Meter meter(roots.state);
  const auto run = [&](Sampler& sampler, int size) {
    SearchContext context{meter, Incumbent(roots.state, std::max(size, roots.floor)),
                          settings.moment,
                          strategies[settings.only_strategy.value_or(search.strategy)]};
    // A sample begins at its densest, so the roots that tend to be hardest come first.
    for (std::size_t rank = 0; rank < roots.count && context.incumbent.refresh(); ++rank) {
      meter.spend(work_to_offer_a_root);
      if (!sampler.enter(1)) continue;
      const std::size_t index = roots.matrix ? roots.count - 1 - rank : rank;
      std::optional<OpenNode> node = open(index, context.incumbent.to_beat, meter);
      if (node && node->on_lists) {
        const Allowance allowance(meter, most_work);
        if (!search_node(*node, *settings.kernel, context)) return;
      } else if (node) {
        search_thinned(std::move(*node), orbits, sampler, *settings.kernel, context);
      }
      sampler.leave();
    }
  };
  survey({meter.nodes, meter.work, tuning::work_per_second, run});
}

double forecast_work(const RootSearch& search, std::uint64_t so_far, std::uint64_t budget,
                     const Settings& settings) {
  const SolveState& state = search.roots.state;
  SamplePlan plan{.size = state.best_size(),
                  .most_work = static_cast<double>(budget),
                  .enough_work = tuning::horizon * static_cast<double>(so_far)};
  WeightedMean mean;
  double at_least = 0;
  survey_roots(search, budget, settings, [&](const PreparedSearch& prepared) {
    StratifiedSampler(prepared, so_far)
        .draw_ever_wider(plan, {plan.most_work, 3}, [&](const TreeSample& sample) {
          sample.complete ? mean.add(sample.work, plan.width) : void(at_least = sample.work);
          plan.most_work -= sample.spent;
          return sample.complete && 3 * sample.spent <= plan.most_work;
        });
  });
  // On a large graph, even one sample costs too much. Then a wide gap to the bound decides.
  const bool beyond_sampling = mean.count() == 0 &&
                               so_far >= tuning::moments_for_a_sample * settings.moment &&
                               state.upper_bound() > tuning::wide_gap * plan.size;
  return std::max({mean.value(), at_least, beyond_sampling ? plan.enough_work : 0});
}

}  // namespace seesaw::engine
