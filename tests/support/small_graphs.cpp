#include "tests/support/small_graphs.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

namespace seesaw::testing {
namespace {

using Set = std::uint64_t;

Graph sample(Vertex n, std::mt19937_64& random,
             const std::function<double(Vertex, Vertex)>& probability) {
  std::vector<Vertex> name(n);
  std::iota(name.begin(), name.end(), 0);
  std::shuffle(name.begin(), name.end(), random);
  std::uniform_real_distribution<double> unit;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (unit(random) < probability(u, v)) edges.emplace_back(name[u], name[v]);
    }
  }
  return Graph::from_edges(n, edges);
}

struct Enumeration {
  std::vector<Set> rows;
  int k;
  int best = 0;

  bool is_kplex(Set set) const {
    for (Set rest = set; rest != 0; rest &= rest - 1) {
      if (std::popcount(set & ~rows[std::countr_zero(rest)]) > k) return false;
    }
    return true;
  }

  // Subsets of a k-plex are k-plexes, so growing one vertex at a time reaches them all.
  void grow(Set members, Set candidates) {
    best = std::max(best, std::popcount(members));
    Set able = 0;
    for (Set rest = candidates; rest != 0; rest &= rest - 1) {
      if (is_kplex(members | (rest & -rest))) able |= rest & -rest;
    }
    for (; std::popcount(members | able) > best; able &= able - 1) {
      grow(members | (able & -able), able & (able - 1));
    }
  }
};

Set to_set(std::span<const Vertex> vertices) {
  Set set = 0;
  for (const Vertex v : vertices) set |= Set{1} << v;
  return set;
}

}  // namespace

Graph random_graph(Vertex n, double density, std::mt19937_64& random) {
  return sample(n, random, [&](Vertex, Vertex) { return density; });
}

Graph mixed_graph(Vertex n, std::mt19937_64& random) {
  const double p = std::uniform_real_distribution<double>()(random);
  const auto group = static_cast<Vertex>(2 + random() % 6);
  switch (random() % 8) {
    case 0:
      return sample(n, random, [&](Vertex, Vertex v) { return v < n / 2 ? 0.9 : p / 2; });
    case 1:
      return sample(n, random,
                    [&](Vertex u, Vertex v) { return u / group == v / group ? 1 : p * p / 8; });
    case 2:
      return sample(n, random,
                    [&](Vertex u, Vertex v) { return u % group == v % group ? 0 : 0.6 + p / 2; });
    case 3:
      return sample(n, random, [&](Vertex u, Vertex v) { return p * n / (u + v + 1.0); });
    case 4:
      return random_graph(n, 0.75 + p / 4, random);
    case 5:
      return sample(n, random, [&](Vertex u, Vertex v) {
        return std::min(v - u, n + u - v) < group ? 0.95 : p / 10;
      });
    default:
      return random_graph(n, p, random);
  }
}

int brute_force_extension(const Graph& graph, int k, const std::vector<Vertex>& members,
                          const std::vector<Vertex>& candidates) {
  Enumeration enumeration{{}, k};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    enumeration.rows.push_back(to_set(graph.neighbours(v)));
  }
  enumeration.grow(to_set(members), to_set(candidates));
  return enumeration.best - static_cast<int>(members.size());
}

int brute_force_size(const Graph& graph, int k) {
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  return brute_force_extension(graph, k, {}, all);
}

}  // namespace seesaw::testing
