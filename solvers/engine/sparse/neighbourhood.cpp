#include "solvers/engine/sparse/neighbourhood.hpp"

#include <algorithm>

namespace seesaw::engine {

Neighbourhood::Neighbourhood(const RankedGraph& graph, int k)
    : graph_(graph), k_(k), tally_(graph.size()), mark_(graph.size()) {}

bool Neighbourhood::gather_neighbours(Vertex root, int target, Meter& meter) {
  const int shared = target - 2 * k_;
  meter.work += 5;
  if (std::ssize(graph_.earlier(root)) < target - k_ || graph_.is_taken(root)) return false;
  vertices_.assign(graph_.earlier(root).begin(), graph_.earlier(root).end());
  graph_.erase_taken(vertices_);
  const std::span<const Vertex> earlier = vertices_;
  const int count = static_cast<int>(earlier.size());
  int spare = count - (target - k_);
  meter.work += 2 * count;
  if (spare < 0) return false;

  // From the last neighbour down, each one's degree is complete when its turn comes. The last are
  // the likeliest to fail, so a hopeless root is seen after a few lists.
  std::uint8_t* const kept = mark_.data();
  int* const kept_later = tally_.data();
  for (const Vertex v : earlier) kept[v] = 1;
  // So many lists are read even if all of them fail.
  for (const Vertex v : earlier.last(shared > 0 ? std::min(spare + 1, count) : 0)) {
    __builtin_prefetch(graph_.earlier(v).data());
    __builtin_prefetch(graph_.earlier(v).data() + graph_.earlier(v).size() / 2);
  }
  for (bool changed = shared > 0; changed && spare >= 0;) {
    changed = false;
    bool any_kept = false;
    for (int i = count - 1; i >= 0 && spare >= 0; --i) {
      const Vertex v = earlier[i];
      if (kept[v] == 0) continue;
      int degree = std::exchange(kept_later[v], 0);
#pragma GCC unroll 4
      for (const Vertex u : graph_.earlier(v)) degree += kept[u];
      meter.work += 10 + graph_.earlier(v).size() / 4;
      if (degree < shared) {
        kept[v] = 0;
        --spare;
        changed = any_kept;
      } else {
#pragma GCC unroll 4
        for (const Vertex u : graph_.earlier(v)) kept_later[u] += kept[u];
        meter.work += graph_.earlier(v).size() / 2;
        any_kept = true;
      }
    }
    meter.check_in_if_due();
  }
  if (spare >= 0) std::erase_if(vertices_, [&](Vertex v) { return kept[v] == 0; });
  for (const Vertex v : graph_.earlier(root)) kept_later[v] = kept[v] = 0;
  neighbour_count_ = vertices_.size();
  vertices_.push_back(root);
  return spare >= 0;
}

void Neighbourhood::gather_non_neighbours(int target, Meter& meter, Extenders* extenders) {
  const Vertex root = vertices_.back();
  const int shared = target - 2 * k_ + 2;
  const auto later_neighbours = extenders != nullptr ? graph_.later(root) : std::span<Vertex>();
  int* const count = tally_.data();
  if (k_ == 1) {
    // Reads no later list but the root's, so a hub does not slow all of its neighbours.
    for (const Vertex v : gathered().first(neighbour_count_)) mark_[v] = 1;
    for (const Vertex v : later_neighbours) {
      int common = 0;
      for (const Vertex u : graph_.earlier(v)) common += mark_[u];
      if (common > shared - 2) extenders->neighbours.push_back(v);
      meter.work += graph_.earlier(v).size();
    }
    for (const Vertex v : gathered()) mark_[v] = 0;
    return;
  }

  const Vertex end = extenders != nullptr ? graph_.size() : root;
  const auto for_each_arc = [&](auto visit) {
    for (std::size_t i = 0; i < neighbour_count_; ++i) {
      const auto later = graph_.later(vertices_[i]);
      for (const auto list : {graph_.earlier(vertices_[i]),
                              later.first(std::ranges::lower_bound(later, end) - later.begin())}) {
        for (const Vertex u : list) visit(u);
        meter.work += 15 + list.size() * 2 / 3;
      }
    }
  };
  const auto mark_root_and_neighbours = [&](std::uint8_t value) {
    for (const auto list : {graph_.earlier(root), later_neighbours}) {
      for (const Vertex v : list) mark_[v] = value;
    }
    mark_[root] = value;
  };
  vertices_.pop_back();
  mark_root_and_neighbours(1);
  const std::uint64_t start = meter.work;
  for_each_arc([&](Vertex u) {
    if (++count[u] == shared && mark_[u] == 0) [[unlikely]]
      vertices_.push_back(u);
  });
  for (Vertex u = 0; shared <= 0 && u < end; ++u, ++meter.work) {
    if (mark_[u] == 0) vertices_.push_back(u);
  }
  mark_root_and_neighbours(0);
  graph_.erase_taken(vertices_);
  if (extenders != nullptr) {
    for (const Vertex v : later_neighbours) {
      if (count[v] > shared - 2) extenders->neighbours.push_back(v);
    }
    for (const Vertex v : gathered()) {
      if (v > root && count[v] > shared) extenders->others.push_back(v);
    }
    std::erase_if(vertices_, [&](Vertex v) { return v > root; });
  }
  vertices_.push_back(root);
  if (end < 10 * (meter.work - start)) return std::fill(count, count + end, 0);
  for_each_arc([&](Vertex u) { count[u] = 0; });
}

void Neighbourhood::fill(std::span<const Vertex> ranks, MissMatrix& matrix, Meter& meter) {
  matrix.reset_to_edgeless(static_cast<int>(ranks.size()));
  Word* const planes = matrix.plane(0);
  const std::size_t stride = MissMatrix::stride_for(matrix.words());
  for_each_list(ranks, meter, [&](int v, std::span<const int> list) {
    matrix.names[v] = graph_.name(ranks[v]);
    for (const int u : list) {
      planes[(u >> 6) * stride + v] &= ~bit_of(u);
      planes[(v >> 6) * stride + u] &= ~bit_of(v);
    }
  });
}

}  // namespace seesaw::engine
