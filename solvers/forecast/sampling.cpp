#include "solvers/forecast/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

#include "solvers/auto/auto.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/variants.hpp"

namespace seesaw {

double thread_cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

SolveOptions checked_for_forecast(const Graph& graph, SolveOptions options,
                                  const ForecastOptions& forecast_options) {
  check_options(graph, options);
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
  constexpr double check_ins_per_second = 8000;
  constexpr double most_check_ins = 1e15;
  SolveState state(graph, options);
  state.limit_check_ins(
      static_cast<std::uint64_t>(std::min(seconds * check_ins_per_second, most_check_ins)));
  try {
    solve_auto(graph, state, 1);
    known.optimal = true;
  } catch (const Interrupted&) {
    known.optimal = state.proved();
  }
  known.size = std::max<std::size_t>(known.size, state.best_size());
  return known;
}

Sampling::Sampling(const PreparedSearch& search, const SolveState& state, std::uint64_t seed,
                   double preparation_seconds)
    : search_(search),
      state_(state),
      sampler_(search, seed),
      preparation_seconds_(preparation_seconds) {}

TreeSample Sampling::draw(const SamplePlan& plan) {
  const double start = thread_cpu_seconds();
  const TreeSample sample = sampler_.draw(plan);
  seconds_ += thread_cpu_seconds() - start;
  work_ += sample.spent;
  return sample;
}

double Sampling::solve_seconds(double work) const {
  return preparation_seconds_ + (work_ > 0 ? work * (seconds_ / work_) : 0);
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
