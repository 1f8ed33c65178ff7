#pragma once

#include <span>
#include <vector>

#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// The vertices by descending core number, so that each has at most its core number of neighbours
/// before it. Peeling a whole level at a time needs no priority queue, and is several times faster
/// than graph/peeling.hpp, whose exact order the paper's hosts need.
class CoreOrder {
 public:
  CoreOrder(const Graph& graph, SolveState& state);

  int degeneracy() const { return static_cast<int>(core_sizes_.size()) - 1; }

  /// The largest subgraph whose degrees are all `degree` or more: a prefix of the order.
  std::span<const Vertex> core(int degree) const {
    const std::size_t size = degree > degeneracy() ? 0 : core_sizes_[std::max(degree, 0)];
    return std::span(order_).first(size);
  }
  std::uint64_t core_edges(int degree) const {
    return degree > degeneracy() ? 0 : core_edges_[std::max(degree, 0)];
  }

 private:
  std::vector<Vertex> order_;
  std::vector<Vertex> core_sizes_;
  std::vector<std::uint64_t> core_edges_;
};

/// A core, with each vertex renumbered to its place in the order.
class RankedGraph {
 public:
  RankedGraph(const Graph& graph, const CoreOrder& order, int degree, SolveState& state);

  Vertex size() const { return static_cast<Vertex>(names_.size()); }
  Vertex name(Vertex v) const { return names_[v]; }

  /// The neighbours before v, ascending.
  std::span<const Vertex> earlier(Vertex v) const {
    return {earlier_.get() + earlier_starts_[v], earlier_.get() + earlier_ends_[v]};
  }

  /// Makes later() available for the first `count` vertices, and within them.
  void index_later(Vertex count, SolveState& state);

  /// The neighbours after v, ascending.
  std::span<const Vertex> later(Vertex v) const {
    return {later_.get() + later_starts_[v], later_.get() + later_starts_[v + 1]};
  }

 private:
  std::span<const Vertex> names_;
  std::vector<std::uint64_t> earlier_starts_;
  std::vector<std::uint64_t> earlier_ends_;
  std::vector<std::uint64_t> later_starts_;
  // Not vectors, which would clear and so touch the memory first.
  std::unique_ptr<Vertex[]> earlier_;
  std::unique_ptr<Vertex[]> later_;
};

}  // namespace seesaw::automatic
