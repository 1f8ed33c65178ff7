#include "solvers/auto/heuristics/sample.hpp"

#include <algorithm>

#include "solvers/auto/heuristics/heuristics.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/sparse/parallel.hpp"

namespace seesaw::automatic {
namespace {

/// By degree, the top one in so many vertices are the *hubs*, up to a number, unless their degree
/// is low.
constexpr std::size_t one_hub_in = 64;
constexpr std::size_t most_hubs = 8192;
constexpr Vertex least_hub_degree = 8;
/// The *giants* among them are left out: their lists take long to read, and add little to a size.
constexpr Vertex least_giant_degree = 512;
constexpr Vertex giant_per_hub_degree = 8;
/// The *centres* are drawn from the next so many. The sample has their neighbours.
constexpr std::size_t one_centre_in = 8;
constexpr std::uint64_t edges_per_centre = 1 << 15;
constexpr Vertex most_degree_of_centre = 512;
/// The ball has so many vertices, and more for each unit of k.
constexpr std::size_t least_ball = 2048;
constexpr std::size_t ball_per_k = 8;

/// Vertices spread evenly over the graph, by descending degree.
std::vector<Vertex> probe_degrees(const Graph& graph, std::uint64_t count) {
  std::vector<std::pair<Vertex, Vertex>> probes;
  for (std::uint64_t i = 0; i < count; ++i) {
    const auto v = static_cast<Vertex>(i * graph.vertex_count() / count);
    probes.emplace_back(graph.degree(v), v);
  }
  std::sort(probes.rbegin(), probes.rend());
  std::vector<Vertex> vertices;
  vertices.reserve(count);
  for (const auto& [degree, v] : probes) vertices.push_back(v);
  return vertices;
}

/// The vertices nearest to `seed`, and if its component runs out, those of others. Where degrees
/// are even, as in a road map, a k-plex is found as well there as anywhere.
std::vector<Vertex> ball_around(const Graph& graph, Vertex seed, std::size_t size,
                                SolveState& state) {
  Pacer pacer(state);
  std::vector<bool> seen(graph.vertex_count());
  std::vector<Vertex> ball;
  const auto reach = [&](Vertex v) {
    if (ball.size() < size && !seen[v]) ball.push_back(v);
    seen[v] = true;
  };
  for (std::size_t done = 0; ball.size() < std::min<std::size_t>(size, graph.vertex_count());) {
    if (done == ball.size()) {
      reach(seed++ % graph.vertex_count());
    } else {
      for (const Vertex u : graph.neighbours(ball[done])) reach(u);
      pacer.spend(10 + graph.degree(ball[done++]));
    }
  }
  return ball;
}

void peel_around(const InducedGraph& graph, const std::vector<Vertex>& centres,
                 const Settings& settings, SolveState& state) {
  share_out(centres.size(), centres.size() * edges_per_centre, settings, [&](Dealer& dealer) {
    SolveContext context(state, settings.moment);
    while (const auto run = dealer.take()) {
      for (const Vertex centre : std::span(centres).first(run->end).subspan(run->begin)) {
        if (static_cast<int>(graph.degree(centre)) < state.best_size()) continue;
        std::vector<Vertex> vertices{centre};
        vertices.insert(vertices.end(), graph.neighbours(centre).begin(),
                        graph.neighbours(centre).end());
        const MissMatrix matrix = graph.matrix_of(vertices, state);
        const MatrixPeeling peeling = settings.kernel->peel(matrix, state.k(), context);
        context.found(matrix.names_of(std::span(peeling.order).first(peeling.kplex_size)));
      }
    }
  });
}

}  // namespace

void search_sample(const InducedGraph& graph, const Settings& settings, SolveState& state) {
  constexpr std::uint64_t least_probes = 1024;
  const std::uint64_t centre_count = 1 + graph.edge_count() / edges_per_centre;
  const std::vector<Vertex> probes =
      probe_degrees(graph, std::max(least_probes, centre_count * one_centre_in));
  const std::size_t first =
      std::min(probes.size() / one_hub_in, probes.size() * most_hubs / graph.vertex_count());
  std::vector<Vertex> vertices =
      ball_around(graph, probes[first], least_ball + ball_per_k * state.k(), state);
  const Vertex hub_degree = graph.degree(probes[first]) + 1;
  const auto most_degree =
      std::max<std::uint64_t>(least_giant_degree, std::uint64_t{giant_per_hub_degree} * hub_degree);
  if (hub_degree >= least_hub_degree) {
    const std::vector<Vertex> hubs = graph.with_degree(hub_degree, settings);
    vertices.insert(vertices.end(), hubs.begin(), hubs.end());
  }
  std::vector<Vertex> centres;
  for (std::size_t i = 0; i < centre_count; ++i) {
    const Vertex centre = probes[first + i * (probes.size() / one_centre_in) / centre_count];
    if (graph.degree(centre) > most_degree_of_centre) continue;
    centres.push_back(centre);
    vertices.push_back(centre);
    vertices.insert(vertices.end(), graph.neighbours(centre).begin(),
                    graph.neighbours(centre).end());
  }
  std::erase_if(vertices, [&](Vertex v) { return graph.degree(v) > most_degree; });
  const InducedGraph sample = graph.on(vertices, settings, state);
  peel_around(sample, sample.find(graph.names_of(centres)), settings, state);
  find_first_solution(sample, CoreOrder(sample, state), settings, state);
}

}  // namespace seesaw::automatic
