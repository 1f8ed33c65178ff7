#include "solvers/auto/auto.hpp"

#include <numeric>

#include "solvers/auto/matrix/dense.hpp"
#include "solvers/auto/sparse/density.hpp"
#include "solvers/auto/sparse/sparse.hpp"

namespace seesaw {
namespace {

std::vector<Vertex> first_vertices(Vertex count) {
  std::vector<Vertex> vertices(count);
  std::iota(vertices.begin(), vertices.end(), 0);
  return vertices;
}

/// From this k on, even a dense graph may have an optimum that lies in several pieces and that a
/// matrix search is slow to find. The sparse path looks for those before it turns to a matrix.
constexpr int least_k_for_pieces = 10;

}  // namespace

void solve_auto(const Graph& graph, SolveState& state, int threads) {
  solve_auto(graph, state, automatic::Settings{.threads = threads});
}

void solve_auto(const Graph& graph, SolveState& state, const automatic::Settings& settings) {
  const Vertex n = graph.vertex_count();
  // Any k vertices are a k-plex.
  state.offer(first_vertices(std::min(n, static_cast<Vertex>(state.k()))));
  if (state.proved()) return;
  const bool dense = automatic::is_dense(n, graph.edge_count());
  if (settings.one_matrix.value_or(dense && state.k() < least_k_for_pieces)) {
    automatic::solve_dense(automatic::induced_matrix(graph, first_vertices(n), state), settings,
                           state);
  } else {
    automatic::solve_sparse(graph, settings, state);
  }
}

std::string_view instruction_set() { return automatic::usable_kernels().back()->instruction_set; }

}  // namespace seesaw
