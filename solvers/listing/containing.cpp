#include "solvers/listing/containing.hpp"

#include <numeric>

#include "solvers/auto/schedule/team.hpp"

namespace seesaw::listing {
namespace {

/// Lists one k-plex of the core. False if it has none.
bool improve_by_listing(const RankedCore& core, const Tuning& tuning, SolveState& state) {
  const ListOptions options;
  const KplexCallback keep = [&](std::span<const Vertex> kplex) {
    state.offer(kplex);
    return false;
  };
  Team team(options, keep);
  list_core(core, tuning, team, state);
  const ListStatus status = team.result().status;
  if (status == ListStatus::timeout) throw Interrupted{};
  return status == ListStatus::stopped;
}

/// Searches the core as one matrix with `auto`, whose rules need not keep ties.
void search_with_auto(const RankedCore& core, const automatic::Settings& settings,
                      SolveState& state) {
  std::vector<Vertex> ranks(core.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  const auto matrix = std::make_shared<automatic::MissMatrix>(
      automatic::induced_matrix(core.graph(), ranks, state));
  for (Vertex& name : matrix->names) name = core.name(name);
  const int required_count = static_cast<int>(core.required_count());
  const auto open = [&](std::size_t index, automatic::SearchContext& /*context*/) {
    const int root = required_count + static_cast<int>(index);
    std::optional problem = automatic::Subproblem::whole(matrix, core.k(), root + 1);
    for (int v = 0; v < required_count; ++v) problem->choose(v);
    if (problem->is_candidate(root)) {
      problem->choose(root);
    } else {
      problem.reset();
    }
    return problem;
  };
  automatic::search_roots({.count = core.size() - core.required_count(),
                           .matrix = matrix,
                           .make_opener = [&] { return open; }},
                          settings, state);
}

}  // namespace

void solve_containing(const Graph& graph, std::span<const Vertex> required, Tuning tuning,
                      SolveState& state) {
  tuning.shared.heuristics = false;  // Local search would leave the required vertices.
  state.offer(required);
  for (const Vertex v : required) {
    state.prove_upper_bound(static_cast<int>(graph.degree(v)) + state.k(), "degree");
  }
  // Each larger k-plex shrinks the core in which to look for the next.
  while (!state.proved()) {
    const RankedCore core(graph, state.best_size() + 1, required, tuning.shared, state);
    state.prove_upper_bound(static_cast<int>(core.size()), "degree");
    if (state.proved()) return;
    if (tuning.fits_matrix(core.size(), core.graph().edge_count())) {
      return search_with_auto(core, tuning.shared, state);
    }
    state.begin_search();
    if (!improve_by_listing(core, tuning, state)) return;
  }
}

}  // namespace seesaw::listing
