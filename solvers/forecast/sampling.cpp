#include "solvers/forecast/sampling.hpp"

#include <algorithm>
#include <cmath>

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
  const double sampled = std::max(1.0, static_cast<double>(search_.work - first_work_));
  const Price price = price_.value_or(Price{0, 0, (thread_cpu_seconds() - start_) / sampled});
  const double root_work = std::min(work, price.root_work);
  return preparation_seconds_ + root_work * price.at_roots + (work - root_work) * price.below_roots;
}

// A sample spends its work near the roots, where subgraphs are built, and never stays long enough
// for the caches and the branch predictor to settle. A solve does neither.
void Sampling::price_work(SamplePlan plan, double whole_work, double budget) {
  constexpr double spells = 24;
  constexpr int most_samples = 4;
  plan.most_work = 2 * budget;
  plan.work_of_a_spell = budget / spells;
  plan.work_between_spells = whole_work / spells;
  double work = 0;
  double seconds = 0;
  double spent = 0;
  for (int i = 0; i < most_samples && work < budget / 2 && spent < budget; ++i) {
    const double before = thread_cpu_seconds();
    const TreeSample sample = sampler.draw(plan);
    const double own_seconds = thread_cpu_seconds() - before - sample.spell_seconds;
    work += sample.spell_work;
    seconds += sample.spell_seconds;
    spent += sample.spent;
    if (work < plan.work_of_a_spell) continue;
    price_ = {sample.spent - sample.spent_below_roots, own_seconds / std::max(1.0, sample.spent),
              seconds / work};
  }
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
