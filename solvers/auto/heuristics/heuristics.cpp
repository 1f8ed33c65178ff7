#include "solvers/auto/heuristics/heuristics.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/auto/schedule/solve_context.hpp"

namespace seesaw::automatic {

MatrixPeeling sample_solutions(const MissMatrix& matrix, const Settings& settings,
                               SolveState& state) {
  SolveContext context(state, settings.moment);
  MatrixPeeling peeling = settings.kernel->peel(matrix, state.k(), context);
  if (settings.heuristics) {
    Walk walk;
    walk.kplex.assign(peeling.order.begin(), peeling.order.begin() + peeling.kplex_size);
    context.found(matrix.names_of(walk.kplex));
    settings.kernel->walk(matrix, state.k(), walk, settings.moment / 2, context);
  }
  return peeling;
}

void improve_nearby(const Graph& graph, const Settings& settings, SolveState& state) {
  if (!settings.heuristics) return;
  SolveContext context(state, settings.moment);
  for (int before = 0; before < state.best_size() && !state.proved();) {
    before = state.best_size();
    std::vector<Vertex> vertices = state.best();
    constexpr std::size_t least_pool = 128;
    const std::size_t most = std::max(least_pool, vertices.size() * 3 / 2);
    if (most > std::size_t(settings.largest_two_hop_matrix)) return;
    std::vector<int> links(graph.vertex_count());
    for (const Vertex member : vertices) links[member] = 1 + before;
    for (int i = 0; i < before; ++i) {
      for (const Vertex u : graph.neighbours(vertices[i])) {
        if (links[u]++ == 0) vertices.push_back(u);
      }
      context.work += graph.degree(vertices[i]);
      context.poll_if_due();
    }
    if (vertices.size() > most) {
      std::nth_element(
          vertices.begin() + before, vertices.begin() + std::ptrdiff_t(most), vertices.end(),
          [&](Vertex u, Vertex v) { return std::pair(links[u], u) > std::pair(links[v], v); });
      vertices.resize(most);
    }
    Walk walk;
    walk.kplex.resize(before);
    std::iota(walk.kplex.begin(), walk.kplex.end(), 0);
    settings.kernel->walk(induced_matrix(graph, vertices, state), state.k(), walk,
                          2 * settings.moment, context);
  }
}

}  // namespace seesaw::automatic
