#include "solvers/engine/heuristics/first_solution.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/engine/heuristics/list_walk.hpp"

namespace seesaw::engine {

bool walk_on(const MissMatrix& matrix, Walk& walk, std::uint64_t work, const Settings& settings,
             Meter& meter) {
  SolveState& state = meter.state;
  if (walk.bits.empty()) {
    walk.pinned = matrix.find(state.required());
    if (walk.pinned.size() < state.required().size()) return false;
    const auto is_there = [&](int v) { return std::ranges::count(walk.kplex, v) != 0; };
    if (!std::ranges::all_of(walk.pinned, is_there)) walk.kplex = walk.pinned;
  }
  walk.enough = std::min(matrix.size(), state.upper_bound());
  settings.kernel->walk(matrix, state.k(), walk, work, meter);
  if (std::ssize(walk.kplex) > state.best_size()) state.offer(matrix.names_of(walk.kplex));
  return std::ssize(walk.kplex) < walk.enough;
}

MatrixPeeling peel_and_walk(const MissMatrix& matrix, const Settings& settings, Meter& meter) {
  MatrixPeeling peeling = settings.kernel->peel(matrix, meter.state.k(), meter);
  if (settings.heuristics) {
    Walk walk;
    walk.kplex.assign(peeling.kplex().begin(), peeling.kplex().end());
    walk_on(matrix, walk, settings.moment / 2, settings, meter);
  }
  return peeling;
}

Peeled peel_gathered(Neighbourhood& around, const Settings& settings, Meter& meter) {
  if (around.gathered().size() > settings.largest_root_matrix) return {};
  MissMatrix matrix;
  around.fill(around.gathered(), matrix, meter);
  const MatrixPeeling peeling = settings.kernel->peel(matrix, meter.state.k(), meter);
  return {matrix.names_of(peeling.kplex()), peeling.degrees[peeling.kplex_size - 1]};
}

void improve_nearby(const InducedGraph& graph, std::vector<Vertex> kplex, const Settings& settings,
                    Meter& meter) {
  constexpr std::size_t least_pool = 128;
  const SolveState& state = meter.state;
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
      meter.spend(graph.degree(vertices[i]));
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
    const MissMatrix matrix = graph.matrix_of(vertices, meter);
    walk_on(matrix, walk, 2 * settings.moment, settings, meter);
    meter.spend(graph.vertex_count() / 4);
    kplex = matrix.names_of(walk.kplex);
  }
}

void find_first_solution(const Core& core, const Settings& settings, Meter& meter) {
  constexpr std::size_t least_densest = 256;
  const SolveState& state = meter.state;
  if (!settings.heuristics || state.proved()) return;
  const int k = state.k();
  const std::size_t wanted =
      std::max<std::size_t>(least_densest, core.order.degeneracy() * 5 / 4 + k);
  const std::size_t count = std::min<std::size_t>(wanted, core.graph.vertex_count());
  if (count > 0 && affords_matrix(count, core.order.edges_among(count))) {
    peel_and_walk(core.graph.matrix_of(core.order.core(0).first(count), meter), settings, meter);
  }
  improve_nearby(core.graph, state.best(), settings, meter);
  const int size = state.best_size() + 1;
  if (size >= 2 * k || state.proved()) return;
  // Enough to fill the set a few times over, and to swap each member.
  constexpr std::uint64_t work_per_member = 1500;
  constexpr std::uint64_t work_per_link = 30;
  const std::uint64_t work = size * (work_per_member + work_per_link * (size - k));
  walk_lists(core, 2 * settings.moment + work, meter);
}

}  // namespace seesaw::engine
