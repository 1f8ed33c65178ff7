#include "solvers/hosts/reduced_graph.hpp"
#include "graph/prefetch.hpp"

#include <algorithm>
#include <utility>

namespace seesaw {

ReducedGraph::ReducedGraph(HostContext& context, ForwardGraph core)
    : context_(context),
      forward_(std::move(core)),
      triangles_(sweep_weak_edges(context, forward_)),
      is_large_(triangles_.size() > 1 << 19) {
  const ForwardGraph& graph = forward_;
  const Vertex n = graph.vertex_count();
  auto sizes = context.filled<Vertex>(n);
  for (Vertex u = 0; u < n; ++u) {
    sizes[u] += graph.later_neighbours(u).size();
    for (const Vertex v : graph.later_neighbours(u)) ++sizes[v];
    context.meter.spend(1 + graph.later_neighbours(u).size());
  }
  degrees_ = DegreeQueue(n, context.scattered_work());
  reserve_huge(arcs_, 2 * graph.targets.size());
  reserve_huge(vertices_, n);
  for (Vertex v = 0; v < n; ++v) {
    degrees_.insert(v, sizes[v], arcs_.size());
    arcs_.resize(arcs_.size() + sizes[v]);
    vertices_.push_back(v);
    context.meter.spend(16 + std::exchange(sizes[v], 0));
  }
  // Two transpositions leave every list sorted: first the earlier neighbours, then the later.
  for (Vertex u = 0; u < n; ++u) {
    for (std::uint32_t edge = graph.starts[u]; edge < graph.starts[u + 1]; ++edge) {
      const Vertex v = graph.targets[edge];
      list(v)[sizes[v]++] = {u, edge};
    }
    context.meter.spend(1 + 4 * graph.later_neighbours(u).size());
  }
  for (Vertex v = 0; v < n; ++v) {
    for (const Arc arc : list(v).first(sizes[v])) list(arc.to)[sizes[arc.to]++] = {v, arc.edge};
    context.meter.spend(1 + 4 * list(v).size());
  }
  size_ = static_cast<int>(n);
  is_waiting_.resize(n);
  tighten();
}

std::span<const Vertex> ReducedGraph::vertices() {
  if (std::ssize(vertices_) != size_) {
    context_.meter.spend(vertices_.size());
    std::erase_if(vertices_, [&](Vertex v) { return !contains(v); });
  }
  return vertices_;
}

std::span<const ReducedGraph::Arc> ReducedGraph::arcs_from(Vertex v, Vertex first) {
  const auto all = arcs(v);
  return {std::partition_point(all.begin(), all.end(), [&](Arc arc) { return arc.to < first; }),
          all.end()};
}

std::span<const ReducedGraph::Arc> ReducedGraph::arcs(Vertex v) {
  const std::span<Arc> all = list(v);
  context_.meter.spend(8 + all.size());
  if (all.size() == degrees_.degree(v)) return all;
  std::size_t kept = 0;
  for (const Arc arc : all) {
    all[kept] = arc;
    kept += triangles_[arc.edge] != deleted ? 1 : 0;
  }
  degrees_.stretch(v).size = kept;
  return all.first(kept);
}

void ReducedGraph::tighten() {
  // In a k-plex of size s, a vertex has s - k neighbours and an edge lies in s - 2k triangles.
  const int wanted = context_.lower_bound + 1;
  if (least_degree_ == wanted - context_.k) return;
  least_degree_ = wanted - context_.k;
  least_triangles_ = wanted - 2 * context_.k;
  schedule_weak();
  settle();
}

/// In ascending order: each vertex of too low a degree, and the lesser end of each weak edge.
void ReducedGraph::schedule_weak() {
  // As an unsigned number, `deleted` is above every count.
  const auto is_weak_edge = [least = unsigned(std::max(least_triangles_, 0))](unsigned triangles) {
    return triangles < least;
  };
  for (const Vertex v : vertices()) {
    bool is_weak = is_waiting_[v] || degree(v) < least_degree_;
    for (std::uint32_t edge = forward_.starts[v]; edge < forward_.starts[v + 1]; ++edge) {
      if (!is_weak_edge(triangles_[edge])) continue;
      const Vertex later = forward_.targets[edge];
      is_weak |= degree(v) <= degree(later);
      if (degree(later) <= degree(v)) is_waiting_[later] = true;
    }
    context_.meter.spend(8 + forward_.later_neighbours(v).size());
    is_waiting_[v] = is_weak;
    if (is_weak) waiting_.push_back(v);
  }
}

void ReducedGraph::erase(Vertex v) {
  if (contains(v)) {
    doomed_ = v;
    schedule(v);
    settle();
  }
  tighten();
}

int ReducedGraph::deletions_without_edge_rule() const {
  int deletions = size_;
  for (const int triangles : triangles_) {
    if (triangles != deleted) deletions = std::min(deletions, triangles - least_triangles_);
  }
  context_.meter.spend(triangles_.size());
  return deletions;
}

void ReducedGraph::schedule(Vertex v) {
  if (is_waiting_[v]) return;
  is_waiting_[v] = true;
  waiting_.push_back(v);
}

void ReducedGraph::settle() {
  std::vector<Vertex> batch;
  while (!waiting_.empty()) {
    batch.swap(waiting_);
    for (std::size_t i = 0; i < batch.size(); ++i) {
      const Vertex v = batch[i];
      if (is_large_) prefetch_edges(std::span(batch).subspan(i));
      is_waiting_[v] = false;
      if (contains(v)) clean(v);
    }
    batch.clear();
  }
}

/// For the vertices that are to be cleaned, from the present one on. Each step needs what the one
/// before has fetched. A short batch leaves no time to look ahead.
[[gnu::always_inline]] inline void ReducedGraph::prefetch_edges(std::span<const Vertex> next) {
  if (next.size() <= 5) {
    foresee_deletions(next[0]);
    for (const Vertex u : foreseen_) prefetch_triangles(u, dying(next[0]));
    return;
  }
  prefetch_vertex(next[5]);
  prefetch<Arc>(list(next[4]));
  for (const Arc arc : list(next[3])) __builtin_prefetch(&triangles_[arc.edge]);
  for (const Vertex u : foreseen_) prefetch_triangles(u, dying(next[1]));
  foresee_deletions(next[2]);
}

void ReducedGraph::foresee_deletions(Vertex v) {
  constexpr int margin = 5;  // An edge so near the limit often goes with the others.
  const unsigned limit = dying(v) ? ~0U : std::max(least_triangles_, 0) + margin;
  foreseen_.resize(list(v).size());
  std::size_t count = 0;
  for (const Arc arc : list(v)) {
    foreseen_[count] = arc.to;
    count += static_cast<unsigned>(triangles_[arc.edge]) < limit ? 1 : 0;
  }
  foreseen_.resize(count);
  for (const Vertex u : foreseen_) prefetch_vertex(u);
}

[[gnu::always_inline]] inline void ReducedGraph::prefetch_vertex(Vertex v) {
  degrees_.prefetch(v);
  __builtin_prefetch(&forward_.starts[v]);
}

/// For the deletion of an edge to `u`. A dying vertex loses its edges in ascending order, so then
/// only the later neighbours of `u` close triangles.
[[gnu::always_inline]] inline void ReducedGraph::prefetch_triangles(Vertex u, bool whole_vertex) {
  constexpr std::size_t most_arcs = 56;
  const std::span<const Arc> far_arcs = list(u);
  const std::size_t later = forward_.later_neighbours(u).size();
  prefetch(far_arcs.last(std::min({far_arcs.size(), most_arcs, whole_vertex ? later : most_arcs})));
  prefetch(std::span<const int>(triangles_).subspan(forward_.starts[u], later));
}

/// Deletes the weak edges of `v`, or `v` itself.
void ReducedGraph::clean(Vertex v) {
  const std::span<const Arc> own_arcs = arcs(v);
  const auto must_go = [&](Arc arc) { return dying(v) || triangles_[arc.edge] < least_triangles_; };
  marks_.reset(own_arcs.size());
  for (const Arc arc : own_arcs) marks_.mark(arc.to, arc.edge);
  for (std::size_t i = 0; i < own_arcs.size(); ++i) {
    if (must_go(own_arcs[i])) delete_edge(v, own_arcs, i);
  }
  if (!dying(v)) return;
  if (degree(v) > 0) return schedule(v);
  degrees_.erase(v);
  --size_;
}

void ReducedGraph::delete_edge(Vertex v, std::span<const Arc> own_arcs, std::size_t position) {
  const Arc arc = own_arcs[position];
  const Vertex u = arc.to;
  int triangles_left = std::exchange(triangles_[arc.edge], deleted);
  marks_.forget(position);
  degrees_.decrement(v);
  degrees_.decrement(u);
  if (degree(u) < least_degree_) schedule(u);
  if (!counts_triangles_) return context_.meter.spend(16);

  const bool whole_vertex = dying(v);
  const auto close = [&](Arc far) {
    const std::uint32_t own_edge = marks_.edge_to(far.to);
    if (own_edge == EdgeMarks::no_edge || triangles_[far.edge] == deleted) return;
    lose_triangle(far.edge, u, far.to);
    if (whole_vertex) {
      --triangles_[own_edge];
    } else {
      lose_triangle(own_edge, v, far.to);
    }
    --triangles_left;
  };
  const auto may_close = marks_.filter();
  const auto any_left = [&] { return triangles_left > 0; };
  const std::span<const Arc> far_arcs = list(u);
  constexpr std::size_t search_cost = 16;
  if (far_arcs.size() <= search_cost * own_arcs.size()) {
    // The dense end of the list comes last, and holds most of the triangles. It is filtered in
    // pieces, without a branch to mispredict.
    for (std::size_t left = far_arcs.size(); any_left();) {
      constexpr std::size_t piece = 32;
      Arc likely[piece + 1];
      Arc* end = likely;
      for (const std::size_t stop = left - std::min(left, piece); left > stop;) {
        *end = far_arcs[--left];
        end += may_close(end->to);
      }
      for (const Arc far : std::span(likely, end)) close(far);
    }
  } else {
    for (auto own = own_arcs.rbegin(); any_left(); ++own) {
      const auto far = std::partition_point(far_arcs.begin(), far_arcs.end(),
                                            [&](Arc other) { return other.to < own->to; });
      if (far != far_arcs.end() && far->to == own->to) close(*far);
    }
  }
  context_.meter.spend(16 + std::min(far_arcs.size(), search_cost * own_arcs.size()));
}

void ReducedGraph::lose_triangle(std::uint32_t edge, Vertex u, Vertex v) {
  if (triangles_[edge]-- == least_triangles_) schedule(degree(u) < degree(v) ? u : v);
}

}  // namespace seesaw
