#include "solvers/groups/repeatable_solve.hpp"

#include "solvers/auto/auto.hpp"
#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::groups {
namespace {

/// Goes on from what `lead` knows, and leaves it as it is.
Solved settle_size(const Graph& graph, int least, const SolveState& lead,
                   const engine::Settings& settings) {
  const SolveOptions options = lead.with_time_left();
  SolveState state(graph, options);
  state.offer(lead.best());
  state.ignore_sizes_up_to(least - 1);
  state.prove_upper_bound(lead.upper_bound());
  try {
    engine::Auto(graph, settings, state).advance();
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the state holds the outcome.
  }
  return {state.best(), state.upper_bound()};
}

}  // namespace

std::uint64_t work_for_first_try(const Graph& graph, const engine::Settings& settings) {
  constexpr std::uint64_t moments = 60;
  constexpr std::uint64_t work_per_edge = 40;
  return moments * settings.moment +
         work_per_edge * graph.edge_count() * settings.moment / work_in_a_moment;
}

Solved solve_repeatably(const Graph& graph, const SolveOptions& options, int least, int most,
                        const engine::Settings& settings) {
  SolveState lead(graph, options);
  lead.prove_upper_bound(most);
  engine::Settings one_thread = settings;
  one_thread.threads = 1;
  Solved solved{.kplex = {}, .upper_bound = most};
  try {
    engine::Auto solver(graph, one_thread, lead);
    std::uint64_t work = work_for_first_try(graph, settings);
    solver.advance(work);
    if (lead.proved()) return {lead.best(), lead.upper_bound(), true};
    if (engine::usable_threads(settings) > 1 || lead.best_size() < least)
      solved = settle_size(graph, least, lead, settings);
    while (solved.upper_bound >= least && lead.best_size() < solved.upper_bound && !lead.proved()) {
      lead.check_in();
      solver.advance(work += 1 + work / 4);
    }
  } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the state holds the outcome.
  }
  if (lead.best_size() >= std::ssize(solved.kplex)) solved.kplex = lead.best();
  solved.upper_bound = std::min(solved.upper_bound, lead.upper_bound());
  return solved;
}

}  // namespace seesaw::groups
