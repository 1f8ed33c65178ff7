#include "graph/peeling.hpp"

#include <algorithm>

#include "graph/degree_queue.hpp"

namespace seesaw {

Peeling peel(const Graph& graph, const std::function<void()>& check_in) {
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
    queue.insert(v, graph.degree(v));
    spend(1);
  }
  Peeling peeling;
  peeling.order.reserve(n);
  peeling.degree_at_removal.reserve(n);
  peeling.core_numbers = paced_fill(n, Vertex{0}, spend);
  for (Vertex removed = 0; removed < n; ++removed) {
    const Vertex v = queue.front();
    peeling.order.push_back(v);
    peeling.degree_at_removal.push_back(queue.degree(v));
    peeling.degeneracy = std::max(peeling.degeneracy, queue.degree(v));
    peeling.core_numbers[v] = peeling.degeneracy;
    queue.erase(v);
    for (const Vertex u : graph.neighbours(v)) {
      if (queue.contains(u)) queue.decrement(u);
    }
    spend(1 + graph.degree(v));
  }
  return peeling;
}

}  // namespace seesaw
