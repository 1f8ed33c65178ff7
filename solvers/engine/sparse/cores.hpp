#pragma once

#include <span>
#include <vector>

#include "graph/io/bytes/pages.hpp"
#include "graph/peeling.hpp"
#include "solvers/engine/sparse/subgraph.hpp"

namespace seesaw::engine {

/// The vertices by descending core number, so that each has at most its core number of neighbours
/// before it. Peeling a whole level at a time needs no priority queue, and is several times faster
/// than graph/peeling.hpp, whose exact order the paper's hosts need.
class CoreOrder {
 public:
  /// The levels below `least_degree` are peeled as one, so their cores are taken to be all
  /// vertices.
  CoreOrder(const Graph& graph, SolveState& state, int least_degree = 0);

  /// In the exact order, whose first vertices are a large k-plex even if the graph is one core.
  explicit CoreOrder(const Peeling& peeling);

  /// In a given order of all vertices, which is taken for one core.
  CoreOrder(const Graph& graph, std::vector<Vertex> order, Meter& meter);

  int degeneracy() const { return static_cast<int>(core_sizes_.size()) - 1; }

  /// The largest subgraph whose degrees are all `degree` or more: a prefix of the order.
  std::span<const Vertex> core(int degree) const {
    const std::size_t size = degree > degeneracy() ? 0 : core_sizes_[std::max(degree, 0)];
    return std::span(order_).first(size);
  }

  /// For each of the first `count` vertices, the number of neighbours before it.
  std::span<const Vertex> earlier_degrees(std::size_t count) const {
    return std::span(earlier_degrees_).first(count);
  }
  /// The number of edges among the first `count` vertices.
  std::uint64_t edges_among(std::size_t count) const;

 private:
  std::vector<Vertex> order_;
  std::vector<Vertex> core_sizes_;
  std::vector<Vertex> earlier_degrees_;
};

/// What is left of a graph for the k-plexes of some size or more that have the required vertices.
/// The solver and the listing both start from it.
struct Core {
  /// Cuts `input` down by the two-hop rule around the required vertices, and by the degree rule.
  /// A listing needs the `exact` order, or its first roots would hold no maximal k-plex.
  static std::shared_ptr<const Core> of(InducedGraph input, int size, const Settings& settings,
                                        SolveState& state, bool exact = false);

  InducedGraph graph;
  CoreOrder order;
  /// If set, says by vertex which have been taken away since. A Neighbourhood leaves them out.
  const std::vector<bool>* taken = nullptr;
};

/// A core, with each vertex renumbered to its place in the order, its *rank*.
class RankedGraph {
 public:
  RankedGraph(std::shared_ptr<const Core> core, int degree, const Settings& settings,
              SolveState& state);

  const InducedGraph& source() const { return core_->graph; }
  Vertex size() const { return static_cast<Vertex>(vertices_.size()); }
  std::uint64_t edge_count() const { return earlier_starts_.back(); }
  /// The source's vertex of this rank.
  Vertex vertex(Vertex rank) const { return vertices_[rank]; }
  Vertex name(Vertex rank) const { return source().name(vertex(rank)); }
  /// The rank of the vertex that has this name, or size() if there is none.
  Vertex rank(Vertex name) const;
  bool is_taken(Vertex rank) const {
    return core_->taken != nullptr && (*core_->taken)[vertex(rank)];
  }
  void erase_taken(std::vector<Vertex>& ranks) const {
    if (core_->taken != nullptr) std::erase_if(ranks, [&](Vertex v) { return is_taken(v); });
  }
  bool adjacent(Vertex u, Vertex v) const {
    return std::ranges::binary_search(earlier(std::max(u, v)), std::min(u, v));
  }

  /// The neighbours before v, ascending.
  std::span<const Vertex> earlier(Vertex v) const {
    const Vertex* const lists = earlier_.as<Vertex>();
    return {lists + earlier_starts_[v], lists + earlier_starts_[v + 1]};
  }

  /// Makes later() available for the earlier neighbours of `roots`, up to the last root.
  void index_later(std::span<const Vertex> roots, const Settings& settings, SolveState& state);

  /// The neighbours after v, ascending.
  std::span<const Vertex> later(Vertex v) const {
    assert(v + 1 < later_starts_.size());
    const Vertex* const lists = later_.as<Vertex>();
    return {lists + later_starts_[v], lists + later_ends_[v]};
  }

 private:
  std::shared_ptr<const Core> core_;
  std::span<const Vertex> vertices_;
  std::vector<std::uint64_t> earlier_starts_;
  Pages ranks_;
  Pages earlier_;
  Pages later_;
  std::vector<std::uint64_t> later_starts_;
  std::vector<std::uint64_t> later_ends_;
};

}  // namespace seesaw::engine
