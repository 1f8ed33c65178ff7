#include "seesaw/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/forecast/sampling.hpp"

namespace seesaw {
namespace {

// Seconds, at an effort of 1.
constexpr double seconds_of_plain_search = 0.1;
constexpr double seconds_of_hurried_search = 0.4;
constexpr double seconds_for_a_solution = 0.2;
constexpr double seconds_of_samples = 0.5;
constexpr double seconds_of_spells = 0.15;

Estimate seconds_for(const Sampling& sampling, Estimate work) {
  return {sampling.solve_seconds(work.value), sampling.solve_seconds(work.low),
          sampling.solve_seconds(work.high)};
}

/// Keeps `result` up to date, since a cutoff may end it at any time.
void sample_ever_wider(Sampling& sampling, double effort, Forecast& result) {
  constexpr std::size_t fewest_samples = 3;
  constexpr double samples_in_budget = 6;
  constexpr double fastest_widening = 8;
  constexpr double tree_doubt = 1.1;
  constexpr double rate_doubt = 1.5;
  const double budget = sampling.nominal_work(effort * seconds_of_samples);
  SamplePlan plan{.size = std::max(static_cast<int>(result.known.size), sampling.best_size()),
                  .most_work = budget};
  WeightedMean nodes;
  WeightedMean work;
  Estimate whole_work;
  double spent = 0;
  const auto use = [&](const TreeSample& sample) {
    spent += sample.spent;
    plan.most_work -= sample.spent_below_roots;
    // One that was cut short estimates too little, so it counts only if it raises the rest.
    if (!sample.complete && sample.nodes < result.tree_size.value) return false;
    if (!sample.complete && nodes.count() == 0) {
      result.tree_size = at_least(sample.nodes);
      whole_work = at_least(sample.work);
      result.seconds = seconds_for(sampling, whole_work);
      return false;
    }
    nodes.add(sample.nodes, plan.width);
    work.add(sample.work, plan.width);
    result.tree_size = nodes.estimate(tree_doubt);
    whole_work = work.estimate(rate_doubt);
    result.seconds = seconds_for(sampling, whole_work);
    if (sampling.best_size() > plan.size) {
      plan.size = sampling.best_size();
      nodes = work = {};
    }
    result.known.size = plan.size;
    const bool another_fits = spent + sample.spent <= budget;
    return sample.complete && plan.most_work > 0 &&
           (nodes.count() < fewest_samples || another_fits);
  };
  sampling.sampler.draw_ever_wider(plan, {budget / samples_in_budget, fastest_widening}, use);
  if (whole_work.value == 0) return;
  sampling.price_work(plan, whole_work.value, sampling.nominal_work(effort * seconds_of_spells));
  result.seconds = seconds_for(sampling, whole_work);
}

/// A sample that starts as the solve itself, with no more than its own k-plexes to go by, and
/// hurries ever more. A short search ends before anything is skipped.
TreeSample rehearse(Sampling& sampling, double effort) {
  constexpr int halvings = 14;
  const double exact = sampling.nominal_work(effort * seconds_of_plain_search);
  const double hurried = sampling.nominal_work(effort * seconds_of_hurried_search);
  return sampling.sampler.draw({.width = 1 << halvings,
                                .exact_work = exact,
                                .work_per_halving = hurried / halvings,
                                .most_work = exact + hurried});
}

/// A solve finds its k-plexes later than a sample that is given them, and sooner than a rehearsal,
/// which skips some. So its tree lies between theirs, as a rule nearer the rehearsal's.
void allow_for_a_late_optimum(Estimate& estimate, double rehearsed) {
  constexpr double usual_excess = 2;
  if (rehearsed <= estimate.value) return;
  estimate.value =
      std::max(std::sqrt(estimate.value) * std::sqrt(rehearsed), rehearsed / usual_excess);
  estimate.high = std::max(estimate.high, usual_excess * rehearsed);
}

}  // namespace

Forecast forecast(const Graph& graph, const SolveOptions& solve_options,
                  const ForecastOptions& forecast_options) {
  const SolveOptions options = checked_for_forecast(graph, solve_options, forecast_options);
  const SolveState clock(graph, options);
  const double effort = forecast_options.effort;
  Forecast result{at_least(0), at_least(0), forecast_options.known};
  const auto use = [&](Sampling& sampling) {
    const auto first_size = static_cast<std::size_t>(sampling.best_size());
    const TreeSample rehearsal = rehearse(sampling, effort);
    const double seconds = sampling.solve_seconds(rehearsal.work);
    const auto reached = static_cast<std::size_t>(sampling.best_size());
    if (rehearsal.exhaustive()) {
      result = {exactly(rehearsal.nodes), exactly(seconds), {reached, true}};
      return;
    }
    result = {at_least(rehearsal.nodes), at_least(seconds), forecast_options.known};
    result.known.size = std::max(result.known.size, reached);
    sampling.aside([&] {
      result.known = look_for_larger(graph, clock.with_time_left(), result.known,
                                     effort * seconds_for_a_solution);
    });
    sample_ever_wider(sampling, effort, result);
    // The local search of `auto` finds k-plexes at once that its rehearsal would miss.
    if (first_size < result.known.size && options.variant.host != "auto") {
      allow_for_a_late_optimum(result.tree_size, rehearsal.nodes);
      allow_for_a_late_optimum(result.seconds, sampling.solve_seconds(rehearsal.work));
    }
  };
  const auto without_search = with_sampling(graph, options, forecast_options.seed, use);
  return without_search.value_or(result);
}

}  // namespace seesaw
