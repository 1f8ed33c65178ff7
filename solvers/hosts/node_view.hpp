#pragma once

#include <span>
#include <vector>

#include "solvers/hosts/partial_solution.hpp"

namespace seesaw {

/// A ReducedNode as the rules for branching see it, after a reduce() that returned true. They read
/// few rows, so they need not be compiled for each width.
class NodeView {
 public:
  NodeView(HostContext& context, SolutionBase& solution, std::span<const BitWord> candidate_set);
  ~NodeView();

  const SolutionBase& solution() const { return solution_; }
  std::span<const Vertex> candidates() const { return {list_.data(), std::size_t(count_)}; }
  bool is_candidate(Vertex v) const { return (set_[v / 64] >> (v % 64) & 1) != 0; }
  bool adjacent(Vertex u, Vertex v) const { return matrix_.adjacent(u, v); }
  int size() const { return solution_.size() + count_; }  ///< Of S and C together.
  int degree(Vertex v) const { return degrees_[v]; }      ///< Within S and C.

  /// Visits the candidates that are not adjacent to `v`, itself included, in ascending order.
  template <class Visit>
  void for_each_non_neighbour(Vertex v, Visit visit) const {
    const BitWord* const row = matrix_.row(v);
    for (std::size_t i = 0; i < set_.size(); ++i) {
      for (BitWord rest = set_[i] & ~row[i]; rest != 0; rest &= rest - 1) {
        visit(static_cast<Vertex>(64 * i + std::countr_zero(rest)));
      }
    }
  }

  /// Records S and C if together they are a k-plex. False if nothing is then left to search.
  bool needs_branching() {
    if (least_degree_ + context_.k < size()) return size() > context_.lower_bound + 1;
    solution_.record_with(candidates());
    return false;
  }

  /// Runs the bound, whose cover is then in context.node. False if it prunes the node.
  bool survives_bound() {
    context_.node.degrees = degrees_.data();
    context_.node.degree_base = size() - 1 - context_.k;
    return solution_.survives_bound(candidates(), set_);
  }

  /// Peels S and C, and records the first remainder that is a k-plex if it is a better one.
  void record_peeled();

 private:
  template <int Words>
  friend class ReducedNode;

  HostContext& context_;
  SolutionBase& solution_;
  const BitMatrix& matrix_;
  std::span<const BitWord> set_;
  std::vector<Vertex> list_;
  int count_ = 0;
  std::vector<int> degrees_;
  int least_degree_ = 0;
};

}  // namespace seesaw
