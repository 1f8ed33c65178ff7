#include "solvers/auto/sparse/cores.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "solvers/auto/sparse/parallel.hpp"

namespace seesaw::automatic {
namespace {

/// A pass over vertices in no useful order asks for their lists so many steps ahead.
constexpr std::size_t lookahead = 8;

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

CoreOrder::CoreOrder(const Graph& graph, SolveState& state, int least_degree)
    : order_(graph.vertex_count() + 1), earlier_degrees_(graph.vertex_count()) {
  const Vertex n = graph.vertex_count();
  Pacer pacer(state);
  const Pages degrees(n * sizeof(int));
  int* const degree = degrees.as<int>();
  std::vector<Vertex> left(n);
  for (Vertex v = 0; v < n; ++v) degree[v] = static_cast<int>(graph.degree(v));
  std::iota(left.begin(), left.end(), 0);

  // Appending is free of branches: always write, and advance only on a match.
  Vertex* const queue = order_.data();
  std::size_t head = 0;
  std::size_t tail = 0;
  // The vertices that are still there have `lowest` neighbours or more, and the others have fewer.
  for (int lowest = 0, level = std::max(0, least_degree - 1); tail < n; lowest = ++level) {
    core_sizes_.resize(level + 1, static_cast<Vertex>(n - tail));
    std::size_t kept = 0;
    for (const Vertex v : left) {
      const int own = degree[v];
      queue[tail] = v;
      tail += unsigned(own - lowest) <= unsigned(level - lowest) ? 1 : 0;
      left[kept] = v;
      kept += own > level ? 1 : 0;
    }
    pacer.spend(left.size());
    left.resize(kept);
    for (; head < tail; ++head) {
      if (head + lookahead < tail) prefetch_list(graph.neighbours(queue[head + lookahead]));
      earlier_degrees_[n - head - 1] = degree[queue[head]];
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

std::uint64_t CoreOrder::edges_among(std::size_t count) const {
  const std::span<const Vertex> degrees = earlier_degrees(count);
  return std::accumulate(degrees.begin(), degrees.end(), std::uint64_t{0});
}

RankedGraph::RankedGraph(const InducedGraph& graph, const CoreOrder& order, int degree,
                         const Settings& settings, SolveState& state)
    : source_(graph), vertices_(order.core(degree)), earlier_starts_(vertices_.size() + 1) {
  const std::span<const Vertex> degrees = order.earlier_degrees(size());
  for (Vertex v = 0; v < size(); ++v) earlier_starts_[v + 1] = earlier_starts_[v] + degrees[v];
  earlier_ = pages_for_lists(edge_count(), settings, state);
  const Pages ranks(graph.vertex_count() * sizeof(Vertex));
  std::fill_n(ranks.as<Vertex>(), graph.vertex_count(), size());
  for (Vertex v = 0; v < size(); ++v) ranks.as<Vertex>()[vertex(v)] = v;
  share_out(size(), edge_count(), settings, [&](Dealer& dealer) {
    Pacer pacer(state);
    std::vector<Vertex> before(order.degeneracy() + sort_padding);
    const Vertex* const rank_of = ranks.as<Vertex>();
    while (const auto run = dealer.take()) {
      for (auto v = static_cast<Vertex>(run->begin); v < run->end; ++v) {
        if (v + lookahead < size()) prefetch_list(graph.neighbours(vertex(v + lookahead)));
        Vertex* end = before.data();
        for (const Vertex u : graph.neighbours(vertex(v))) {
          const Vertex rank = *end = rank_of[u];
          end += rank < v ? 1 : 0;
        }
        sort_into({before.data(), end}, earlier_.as<Vertex>() + earlier_starts_[v]);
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
