#include "seesaw/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/forecast/sampling.hpp"

namespace seesaw {
namespace {

// Seconds, at an effort of 1.
constexpr double seconds_of_plain_search = 0.15;
constexpr double seconds_for_a_solution = 0.2;
constexpr double seconds_of_samples = 0.75;

/// A mean of samples, whose variances are taken to fall as their widths grow.
class WeightedMean {
 public:
  void add(double value, double width) { terms_.push_back({value, width}); }

  /// The range is three standard errors, as a factor, and never less than `least_factor`.
  Estimate estimate(double least_factor) const {
    double widths = 0;
    double mean = 0;
    for (const Term& term : terms_) widths += term.width;
    for (const Term& term : terms_) mean += term.value * (term.width / widths);
    if (mean == 0) return {};
    double squares = 0;
    for (const Term& term : terms_) squares += term.width * std::pow(term.value / mean - 1, 2);
    const auto others = static_cast<double>(terms_.size() - 1);
    const double error = others == 0 ? 1 : std::sqrt(squares / (others * widths));
    const double factor = least_factor * std::exp(3 * error);
    return {mean, mean / factor, mean * factor};
  }

  std::size_t count() const { return terms_.size(); }

 private:
  struct Term {
    double value, width;
  };
  std::vector<Term> terms_;
};

/// Keeps `result` up to date, since a cutoff may end it at any time.
void sample_ever_wider(Sampling& sampling, double budget, Forecast& result) {
  constexpr std::size_t fewest_samples = 3;
  constexpr double samples_in_budget = 6;
  constexpr double fastest_widening = 8;
  constexpr double tree_doubt = 1.1;
  constexpr double rate_doubt = 1.5;
  SamplePlan plan{.size = std::max(static_cast<int>(result.known.size), sampling.best_size()),
                  .most_work = budget};
  WeightedMean nodes;
  WeightedMean work;
  for (double spent = 0; plan.most_work > 0;) {
    const Sample sample = sampling.draw(plan);
    spent += sample.spent;
    plan.most_work -= sample.spent_below_roots;
    if (!sample.complete) {
      if (nodes.count() > 0 || sample.nodes < result.tree_size.value) return;
      result.tree_size = at_least(sample.nodes);
      result.seconds = at_least(sampling.solve_seconds(sample.work));
      return;
    }
    nodes.add(sample.nodes, plan.width);
    work.add(sample.work, plan.width);
    result.tree_size = nodes.estimate(tree_doubt);
    const Estimate total = work.estimate(rate_doubt);
    result.seconds = {sampling.solve_seconds(total.value), sampling.solve_seconds(total.low),
                      sampling.solve_seconds(total.high)};
    if (sampling.best_size() > plan.size) {
      plan.size = sampling.best_size();
      nodes = work = {};
    }
    result.known.size = plan.size;
    const bool another_fits = spent + sample.spent <= budget;
    if (nodes.count() >= fewest_samples && !another_fits) return;
    plan.width *=
        std::clamp(budget / samples_in_budget / sample.spent_below_roots, 1.0, fastest_widening);
    if (sample.exhaustive() && nodes.count() > 0) return;
  }
}

}  // namespace

Forecast forecast(const Graph& graph, const SolveOptions& solve_options,
                  const ForecastOptions& forecast_options) {
  const SolveOptions options = checked_for_forecast(graph, solve_options, forecast_options);
  const Deadline deadline;
  const double effort = forecast_options.effort;
  Forecast result{at_least(0), at_least(0), forecast_options.known};
  const auto use = [&](Sampling& sampling) {
    // A short search is simply run.
    const Sample plain = sampling.draw(
        {.width = infinity, .most_work = sampling.nominal_work(effort * seconds_of_plain_search)});
    const auto estimate = plain.complete ? exactly : at_least;
    result.tree_size = estimate(plain.nodes);
    result.seconds = estimate(sampling.solve_seconds(plain.work));
    if (plain.complete) {
      result.known = {static_cast<std::size_t>(sampling.best_size()), true};
      return;
    }
    result.known.size = std::max<std::size_t>(result.known.size, sampling.best_size());
    result.known = look_for_larger(graph, deadline.applied_to(options), result.known,
                                   effort * seconds_for_a_solution);
    sample_ever_wider(sampling, sampling.nominal_work(effort * seconds_of_samples), result);
    // The solve takes at least what has been seen of it.
    for (const auto& [range, seen] :
         {std::pair(&result.tree_size, plain.nodes),
          std::pair(&result.seconds, sampling.solve_seconds(plain.work))}) {
      *range = {std::max(range->value, seen), std::max(range->low, seen),
                std::max(range->high, 2 * seen)};
    }
  };
  const auto without_search = with_sampling(graph, options, forecast_options.seed, use);
  return without_search.value_or(result);
}

}  // namespace seesaw
