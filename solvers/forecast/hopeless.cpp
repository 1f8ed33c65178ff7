// Whether a solve is worth waiting for.
//
// A sample's estimate X of the search is never negative, and its mean is at most the truth T,
// whatever came before. So if T is within some limit L, the product of the factors
// (1 - stake) + stake * X / L is a supermartingale, and by Ville's inequality it ever reaches
// `odds` with a probability of at most 1 / odds.

#include <algorithm>
#include <thread>

#include "seesaw/forecast.hpp"
#include "solvers/forecast/sampling.hpp"

namespace seesaw {
namespace {

constexpr double odds = 1000;
constexpr double stake = 0.9;
/// L in cutoffs. It allows for an error in the rate that turns work into seconds.
constexpr double margin = 2;
/// A sample ends at so many cutoffs, so that no single one decides.
constexpr double far_off = 200;

// Shares of the cutoff.
constexpr double share_for_a_solution = 1.0 / 200;
constexpr double share_for_samples = 1.0 / 30;
constexpr double share_of_the_clock = 1.0 / 4;

/// The size from which to sample. Unless it is optimal, the solve may find a larger k-plex and
/// shrink its tree, so a verdict must hold with a larger one too.
int cautious_size(KnownSize known) {
  return static_cast<int>(known.size) + (known.optimal ? 0 : 1);
}

int threads_of(const SolveOptions& options) {
  if (options.variant.host != "auto") return 1;
  const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return options.threads == 0 ? cores : std::min(options.threads, cores);
}

std::optional<Forecast> weigh_evidence(Sampling& sampling, KnownSize known, double cutoff,
                                       double budget) {
  known.size = std::max<std::size_t>(known.size, sampling.best_size());
  SamplePlan plan{.size = cautious_size(known),
                  .width = 2,
                  .most_work = budget,
                  .enough_work = sampling.nominal_work(far_off * cutoff)};
  double evidence = 1;
  std::vector<Sample> samples;
  for (double spent = 0; spent < budget;) {
    const Sample sample = sampling.draw(plan);
    spent += sample.spent;
    plan.most_work = budget - spent;
    if (sampling.best_size() > static_cast<int>(known.size)) {
      // A sample that stumbles on a larger k-plex suggests that the solve would find more.
      known = {static_cast<std::size_t>(sampling.best_size()), false};
      plan.size = cautious_size(known);
      evidence = 1;
      samples.clear();
      continue;
    }
    samples.push_back(sample);
    evidence *= 1 - stake + stake * sampling.solve_seconds(sample.work) / (margin * cutoff);
    if (evidence >= odds && samples.size() > 1) break;
    if (evidence * odds <= 1 || (sample.complete && sample.spent == sample.work)) break;
    if (sample.complete && sample.spent_below_roots < budget / 32) plan.width *= 2;
  }
  if (evidence < odds || samples.size() < 2) return std::nullopt;

  const auto range = [&](auto figure) {
    Estimate estimate{0, infinity, 0};
    for (const Sample& sample : samples) {
      estimate.value += figure(sample) / static_cast<double>(samples.size());
      estimate.low = std::min(estimate.low, figure(sample));
      estimate.high = std::max(estimate.high, sample.complete ? figure(sample) : infinity);
    }
    return estimate;
  };
  return Forecast{range([](const Sample& sample) { return sample.nodes; }),
                  range([&](const Sample& sample) { return sampling.solve_seconds(sample.work); }),
                  known};
}

}  // namespace

std::optional<Forecast> forecast_if_hopeless(const Graph& graph, const SolveOptions& solve_options,
                                             const ForecastOptions& forecast_options) {
  SolveOptions options = checked_for_forecast(graph, solve_options, forecast_options);
  const double cutoff = options.cutoff_seconds.value_or(infinity);
  if (cutoff == infinity) return std::nullopt;
  options.cutoff_seconds = share_of_the_clock * cutoff;
  const Deadline deadline;
  const double effort = forecast_options.effort * cutoff;
  const KnownSize known =
      look_for_larger(graph, options, forecast_options.known, share_for_a_solution * effort);
  std::optional<Forecast> verdict;
  with_sampling(graph, deadline.applied_to(options), forecast_options.seed,
                [&](Sampling& sampling) {
                  verdict = weigh_evidence(sampling, known, cutoff * threads_of(options),
                                           sampling.nominal_work(share_for_samples * effort));
                });
  return verdict;
}

}  // namespace seesaw
