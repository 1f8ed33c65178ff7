#include "solvers/auto/sparse/cores.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "solvers/auto/sparse/parallel.hpp"

namespace seesaw::automatic {
namespace {

/// Asks for the lists that a pass over some vertices will need soon. It asks for several at a time,
/// so that the waits for their offsets overlap.
class Lookahead {
 public:
  Lookahead(const Graph& graph, const Vertex* vertices) : graph_(graph), vertices_(vertices) {}

  /// The pass is at position i, and the vertices are known up to `end`.
  void reach(std::size_t i, std::size_t end) {
    constexpr std::size_t batch = 6;
    if (asked_ > i + batch) return;
    for (asked_ = std::max(asked_, i); asked_ < std::min(end, i + 2 * batch); ++asked_) {
      prefetch_list(graph_.neighbours(vertices_[asked_]));
    }
  }

 private:
  const Graph& graph_;
  const Vertex* vertices_;
  std::size_t asked_ = 0;
};

/// Sorts distinct ranks by counting the smaller ones, which has no branch to mispredict and so is
/// several times faster on short lists. It reads up to `sort_padding` ranks past the end.
constexpr std::size_t sort_padding = 16;
void sort_into(std::span<const Vertex> ranks, Vertex* sorted) {
  constexpr std::size_t longest_counted = 256;
  if (ranks.size() > longest_counted) {
    std::sort(sorted, std::copy(ranks.begin(), ranks.end(), sorted));
    return;
  }
  using Four [[gnu::vector_size(16)]] = std::int32_t;
  for (std::size_t first = 0; first < ranks.size(); first += sort_padding) {
    Four own[sort_padding / 4];
    Four smaller[sort_padding / 4] = {};
    std::memcpy(own, &ranks[first], sizeof own);
    for (const Vertex rank : ranks) {
      for (std::size_t i = 0; i < sort_padding / 4; ++i) smaller[i] -= own[i] > std::int32_t(rank);
    }
    std::int32_t places[sort_padding];
    std::memcpy(places, smaller, sizeof places);
    for (std::size_t i = 0; i < std::min(sort_padding, ranks.size() - first); ++i) {
      sorted[places[i]] = ranks[first + i];
    }
  }
}

}  // namespace

CoreOrder::CoreOrder(const Graph& graph, SolveState& state)
    : order_(graph.vertex_count() + 1), edges_(graph.vertex_count() + 1) {
  const Vertex n = graph.vertex_count();
  Pacer pacer(state);
  const Pages degrees(n * sizeof(int));
  int* const degree = degrees.as<int>();
  std::vector<Vertex> left(n);
  for (Vertex v = 0; v < n; ++v) degree[v] = static_cast<int>(graph.degree(v));
  std::iota(left.begin(), left.end(), 0);
  edges_[n] = graph.edge_count();

  // Appending is free of branches: always write, and advance only on a match.
  Vertex* const queue = order_.data();
  Lookahead lookahead(graph, queue);
  std::size_t head = 0;
  std::size_t tail = 0;
  for (int level = 0; tail < n; ++level) {
    core_sizes_.push_back(static_cast<Vertex>(n - tail));
    std::size_t kept = 0;
    for (const Vertex v : left) {
      const int own = degree[v];
      queue[tail] = v;
      tail += own == level ? 1 : 0;
      left[kept] = v;
      kept += own > level ? 1 : 0;
    }
    pacer.spend(left.size());
    left.resize(kept);
    for (; head < tail; ++head) {
      lookahead.reach(head, tail);
      edges_[n - head - 1] = edges_[n - head] - degree[queue[head]];
      const auto neighbours = graph.neighbours(queue[head]);
      for (const Vertex u : neighbours) {
        if (--degree[u] == level) [[unlikely]]
          queue[tail++] = u;
      }
      pacer.spend(1 + neighbours.size());
    }
  }
  order_.pop_back();
  std::reverse(order_.begin(), order_.end());
}

RankedGraph::RankedGraph(const InducedGraph& graph, const CoreOrder& order, int degree,
                         const Settings& settings, SolveState& state)
    : source_(graph),
      order_(order),
      vertices_(order.core(degree)),
      earlier_(pages_for_lists(edge_count(), settings, state)) {
  const Pages ranks(graph.vertex_count() * sizeof(Vertex));
  std::fill_n(ranks.as<Vertex>(), graph.vertex_count(), size());
  for (Vertex v = 0; v < size(); ++v) ranks.as<Vertex>()[vertex(v)] = v;
  share_out(size(), edge_count(), settings, [&](Dealer& dealer) {
    Pacer pacer(state);
    std::vector<Vertex> before(order.degeneracy() + sort_padding);
    Lookahead lookahead(graph, vertices_.data());
    const Vertex* const rank_of = ranks.as<Vertex>();
    while (const auto run = dealer.take()) {
      for (auto v = static_cast<Vertex>(run->begin); v < run->end; ++v) {
        lookahead.reach(v, run->end);
        Vertex* end = before.data();
        for (const Vertex u : graph.neighbours(vertex(v))) {
          const Vertex rank = *end = rank_of[u];
          end += rank < v ? 1 : 0;
        }
        sort_into({before.data(), end}, earlier_.as<Vertex>() + order.edges_among(v));
        pacer.spend(1 + graph.degree(vertex(v)));
      }
    }
  });
}

void RankedGraph::index_later(std::span<const Vertex> roots, SolveState& state) {
  Pacer pacer(state);
  Vertex count = 0;
  std::vector<std::uint8_t> wanted(size());
  for (const Vertex root : roots) {
    count = std::max(count, root + 1);
    for (const Vertex u : earlier(root)) wanted[u] = 1;
    pacer.spend(1 + earlier(root).size());
  }
  // A list gets room for all of its vertex's other neighbours, which saves counting them.
  later_starts_.assign(count + 1, 0);
  for (Vertex v = 0; v < count; ++v) {
    const std::size_t room = wanted[v] == 0 ? 0 : source_.degree(vertex(v)) - earlier(v).size();
    later_starts_[v + 1] = later_starts_[v] + std::min<std::size_t>(room, count - v);
  }
  later_ends_ = later_starts_;
  later_.resize(later_starts_.back() * sizeof(Vertex));
  Vertex* const lists = later_.as<Vertex>();
  const std::uint8_t* const is_wanted = wanted.data();
  for (Vertex v = 0; v < count; ++v) {
    for (const Vertex u : earlier(v)) {
      if (is_wanted[u] != 0) lists[later_ends_[u]++] = v;
    }
    pacer.spend(1 + earlier(v).size());
  }
}

}  // namespace seesaw::automatic
