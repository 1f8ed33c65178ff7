#include "solvers/auto/sparse/cores.hpp"

#include <algorithm>
#include <numeric>

namespace seesaw::automatic {
namespace {

/// Asks for the lists that a pass over `vertices` will need soon after position i.
void prefetch_lists(const Graph& graph, const Vertex* vertices, std::size_t i, std::size_t end) {
  constexpr std::size_t lookahead = 6;
  if (i + lookahead >= end) return;
  const Vertex* list = graph.neighbours(vertices[i + lookahead]).data();
  __builtin_prefetch(list);
  __builtin_prefetch(list + 16);
}

}  // namespace

CoreOrder::CoreOrder(const Graph& graph, SolveState& state) : order_(graph.vertex_count() + 1) {
  const Vertex n = graph.vertex_count();
  Pacer pacer(state);
  std::vector<int> degrees(n);
  std::vector<Vertex> left(n);
  for (Vertex v = 0; v < n; ++v) degrees[v] = static_cast<int>(graph.degree(v));
  std::iota(left.begin(), left.end(), 0);

  // Appending is free of branches: always write, and advance only on a match.
  Vertex* const queue = order_.data();
  int* const degree = degrees.data();
  std::size_t head = 0;
  std::size_t tail = 0;
  for (int level = 0; tail < n; ++level) {
    core_sizes_.push_back(static_cast<Vertex>(n - tail));
    std::size_t kept = 0;
    std::uint64_t arcs = 0;
    for (const Vertex v : left) {
      const int own = degree[v];
      queue[tail] = v;
      tail += own == level ? 1 : 0;
      left[kept] = v;
      kept += own > level ? 1 : 0;
      arcs += own >= level ? own : 0;
    }
    core_edges_.push_back(arcs / 2);
    pacer.spend(left.size());
    left.resize(kept);
    for (; head < tail && tail < n; ++head) {
      prefetch_lists(graph, queue, head, tail);
      const auto neighbours = graph.neighbours(queue[head]);
      for (const Vertex u : neighbours) {
        if (--degree[u] == level) [[unlikely]]
          queue[tail++] = u;
      }
      pacer.spend(neighbours.size());
    }
  }
  order_.pop_back();
  std::reverse(order_.begin(), order_.end());
}

RankedGraph::RankedGraph(const Graph& graph, const CoreOrder& order, int degree, SolveState& state)
    : names_(order.core(degree)), earlier_starts_(names_.size()) {
  // Rank 0 is before every vertex, which also suits the vertices outside the core.
  std::vector<Vertex> ranks(graph.vertex_count(), 0);
  std::uint64_t capacity = 0;
  Vertex most_degree = 0;
  int core_number = order.degeneracy();
  for (Vertex v = 0; v < size(); ++v) {
    while (v >= order.core(core_number).size()) --core_number;
    ranks[names_[v]] = v;
    earlier_starts_[v] = capacity;
    capacity += core_number;
    most_degree = std::max(most_degree, graph.degree(names_[v]));
  }
  earlier_ends_ = earlier_starts_;
  earlier_ = std::make_unique_for_overwrite<Vertex[]>(capacity);
  std::vector<Vertex> later(most_degree + 1);
  Pacer pacer(state);
  for (Vertex v = 0; v < size(); ++v) {
    prefetch_lists(graph, names_.data(), v, size());
    Vertex* end = later.data();
    for (const Vertex u : graph.neighbours(names_[v])) {
      const Vertex rank = *end = ranks[u];
      end += rank > v ? 1 : 0;
    }
    for (const Vertex* u = later.data(); u != end; ++u) earlier_[earlier_ends_[*u]++] = v;
    pacer.spend(1 + graph.degree(names_[v]));
  }
}

void RankedGraph::index_later(Vertex count, SolveState& state) {
  Pacer pacer(state);
  later_starts_.assign(count + 1, 0);
  for (Vertex v = 0; v < count; ++v) {
    for (const Vertex u : earlier(v)) ++later_starts_[u];
    pacer.spend(1 + earlier(v).size());
  }
  std::partial_sum(later_starts_.begin(), later_starts_.end(), later_starts_.begin());
  later_ = std::make_unique_for_overwrite<Vertex[]>(later_starts_.back());
  for (Vertex v = count; v-- > 0;) {
    for (const Vertex u : earlier(v)) later_[--later_starts_[u]] = v;
    pacer.spend(1 + earlier(v).size());
  }
}

}  // namespace seesaw::automatic
