#include "solvers/forecast/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

#include "solvers/auto/auto.hpp"
#include "solvers/engine/search/thinned_search.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/variants.hpp"

namespace seesaw {
namespace {

/// Only a search of roots can be thinned. Of the rest, a forecast says "at least this long".
void survey_auto(const Graph& graph, SolveState& state, const Survey& survey) {
  // Enough for a good k-plex, and for the races to settle on a strategy.
  constexpr std::uint64_t step = 1500 * work_in_a_moment;
  const engine::Settings settings{.forecasts = false};
  engine::Auto solver(graph, settings, state);
  for (std::uint64_t work = step; work < engine::tuning::work_per_second && !state.proved();
       work += step) {
    solver.advance(work);
    if (const engine::RootSearch* const search = solver.deciding_search()) {
      return survey_roots(search->roots, search->strategy, 2 * engine::tuning::work_per_second,
                          settings, survey);
    }
  }
}

}  // namespace

double thread_cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

SolveOptions checked_for_forecast(const Graph& graph, SolveOptions options,
                                  const ForecastOptions& forecast_options) {
  const SolveState checked(graph, options);
  if (!options.containing.empty()) throw InputError("a forecast takes no vertices to contain");
  if (!(forecast_options.effort > 0) || std::isinf(forecast_options.effort)) {
    throw InputError("the effort must be a number above 0");
  }
  if (forecast_options.known.size > graph.vertex_count()) {
    throw InputError("the known size is " + std::to_string(forecast_options.known.size) +
                     ", but the graph has " + std::to_string(graph.vertex_count()) + " vertices");
  }
  options.variant = resolve_variant(options.variant);
  options.on_progress = {};
  return options;
}

SolveOptions Deadline::applied_to(SolveOptions options) const {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  if (options.cutoff_seconds) *options.cutoff_seconds -= elapsed.count();
  return options;
}

KnownSize look_for_larger(const Graph& graph, const SolveOptions& options, KnownSize known,
                          double seconds) {
  if (known.optimal) return known;
  SolveState state(graph, options);
  try {
    const double work =
        std::min<double>(seconds * engine::tuning::work_per_second, Meter::unlimited);
    engine::Auto(graph, {}, state).advance(static_cast<std::uint64_t>(work));
  } catch (const Interrupted&) {
    // What it has found so far stands.
  }
  known.optimal = state.proved();
  known.size = std::max<std::size_t>(known.size, state.best_size());
  return known;
}

Sampling::Sampling(const PreparedSearch& search, const SolveState& state, std::uint64_t seed,
                   double preparation_seconds)
    : sampler(search, seed),
      search_(search),
      state_(state),
      preparation_seconds_(preparation_seconds) {}

void Sampling::aside(const std::function<void()>& other) {
  const double before = thread_cpu_seconds();
  other();
  start_ += thread_cpu_seconds() - before;
}

double Sampling::solve_seconds(double work) const {
  const auto sampled = static_cast<double>(search_.work - first_work_);
  return preparation_seconds_ +
         (sampled > 0 ? work * (thread_cpu_seconds() - start_) / sampled : 0);
}

std::optional<Forecast> with_sampling(const Graph& graph, const SolveOptions& options,
                                      std::uint64_t seed,
                                      const std::function<void(Sampling&)>& use) {
  const double start = thread_cpu_seconds();
  SolveState state(graph, options);
  bool reached = false;
  const Survey survey = [&](const PreparedSearch& search) {
    reached = true;
    Sampling sampling(search, state, seed, thread_cpu_seconds() - start);
    use(sampling);
  };
  bool interrupted = false;
  try {
    if (options.variant.host == "auto") {
      survey_auto(graph, state, survey);
      interrupted = !state.proved();
    } else {
      solve_with_host(graph, state, options.variant, {.survey = survey});
    }
  } catch (const Interrupted&) {
    interrupted = true;
  }
  if (reached) return std::nullopt;
  const SolveResult result = state.finish(interrupted);
  const auto estimate = interrupted ? at_least : exactly;
  return Forecast{estimate(static_cast<double>(result.tree_size)),
                  estimate(thread_cpu_seconds() - start),
                  {result.vertices.size(), !interrupted}};
}

}  // namespace seesaw
