#include "solvers/engine/sparse/cores.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::engine {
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

/// The vertices that the two-hop rule (see Neighbourhood) allows beside each of the required ones.
std::vector<Vertex> within_reach(const InducedGraph& graph, int size, SolveState& state) {
  Meter meter(state);
  const int k = state.k();
  std::vector<Vertex> kept(graph.vertex_count());
  std::iota(kept.begin(), kept.end(), 0);
  std::vector<int> shared(graph.vertex_count());
  for (const Vertex centre : graph.find(state.required())) {
    for (const Vertex v : kept) shared[v] = 0;
    for (const Vertex v : graph.neighbours(centre)) {
      for (const Vertex u : graph.neighbours(v)) ++shared[u];
      meter.spend(graph.degree(v));
    }
    std::erase_if(kept, [&](Vertex v) {
      const int surplus = shared[v] - (size - 2 * k);
      if (v == centre || (surplus >= 2 && k > 1)) return false;
      return surplus < 0 || !graph.adjacent(centre, v);
    });
    meter.spend(kept.size());
  }
  return kept;
}

}  // namespace

CoreOrder::CoreOrder(const Graph& graph, SolveState& state, int least_degree)
    : order_(graph.vertex_count() + 1), earlier_degrees_(graph.vertex_count()) {
  const Vertex n = graph.vertex_count();
  Meter meter(state);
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
    meter.spend(left.size());
    left.resize(kept);
    for (; head < tail; ++head) {
      if (head + lookahead < tail) prefetch_list(graph.neighbours(queue[head + lookahead]));
      earlier_degrees_[n - head - 1] = degree[queue[head]];
      const auto neighbours = graph.neighbours(queue[head]);
      for (const Vertex u : neighbours) {
        if (--degree[u] == level) [[unlikely]]
          queue[tail++] = u;
      }
      meter.spend(1 + neighbours.size());
    }
  }
  order_.pop_back();
  std::reverse(order_.begin(), order_.end());
}

CoreOrder::CoreOrder(const Peeling& peeling)
    : order_(peeling.order.rbegin(), peeling.order.rend()),
      core_sizes_(peeling.degeneracy + 1),
      earlier_degrees_(peeling.degree_at_removal.rbegin(), peeling.degree_at_removal.rend()) {
  for (const Vertex number : peeling.core_numbers) ++core_sizes_[number];
  std::partial_sum(core_sizes_.rbegin(), core_sizes_.rend(), core_sizes_.rbegin());
}

CoreOrder::CoreOrder(const Graph& graph, std::vector<Vertex> order, Meter& meter)
    : order_(std::move(order)) {
  std::vector<bool> placed(graph.vertex_count());
  for (const Vertex v : order_) {
    const auto earlier =
        std::ranges::count_if(graph.neighbours(v), [&](Vertex u) { return placed[u]; });
    earlier_degrees_.push_back(static_cast<Vertex>(earlier));
    if (earlier > degeneracy()) core_sizes_.resize(earlier + 1, graph.vertex_count());
    placed[v] = true;
    meter.spend(1 + graph.degree(v));
  }
}

std::uint64_t CoreOrder::edges_among(std::size_t count) const {
  const std::span<const Vertex> degrees = earlier_degrees(count);
  return std::accumulate(degrees.begin(), degrees.end(), std::uint64_t{0});
}

std::shared_ptr<const Core> Core::of(InducedGraph input, int size, const Settings& settings,
                                     SolveState& state, bool exact) {
  const int degree = size - state.k();
  if (!state.required().empty())
    input = input.on(within_reach(input, size, state), settings, state);
  if (exact || input.vertex_count() > settings.largest_peeled_whole) {
    input = input.near_core(degree, settings, state);
  }
  return std::make_shared<Core>(Core{input, exact
                                                ? CoreOrder(peel(input, [&] { state.check_in(); }))
                                                : CoreOrder(input, state, degree)});
}

RankedGraph::RankedGraph(std::shared_ptr<const Core> core, int degree, const Settings& settings,
                         SolveState& state)
    : core_(std::move(core)),
      vertices_(core_->order.core(degree)),
      earlier_starts_(vertices_.size() + 1),
      ranks_(source().vertex_count() * sizeof(Vertex)) {
  const auto& graph = core_->graph;
  const auto& order = core_->order;
  const std::span<const Vertex> degrees = order.earlier_degrees(size());
  for (Vertex v = 0; v < size(); ++v) earlier_starts_[v + 1] = earlier_starts_[v] + degrees[v];
  earlier_ = pages_for_lists(edge_count(), settings, state);
  std::fill_n(ranks_.as<Vertex>(), graph.vertex_count(), size());
  for (Vertex v = 0; v < size(); ++v) ranks_.as<Vertex>()[vertex(v)] = v;
  share_out(size(), edge_count(), settings, [&](Dealer& dealer) {
    Meter meter(state);
    std::vector<Vertex> before(order.degeneracy() + sort_padding);
    const Vertex* const rank_of = ranks_.as<Vertex>();
    while (const auto run = dealer.take()) {
      for (auto v = static_cast<Vertex>(run->begin); v < run->end; ++v) {
        if (v + lookahead < size()) prefetch_list(graph.neighbours(vertex(v + lookahead)));
        Vertex* end = before.data();
        for (const Vertex u : graph.neighbours(vertex(v))) {
          const Vertex rank = *end = rank_of[u];
          end += rank < v ? 1 : 0;
        }
        sort_into({before.data(), end}, earlier_.as<Vertex>() + earlier_starts_[v]);
        meter.spend(1 + graph.degree(vertex(v)));
      }
    }
  });
}

Vertex RankedGraph::rank(Vertex name) const {
  const std::vector<Vertex> found = source().find({name});
  return found.empty() ? size() : ranks_.as<Vertex>()[found.front()];
}

void RankedGraph::index_later(std::span<const Vertex> roots, const Settings& settings,
                              SolveState& state) {
  Meter meter(state);
  Vertex count = 0;
  std::vector<std::uint8_t> wanted(size());
  for (const Vertex root : roots) {
    count = std::max(count, root + 1);
    for (const Vertex u : earlier(root)) wanted[u] = 1;
    meter.spend(1 + earlier(root).size());
  }
  // A list gets room for all of its vertex's other neighbours, which saves counting them.
  later_starts_.assign(count + 1, 0);
  for (Vertex v = 0; v < count; ++v) {
    const std::size_t room = wanted[v] == 0 ? 0 : source().degree(vertex(v)) - earlier(v).size();
    later_starts_[v + 1] = later_starts_[v] + std::min<std::size_t>(room, count - v);
  }
  later_ends_ = later_starts_;
  later_ = pages_for_lists(later_starts_.back(), settings, state);
  Vertex* const lists = later_.as<Vertex>();
  const std::uint8_t* const is_wanted = wanted.data();
  for (Vertex v = 0; v < count; ++v) {
    for (const Vertex u : earlier(v)) {
      if (is_wanted[u] != 0) lists[later_ends_[u]++] = v;
    }
    meter.spend(1 + earlier(v).size());
  }
}

}  // namespace seesaw::engine
