#include "solvers/auto/auto.hpp"

#include <numeric>

#include "solvers/auto/dense.hpp"
#include "solvers/auto/sparse.hpp"

namespace seesaw {
namespace {

std::vector<Vertex> first_vertices(Vertex count) {
  std::vector<Vertex> vertices(count);
  std::iota(vertices.begin(), vertices.end(), 0);
  return vertices;
}

}  // namespace

void solve_auto(const Graph& graph, Run& run, int threads) {
  solve_auto(graph, run, automatic::Settings{.threads = threads});
}

void solve_auto(const Graph& graph, Run& run, const automatic::Settings& settings) {
  const Vertex n = graph.vertex_count();
  // Any k vertices are a k-plex.
  run.offer(first_vertices(std::min(n, static_cast<Vertex>(run.k()))));
  if (run.proved()) return;
  if (automatic::suits_one_matrix(n, graph.edge_count(), settings, run)) {
    automatic::solve_dense(automatic::induced_matrix(graph, first_vertices(n), run), settings, run);
  } else {
    automatic::solve_sparse(graph, settings, run);
  }
}

std::string_view instruction_set() { return automatic::usable_kernels().back()->instruction_set; }

}  // namespace seesaw
