#pragma once

#include <span>
#include <vector>

#include "graph/degree_queue.hpp"
#include "solvers/hosts/context.hpp"
#include "solvers/hosts/edge_marks.hpp"
#include "solvers/hosts/forward_graph.hpp"

namespace seesaw {

/// The part of the input graph that may hold a k-plex above the context's lower bound, kept at the
/// fixed point of the degree and edge rules. Vertices are numbered in peeling order.
class ReducedGraph {
 public:
  struct Arc {
    Vertex to;
    std::uint32_t edge;
  };

  ReducedGraph(HostContext& context, ForwardGraph core);

  /// Deleted vertices keep their numbers, which are all below this.
  Vertex number_limit() const { return static_cast<Vertex>(forward_.names.size()); }
  std::span<const Vertex> names() const { return forward_.names; }
  bool contains(Vertex v) const { return degrees_.contains(v); }
  int size() const { return size_; }
  int degree(Vertex v) const { return static_cast<int>(degrees_.degree(v)); }
  Vertex least_degree_vertex() { return degrees_.front(context_.scattered_work()); }

  /// In ascending order, until the next change.
  std::span<const Vertex> vertices();
  std::span<const Arc> arcs(Vertex v);
  /// Those to vertices from `first` on.
  std::span<const Arc> arcs_from(Vertex v, Vertex first);

  /// Restores the fixed point if the lower bound has risen.
  void tighten();
  /// Deletes a vertex, if it is still there, and restores the fixed point.
  void erase(Vertex v);

  /// So many vertices can go before the edge rule applies, as each costs an edge one triangle.
  int deletions_without_edge_rule() const;
  /// Makes deletions much cheaper. The edge rule then misses what they would have allowed.
  void stop_counting_triangles() { counts_triangles_ = false; }

 private:
  static constexpr int deleted = -1;

  void schedule(Vertex v);
  void schedule_weak();
  void settle();
  void prefetch_edges(std::span<const Vertex> next);
  void foresee_deletions(Vertex v);
  void prefetch_vertex(Vertex v);
  void prefetch_triangles(Vertex u, bool whole_vertex);
  void clean(Vertex v);
  void delete_edge(Vertex v, std::span<const Arc> own_arcs, std::size_t position);
  void lose_triangle(std::uint32_t edge, Vertex u, Vertex v);
  std::span<Arc> list(Vertex v) {
    return {arcs_.data() + degrees_.stretch(v).begin, degrees_.stretch(v).size};
  }
  bool dying(Vertex v) const { return v == doomed_ || degree(v) < least_degree_; }

  HostContext& context_;
  ForwardGraph forward_;          ///< Numbers the edges, and still lists the deleted ones.
  std::vector<int> triangles_;    ///< By edge, or `deleted`.
  bool is_large_;                 ///< Too large for the cache, so that prefetching pays.
  std::vector<Vertex> vertices_;  ///< May still list deleted ones, as may `arcs_`.
  std::vector<Arc> arcs_;
  DegreeQueue degrees_;
  int size_ = 0;
  int least_degree_ = -1;
  int least_triangles_ = 0;
  bool counts_triangles_ = true;
  std::vector<Vertex> waiting_;  ///< Vertices that may break a rule, or have an edge that does.
  std::vector<bool> is_waiting_;
  std::vector<Vertex> foreseen_;  ///< The far ends of edges that are likely to go soon.
  Vertex doomed_ = ~Vertex{0};
  EdgeMarks marks_;  ///< Of the vertex being cleaned.
};

}  // namespace seesaw
