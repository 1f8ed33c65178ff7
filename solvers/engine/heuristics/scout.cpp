#include "solvers/engine/heuristics/scout.hpp"

#include <algorithm>

#include "solvers/engine/heuristics/first_solution.hpp"
#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::engine {
namespace {

/// By degree, the top one in so many vertices are the *hubs*, up to a number, unless their degree
/// is low.
constexpr std::size_t one_hub_in = 64;
constexpr std::size_t most_hubs = 8192;
constexpr Vertex least_hub_degree = 8;
/// The *giants* among them are left out: their lists take long to read, and add little to a size.
constexpr Vertex least_giant_degree = 512;
constexpr Vertex giant_per_hub_degree = 8;
/// The *centres* are drawn from the next so many. Their neighbours are looked at.
constexpr std::size_t one_centre_in = 8;
constexpr std::uint64_t edges_per_centre = 1 << 15;
constexpr Vertex most_degree_of_centre = 512;
/// The ball has so many vertices, and more for each unit of k.
constexpr std::size_t least_ball = 2048;
constexpr std::size_t ball_per_k = 8;

/// Vertices spread evenly over the graph, by descending degree.
std::vector<Vertex> spread_by_degree(const Graph& graph, std::uint64_t count) {
  std::vector<std::pair<Vertex, Vertex>> spread;
  for (std::uint64_t i = 0; i < count; ++i) {
    const auto v = static_cast<Vertex>(i * graph.vertex_count() / count);
    spread.emplace_back(graph.degree(v), v);
  }
  std::sort(spread.rbegin(), spread.rend());
  std::vector<Vertex> vertices;
  vertices.reserve(count);
  for (const auto& [degree, v] : spread) vertices.push_back(v);
  return vertices;
}

/// The vertices nearest to `seed`, and if its component runs out, those of others. Where degrees
/// are even, as in a road map, a k-plex is found as well there as anywhere.
std::vector<Vertex> ball_around(const Graph& graph, Vertex seed, std::size_t size,
                                SolveState& state) {
  Meter meter(state);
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
      meter.spend(10 + graph.degree(ball[done++]));
    }
  }
  return ball;
}

void peel_around(const InducedGraph& graph, const std::vector<Vertex>& centres,
                 const Settings& settings, SolveState& state) {
  share_out(centres.size(), centres.size() * edges_per_centre, settings, [&](Dealer& dealer) {
    Meter meter(state);
    while (const auto run = dealer.take()) {
      for (const Vertex centre : std::span(centres).first(run->end).subspan(run->begin)) {
        if (static_cast<int>(graph.degree(centre)) < state.best_size()) continue;
        std::vector<Vertex> vertices{centre};
        vertices.insert(vertices.end(), graph.neighbours(centre).begin(),
                        graph.neighbours(centre).end());
        const MissMatrix matrix = graph.matrix_of(vertices, meter);
        state.offer(matrix.names_of(settings.kernel->peel(matrix, state.k(), meter).kplex()));
      }
    }
  });
}

}  // namespace

void scout(const InducedGraph& graph, const Settings& settings, SolveState& state) {
  constexpr std::uint64_t least_spread = 1024;
  const std::uint64_t centre_count = 1 + graph.edge_count() / edges_per_centre;
  const std::vector<Vertex> spread =
      spread_by_degree(graph, std::max(least_spread, centre_count * one_centre_in));
  const std::size_t first =
      std::min(spread.size() / one_hub_in, spread.size() * most_hubs / graph.vertex_count());
  std::vector<Vertex> vertices =
      ball_around(graph, spread[first], least_ball + ball_per_k * state.k(), state);
  const Vertex hub_degree = graph.degree(spread[first]) + 1;
  const auto most_degree =
      std::max<std::uint64_t>(least_giant_degree, std::uint64_t{giant_per_hub_degree} * hub_degree);
  if (hub_degree >= least_hub_degree) {
    const std::vector<Vertex> hubs = graph.with_degree(hub_degree, settings);
    vertices.insert(vertices.end(), hubs.begin(), hubs.end());
  }
  std::vector<Vertex> centres;
  for (std::size_t i = 0; i < centre_count; ++i) {
    const Vertex centre = spread[first + i * (spread.size() / one_centre_in) / centre_count];
    if (graph.degree(centre) > most_degree_of_centre) continue;
    centres.push_back(centre);
    vertices.push_back(centre);
    vertices.insert(vertices.end(), graph.neighbours(centre).begin(),
                    graph.neighbours(centre).end());
  }
  std::erase_if(vertices, [&](Vertex v) { return graph.degree(v) > most_degree; });
  const InducedGraph part = graph.on(vertices, settings, state);
  peel_around(part, part.find(graph.names_of(centres)), settings, state);
  Meter meter(state);
  find_first_solution({part, CoreOrder(part, state)}, settings, meter);
}

}  // namespace seesaw::engine
