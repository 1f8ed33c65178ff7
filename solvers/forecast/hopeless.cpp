// Whether a solve is worth waiting for.
//
// A sample's estimate X of the search is never negative, and its mean is at most the truth T,
// whatever came before. So if T is within some limit L, the product of the factors
// (1 - stake) + stake * X / L is a supermartingale, and by Ville's inequality it ever reaches
// `odds` with a probability of at most 1 / odds.

#include <algorithm>
#include <utility>

#include "seesaw/forecast.hpp"
#include "solvers/engine/schedule/threads.hpp"
#include "solvers/forecast/sampling.hpp"

namespace seesaw {
namespace {

constexpr double odds = 1000;
constexpr double stake = 0.9;
/// L in cutoffs. It allows for an error in the rate that turns work into seconds.
constexpr double margin = 2;
/// A sample ends at so many cutoffs, so that no single one decides.
constexpr double far_off = 200;
constexpr std::size_t samples_to_give_up = 6;
/// Samples widen until so many would fill the budget.
constexpr double samples_in_budget = 100;
constexpr double longest_samples_in_budget = 8;
constexpr double pricings_in_budget = 100;

// Shares of the cutoff.
constexpr double share_for_a_solution = 1.0 / 200;
constexpr double share_for_samples = 1.0 / 6;
constexpr double share_in_all = 1.0 / 4;

/// The size from which to sample. Unless it is optimal, the solve may find a larger k-plex and
/// shrink its tree, so a verdict must hold with a larger one too.
int cautious_size(KnownSize known) {
  return static_cast<int>(known.size) + (known.optimal ? 0 : 1);
}

int threads_of(const SolveOptions& options) {
  return options.variant.host == "auto" ? engine::usable_threads({.threads = options.threads}) : 1;
}

/// The mean, the least and the most of a figure of the samples.
template <class Figure>
Estimate summary(const std::vector<TreeSample>& samples, Figure figure) {
  Estimate estimate{0, infinity, 0};
  for (const TreeSample& sample : samples) {
    estimate.value += figure(sample) / static_cast<double>(samples.size());
    estimate.low = std::min(estimate.low, figure(sample));
    estimate.high = std::max(estimate.high, sample.complete ? figure(sample) : infinity);
  }
  return estimate;
}

std::optional<Forecast> gather_evidence(Sampling& sampling, KnownSize known, double cutoff,
                                        double budget) {
  const auto seconds = [&](const TreeSample& sample) {
    return sampling.solve_seconds(sample.work);
  };
  const double limit = margin * cutoff;
  known.size = std::max<std::size_t>(known.size, sampling.best_size());
  SamplePlan plan{.size = cautious_size(known),
                  .most_work = budget / longest_samples_in_budget,
                  .enough_work = sampling.nominal_work(far_off * cutoff)};
  std::vector<TreeSample> samples;
  std::optional<Forecast> verdict;
  const auto evidence = [&] {
    double product = 1;
    for (const TreeSample& sample : samples) product *= 1 - stake + stake * seconds(sample) / limit;
    return product;
  };
  const auto is_hopeless = [&] { return samples.size() > 1 && evidence() >= odds; };
  bool is_priced = false;
  double spent = 0;
  sampling.sampler.draw_ever_wider(
      plan, {budget / samples_in_budget, 2}, [&](const TreeSample& sample) {
        spent += sample.spent;
        samples.push_back(sample);
        // No verdict rests on the samples' own rate, so work is priced before the first.
        if (is_hopeless() && !std::exchange(is_priced, true)) {
          const double whole_work = summary(samples, std::mem_fn(&TreeSample::work)).value;
          sampling.price_work(plan, std::min(whole_work, plan.enough_work),
                              budget / pricings_in_budget);
        }
        if (sampling.best_size() > static_cast<int>(known.size)) {
          // Where a sample stumbles on a larger k-plex, the solve may find larger ones yet.
          known = {static_cast<std::size_t>(sampling.best_size()), false};
          plan.size = cautious_size(known);
          samples.clear();
        }
        if (is_hopeless()) {
          verdict = {summary(samples, std::mem_fn(&TreeSample::nodes)), summary(samples, seconds),
                     known};
          return false;
        }
        if (samples.size() >= samples_to_give_up && summary(samples, seconds).value < limit)
          return false;
        if (sample.spent_below_roots >= plan.most_work && !plan.least_value) {
          // Nodes are so dear that the sample stuck at its first roots. One that is drawn from
          // among them all stands for many more.
          plan.least_value = true;
          spent +=
              sampling.sampler.draw({.size = plan.size, .width = 0, .least_value = true}).spent;
        }
        plan.most_work = std::min(plan.most_work, budget - spent);
        return spent < budget && evidence() > 1 / odds;
      });
  return verdict;
}

}  // namespace

std::optional<Forecast> forecast_if_hopeless(const Graph& graph, const SolveOptions& solve_options,
                                             const ForecastOptions& forecast_options) {
  SolveOptions options = checked_for_forecast(graph, solve_options, forecast_options);
  const double cutoff = options.cutoff_seconds.value_or(infinity);
  if (cutoff == infinity) return std::nullopt;
  options.on_progress = [end = thread_cpu_seconds() + share_in_all * cutoff](const Progress&) {
    if (thread_cpu_seconds() >= end) throw Interrupted{};
  };
  const SolveState clock(graph, options);
  const double effort = forecast_options.effort * cutoff;
  const KnownSize known =
      look_for_larger(graph, options, forecast_options.known, share_for_a_solution * effort);
  std::optional<Forecast> verdict;
  with_sampling(graph, clock.with_time_left(), forecast_options.seed, [&](Sampling& sampling) {
    verdict = gather_evidence(sampling, known, cutoff * threads_of(options),
                              sampling.nominal_work(share_for_samples * effort));
  });
  return verdict;
}

}  // namespace seesaw
