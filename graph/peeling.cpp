#include "graph/peeling.hpp"

#include <algorithm>
#include <utility>

#include "graph/degree_queue.hpp"
#include "graph/prefetch.hpp"

namespace seesaw {

Peeling peel(const Graph& graph, const std::function<void()>& check_in, PeelingLists lists) {
  constexpr std::uint64_t work_between_checks = 1 << 16;
  std::uint64_t work = 0;
  const auto spend = [&](std::uint64_t amount) {
    work += amount;
    if (work < work_between_checks) return;
    work = 0;
    if (check_in) check_in();
  };

  const Vertex n = graph.vertex_count();
  DegreeQueue queue(n, spend);
  for (Vertex v = 0; v < n; ++v) {
    queue.insert(v, graph.degree(v), graph.neighbours(v).data() - graph.neighbours(0).data());
    spend(1);
  }
  Peeling peeling;
  reserve_huge(peeling.order, n);
  reserve_huge(peeling.degree_at_removal, n);
  peeling.core_numbers = paced_fill(n, Vertex{0}, spend);
  std::vector<Vertex>& later = peeling.later_neighbours;
  if (lists == PeelingLists::kept) reserve_huge(later, graph.edge_count());
  // Half of all neighbours are gone, and bits tell so without leaving the cache.
  std::vector<bool> is_gone(n);
  const auto neighbours = [&](Vertex v) -> std::span<const Vertex> {
    return {graph.neighbours(0).data() + queue.stretch(v).begin, queue.stretch(v).size};
  };
  std::vector<Vertex> left;
  const auto fetch_neighbours_left = [&](Vertex v) {
    if (left.size() <= queue.degree(v)) left.resize(queue.degree(v) + std::size_t{1});
    Vertex* end = left.data();
    for (const Vertex u : neighbours(v)) {
      *end = u;
      end += is_gone[u] ? 0 : 1;
    }
    for (const Vertex u : std::span(left.data(), end)) queue.prefetch(u);
    return std::span(left.data(), end);
  };
  Vertex foreseen = 0;
  for (Vertex removed = 0; removed < n; ++removed) {
    const Vertex v = queue.front(spend);
    queue.prefetch(queue.upcoming(8));
    prefetch(neighbours(queue.upcoming(4)));
    constexpr std::size_t short_list = 64;
    const Vertex soon = queue.upcoming(2);
    if (std::exchange(foreseen, soon) != soon && !is_gone[soon] &&
        neighbours(soon).size() <= short_list) {
      fetch_neighbours_left(soon);
    }
    const std::span<const Vertex> own = fetch_neighbours_left(v);
    const Vertex degree = queue.degree(v);
    peeling.order.push_back(v);
    peeling.degree_at_removal.push_back(degree);
    peeling.degeneracy = std::max(peeling.degeneracy, degree);
    peeling.core_numbers[v] = peeling.degeneracy;
    queue.erase(v);
    is_gone[v] = true;

    if (lists == PeelingLists::kept) later.insert(later.end(), own.begin(), own.end());
    for (const Vertex u : own) {
      if (queue.decrement(u)) prefetch(neighbours(u));
    }
    spend(1 + neighbours(v).size());
  }
  return peeling;
}

}  // namespace seesaw
