#include "solvers/auto/sparse/sparse.hpp"

#include "solvers/auto/heuristics/heuristics.hpp"
#include "solvers/auto/heuristics/sample.hpp"
#include "solvers/auto/lists/small_sizes.hpp"
#include "solvers/auto/matrix/dense.hpp"
#include "solvers/auto/sparse/density.hpp"
#include "solvers/auto/sparse/two_hop.hpp"

namespace seesaw::automatic {
namespace {

/// A core of up to so many vertices goes into one matrix, however sparse it is.
constexpr std::size_t small_core = 512;

/// Degree rule: in a k-plex of size s, every degree is s - k or more.
int degree_to_beat(const SolveState& state) { return state.best_size() + 1 - state.k(); }

/// Peeling reads every list in random order. With a good k-plex in hand, most need not be read.
InducedGraph cut_down(const InducedGraph& input, const Settings& settings, SolveState& state) {
  if (input.vertex_count() <= settings.largest_peeled_whole) return input;
  if (settings.heuristics) search_sample(input, settings, state);
  return input.near_core(degree_to_beat(state), settings, state);
}

}  // namespace

void solve_sparse(const Graph& input, const Settings& settings, SolveState& state) {
  const InducedGraph graph = cut_down(InducedGraph(input), settings, state);
  const CoreOrder order(graph, state, degree_to_beat(state));
  state.prove_upper_bound(order.degeneracy() + state.k(), "degree");
  find_first_solution(graph, order, settings, state);

  const auto core = [&] { return order.core(degree_to_beat(state)); };
  const auto suits_matrix = [&] {
    const std::size_t size = core().size();
    return settings.one_matrix.value_or(size <= small_core ||
                                        is_dense(size, order.edges_among(size)));
  };
  std::optional<RankedGraph> ranked;
  std::vector<Vertex> roots;
  if (!state.proved() && state.upper_bound() > last_small_size(state) && !suits_matrix()) {
    ranked.emplace(graph, order, degree_to_beat(state), settings, state);
    roots = screen_roots(*ranked, settings, state);
  }
  if (!state.proved() && state.best_size() < last_small_size(state)) {
    search_small_sizes(graph.on(core(), settings, state), settings, state);
  }
  if (state.proved()) return;
  if (ranked) {
    search_two_hops(*ranked, roots, settings, state);
  } else {
    solve_dense(graph.matrix_of(core(), state), settings, state);
  }
}

}  // namespace seesaw::automatic
