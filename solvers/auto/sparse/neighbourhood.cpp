#include "solvers/auto/sparse/neighbourhood.hpp"

#include <algorithm>

namespace seesaw::automatic {

Neighbourhood::Neighbourhood(const RankedGraph& graph, int k)
    : graph_(graph), k_(k), tally_(graph.size()), mark_(graph.size()) {}

bool Neighbourhood::gather_neighbours(Vertex root, int target, SearchContext& context) {
  root_ = root;
  const auto earlier = graph_.earlier(root);
  const int shared = target - 2 * k_;
  int spare = static_cast<int>(earlier.size()) - (target - k_);
  context.work += 5;
  if (spare < 0) return false;
  vertices_.assign(earlier.begin(), earlier.end());
  const int count = static_cast<int>(vertices_.size());
  context.work += 2 * count;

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
      context.work += 10 + graph_.earlier(v).size() / 4;
      if (degree < shared) {
        kept[v] = 0;
        --spare;
        changed = any_kept;
      } else {
#pragma GCC unroll 4
        for (const Vertex u : graph_.earlier(v)) kept_later[u] += kept[u];
        context.work += graph_.earlier(v).size() / 2;
        any_kept = true;
      }
    }
    context.poll_if_due();
  }
  if (spare >= 0) std::erase_if(vertices_, [&](Vertex v) { return kept[v] == 0; });
  for (const Vertex v : earlier) kept_later[v] = kept[v] = 0;
  neighbour_count_ = vertices_.size();
  return spare >= 0;
}

void Neighbourhood::gather_non_neighbours(int target, SearchContext& context) {
  if (k_ == 1) return;
  const int shared = target - 2 * k_ + 2;
  const auto later_within = [&](Vertex v) {
    const auto later = graph_.later(v);
    return later.first(std::lower_bound(later.begin(), later.end(), root_) - later.begin());
  };
  int* const count = tally_.data();
  std::size_t arcs = 0;
  for (const Vertex v : graph_.earlier(root_)) mark_[v] = 1;
  for (std::size_t i = 0; i < neighbour_count_; ++i) {
    for (const auto list : {graph_.earlier(vertices_[i]), later_within(vertices_[i])}) {
      for (const Vertex u : list) {
        if (++count[u] == shared && mark_[u] == 0) [[unlikely]]
          vertices_.push_back(u);
      }
      arcs += list.size();
    }
  }
  for (const Vertex v : graph_.earlier(root_)) mark_[v] = 0;
  if (root_ < 8 * arcs) {
    std::fill(count, count + root_, 0);
  } else {
    for (std::size_t i = 0; i < neighbour_count_; ++i) {
      for (const Vertex u : graph_.earlier(vertices_[i])) count[u] = 0;
      for (const Vertex u : later_within(vertices_[i])) count[u] = 0;
    }
  }
  context.work += 30 * neighbour_count_ + arcs * 2 / 3;
}

void Neighbourhood::fill(MissMatrix& matrix, SearchContext& context) {
  const int root = static_cast<int>(vertices_.size());
  matrix.reset_to_edgeless(root + 1);
  matrix.names[root] = graph_.name(root_);
  for (int v = 0; v < root; ++v) {
    tally_[vertices_[v]] = v + 1;
    matrix.names[v] = graph_.name(vertices_[v]);
  }
  buffer_.resize(root + 1);
  for (int v = 0; v < root; ++v) {
    int* end = buffer_.data();
    const int* const place = tally_.data();
    for (const Vertex u : graph_.earlier(vertices_[v])) {
      const int found = *end = place[u];
      end += found != 0 ? 1 : 0;
    }
    if (v < static_cast<int>(neighbour_count_)) *end++ = root + 1;
    for (const int* u = buffer_.data(); u != end; ++u) {
      matrix.add_arc(v, *u - 1);
      matrix.add_arc(*u - 1, v);
    }
    context.work += 10 + graph_.earlier(vertices_[v]).size() / 2 + 2 * (end - buffer_.data());
  }
  for (const Vertex v : vertices_) tally_[v] = 0;
  context.poll_if_due();
}

}  // namespace seesaw::automatic
