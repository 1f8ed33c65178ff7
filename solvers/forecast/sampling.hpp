#pragma once

#include <functional>
#include <optional>

#include "seesaw/forecast.hpp"
#include "solvers/engine/sampling/stratified_sampler.hpp"
#include "solvers/engine/state/meter.hpp"

namespace seesaw {

/// Throws InputError on bad options. Returns the others without their progress callback, and with
/// the variant resolved.
SolveOptions checked_for_forecast(const Graph& graph, SolveOptions options,
                                  const ForecastOptions& forecast_options);

/// Improves on `known` by a repeatable run of `auto`, of about so many seconds.
KnownSize look_for_larger(const Graph& graph, const SolveOptions& options, KnownSize known,
                          double seconds);

/// Draws samples of a prepared search, and times them.
class Sampling {
 public:
  Sampling(const PreparedSearch& search, const SolveState& state, std::uint64_t seed,
           double preparation_seconds);

  /// The largest k-plex that the heuristics and the samples have found.
  int best_size() const { return state_.best_size(); }

  /// The work of about so many seconds, the same on every machine.
  double nominal_work(double seconds) const { return seconds * search_.work_per_second; }

  /// The time of a solve whose search takes `work`. Until that has a price, it is at the rate of
  /// the samples so far, which may be several times too dear.
  double solve_seconds(double work) const;

  /// Prices work by spells of the real search, which take about `budget` together. Samples by
  /// `plan` spread them evenly over the search, whose work is about `whole_work`.
  void price_work(SamplePlan plan, double whole_work, double budget);

  /// Runs something that is no sample, and keeps its time out of the rate.
  void aside(const std::function<void()>& other);

  StratifiedSampler sampler;

 private:
  const PreparedSearch& search_;
  const SolveState& state_;
  double preparation_seconds_;
  double start_ = thread_cpu_seconds();
  std::uint64_t first_work_ = search_.work;
  /// Going from root to root is work of another kind, of which a sample does all.
  struct Price {
    double root_work;
    double at_roots;  ///< In seconds for each unit of work, as is the next.
    double below_roots;
  };
  std::optional<Price> price_;
};

/// Runs a solver's heuristics and reductions, and then `use` in place of its search. Both end
/// quietly at the cutoff or on cancellation. If `use` is not reached, returns what was measured.
std::optional<Forecast> with_sampling(const Graph& graph, const SolveOptions& options,
                                      std::uint64_t seed,
                                      const std::function<void(Sampling&)>& use);

inline Estimate exactly(double value) { return {value, value, value}; }
inline Estimate at_least(double value) { return {value, value, infinity}; }

}  // namespace seesaw
