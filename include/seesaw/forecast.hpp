#pragma once

#include <cstdint>
#include <optional>

#include "seesaw/solve.hpp"

namespace seesaw {

/// The size of the largest k-plex that anyone has found.
struct KnownSize {
  std::size_t size = 0;
  bool optimal = false;  ///< If not, a forecast first looks briefly for a larger one.
};

struct ForecastOptions {
  KnownSize known{};
  std::uint64_t seed = 1;
  /// 1 is about a second of search. It is counted in work, so a seed always gives the same tree.
  double effort = 1;
};

/// `high` is infinite if no sample reached the end of the tree; `value` then means "at least".
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
};

struct Forecast {
  Estimate tree_size;
  Estimate seconds;  ///< On one idle core of this machine, preprocessing included.
  KnownSize known;   ///< What it was made from. A larger k-plex would shrink the tree.
};

/// Estimates what `solve(graph, options)` would take, from samples of its tree. The cutoff and
/// `cancel` stop the forecast itself, which returns what it has. `on_progress` is not called.
/// Throws InputError on bad options.
Forecast forecast(const Graph& graph, const SolveOptions& options,
                  const ForecastOptions& forecast_options = {});

/// The forecast, if samples show that `solve(graph, options)` would end far beyond its cutoff.
/// Nothing when in doubt, without a cutoff, or if cancelled. It gives up at the cutoff, or after
/// a quarter of it in CPU time.
std::optional<Forecast> forecast_if_hopeless(const Graph& graph, const SolveOptions& options,
                                             const ForecastOptions& forecast_options = {});

/// Try a solve for this share of its cutoff before judging it, and an easy one pays nothing.
inline constexpr double trial_share = 1.0 / 200;

}  // namespace seesaw
