#include "solvers/hosts/reduced_graph.hpp"

#include <algorithm>
#include <utility>

#include "solvers/hosts/forward_graph.hpp"

namespace seesaw {

ReducedGraph::ReducedGraph(HostContext& context, const Peeling& peeling) : context_(context) {
  ForwardGraph graph = forward_core(context, peeling);
  triangles_ = sweep_weak_edges(context, graph);
  const Vertex n = graph.vertex_count();
  auto sizes = context.filled<Vertex>(n);
  for (Vertex u = 0; u < n; ++u) {
    sizes[u] += graph.later_neighbours(u).size();
    for (const Vertex v : graph.later_neighbours(u)) ++sizes[v];
    context.pacer.spend(1 + graph.later_neighbours(u).size());
  }
  degrees_ = DegreeQueue(n, context.scattered_work());
  arcs_.reserve(2 * graph.targets.size());
  lists_.reserve(n);
  vertices_.reserve(n);
  for (Vertex v = 0; v < n; ++v) {
    arcs_.resize(arcs_.size() + sizes[v]);
    lists_.push_back({arcs_.size() - sizes[v], sizes[v]});
    vertices_.push_back(v);
    degrees_.insert(v, sizes[v]);
    context.pacer.spend(16 + std::exchange(sizes[v], 0));
  }
  // Two transpositions leave every list sorted: first the earlier neighbours, then the later.
  for (Vertex u = 0; u < n; ++u) {
    for (std::uint32_t edge = graph.starts[u]; edge < graph.starts[u + 1]; ++edge) {
      const Vertex v = graph.targets[edge];
      list(v)[sizes[v]++] = {u, edge};
    }
    context.pacer.spend(1 + 4 * graph.later_neighbours(u).size());
  }
  for (Vertex v = 0; v < n; ++v) {
    for (const Arc arc : list(v).first(sizes[v])) list(arc.to)[sizes[arc.to]++] = {v, arc.edge};
    context.pacer.spend(1 + 4 * lists_[v].size);
  }
  names_ = std::move(graph.names);
  size_ = static_cast<int>(n);
  is_waiting_.resize(n);
  edge_to_ = context.filled(n, no_edge);
  tighten();
}

std::span<const Vertex> ReducedGraph::vertices() {
  if (std::ssize(vertices_) != size_) {
    context_.pacer.spend(vertices_.size());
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
  context_.pacer.spend(8 + all.size());
  if (all.size() == degrees_.degree(v)) return all;
  std::size_t kept = 0;
  for (const Arc arc : all) {
    all[kept] = arc;
    kept += triangles_[arc.edge] != deleted ? 1 : 0;
  }
  lists_[v].size = kept;
  return all.first(kept);
}

void ReducedGraph::tighten() {
  // In a k-plex of size s, a vertex has s - k neighbours and an edge lies in s - 2k triangles.
  const int wanted = context_.lower_bound + 1;
  if (least_degree_ == wanted - context_.k) return;
  least_degree_ = wanted - context_.k;
  least_triangles_ = wanted - 2 * context_.k;
  for (const Vertex v : vertices()) {
    const auto weak = [&](Arc arc) {
      return triangles_[arc.edge] < least_triangles_ && degree(v) <= degree(arc.to);
    };
    const auto own = arcs(v);
    if (degree(v) < least_degree_ || std::any_of(own.begin(), own.end(), weak)) schedule(v);
  }
  settle();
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
  context_.pacer.spend(triangles_.size());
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
    for (const Vertex v : batch) {
      is_waiting_[v] = false;
      if (contains(v)) clean(v);
    }
    batch.clear();
  }
}

/// Deletes the weak edges of `v`, or `v` itself.
void ReducedGraph::clean(Vertex v) {
  const std::span<const Arc> own_arcs = arcs(v);
  for (const Arc arc : own_arcs) edge_to_[arc.to] = arc.edge;
  for (const Arc arc : own_arcs) {
    if (dying(v) || triangles_[arc.edge] < least_triangles_) delete_edge(v, arc, own_arcs);
  }
  for (const Arc arc : own_arcs) edge_to_[arc.to] = no_edge;
  if (!dying(v)) return;
  if (degree(v) > 0) return schedule(v);
  degrees_.erase(v);
  --size_;
}

void ReducedGraph::delete_edge(Vertex v, Arc arc, std::span<const Arc> own_arcs) {
  const Vertex u = arc.to;
  int triangles_left = std::exchange(triangles_[arc.edge], deleted);
  edge_to_[u] = no_edge;
  degrees_.decrement(v);
  degrees_.decrement(u);
  if (degree(u) < least_degree_) schedule(u);
  if (!counts_triangles_) return context_.pacer.spend(16);

  const bool whole_vertex = dying(v);
  const auto close = [&](Arc far) {
    if (edge_to_[far.to] == no_edge || triangles_[far.edge] == deleted) return;
    lose_triangle(far.edge, u, far.to);
    if (whole_vertex) {
      --triangles_[edge_to_[far.to]];
    } else {
      lose_triangle(edge_to_[far.to], v, far.to);
    }
    --triangles_left;
  };
  const auto any_left = [&] { return triangles_left > 0; };
  const std::span<const Arc> far_arcs = list(u);
  constexpr std::size_t search_cost = 16;
  if (far_arcs.size() <= search_cost * own_arcs.size()) {
    // The dense end of the list comes last, and holds most of the triangles.
    for (auto far = far_arcs.rbegin(); any_left(); ++far) close(*far);
  } else {
    for (auto own = own_arcs.rbegin(); any_left(); ++own) {
      const auto far = std::partition_point(far_arcs.begin(), far_arcs.end(),
                                            [&](Arc other) { return other.to < own->to; });
      if (far != far_arcs.end() && far->to == own->to) close(*far);
    }
  }
  context_.pacer.spend(16 + std::min(far_arcs.size(), search_cost * own_arcs.size()));
}

void ReducedGraph::lose_triangle(std::uint32_t edge, Vertex u, Vertex v) {
  if (triangles_[edge]-- == least_triangles_) schedule(degree(u) < degree(v) ? u : v);
}

}  // namespace seesaw
