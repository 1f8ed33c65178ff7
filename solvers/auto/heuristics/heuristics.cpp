#include "solvers/auto/heuristics/heuristics.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/auto/heuristics/list_walk.hpp"
#include "solvers/auto/lists/small_sizes.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/sparse/density.hpp"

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

std::uint64_t improve_nearby(const InducedGraph& graph, std::vector<Vertex> kplex,
                             const Settings& settings, SolveState& state) {
  constexpr std::size_t least_pool = 128;
  SolveContext context(state, settings.moment);
  for (std::size_t before = 0; before < kplex.size() && !state.proved();) {
    before = kplex.size();
    std::vector<Vertex> vertices = graph.find(kplex);
    const std::size_t size = vertices.size();
    const std::size_t most = std::max(least_pool, size * 3 / 2);
    if (size == 0 ||
        !affords_matrix(most, most * (before - std::min<std::size_t>(before, state.k())) / 2))
      break;
    std::vector<int> links(graph.vertex_count());
    for (const Vertex member : vertices) links[member] = 1;
    for (std::size_t i = 0; i < size; ++i) {
      for (const Vertex u : graph.neighbours(vertices[i])) {
        if (links[u]++ == 0) vertices.push_back(u);
      }
      context.work += graph.degree(vertices[i]);
      context.poll_if_due();
    }
    if (vertices.size() > most) {
      std::nth_element(
          vertices.begin() + std::ptrdiff_t(size), vertices.begin() + std::ptrdiff_t(most),
          vertices.end(),
          [&](Vertex u, Vertex v) { return std::pair(links[u], u) > std::pair(links[v], v); });
      vertices.resize(most);
    }
    Walk walk;
    walk.kplex.resize(size);
    std::iota(walk.kplex.begin(), walk.kplex.end(), 0);
    const MissMatrix matrix = graph.matrix_of(vertices, state);
    settings.kernel->walk(matrix, state.k(), walk, 2 * settings.moment, context);
    context.work += graph.vertex_count() / 4;
    kplex = matrix.names_of(walk.kplex);
  }
  return context.work;
}

void find_first_solution(const InducedGraph& graph, const CoreOrder& order,
                         const Settings& settings, SolveState& state) {
  constexpr std::size_t least_sample = 256;
  if (!settings.heuristics || state.proved()) return;
  const int k = state.k();
  const std::size_t wanted = std::max<std::size_t>(least_sample, order.degeneracy() * 5 / 4 + k);
  const std::size_t count = std::min<std::size_t>(wanted, graph.vertex_count());
  if (count > 0 && affords_matrix(count, order.edges_among(count))) {
    sample_solutions(graph.matrix_of(order.core(0).first(count), state), settings, state);
  }
  improve_nearby(graph, state.best(), settings, state);
  const int size = state.best_size() + 1;
  if (size > last_small_size(state) || state.proved()) return;
  // Enough to fill the set a few times over, and to swap each member.
  constexpr std::uint64_t work_per_member = 1500;
  constexpr std::uint64_t work_per_link = 30;
  const std::uint64_t work = size * (work_per_member + work_per_link * (size - k));
  walk_lists(graph, order, 2 * settings.moment + work, settings, state);
}

}  // namespace seesaw::automatic
