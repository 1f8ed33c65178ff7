#pragma once

#include <algorithm>
#include <vector>

#include "bounds/node_state.hpp"

namespace seesaw {

/// The part of a member: its uncovered non-neighbours, of which at most its slack can join S.
template <int Words>
Group<Words> part_of(Node::State& node, Vertex member) {
  Group<Words> part{node.uncovered<Words>() - node.matrix->rows<Words>()[member]};
  part.size = part.vertices.size();
  part.cap = std::min(part.size, node.slack[member]);
  return part;
}

template <int Words>
void take_part(Node::State& node, const Group<Words>& part) {
  node.take_within_budget(part);
  ++node.counters.parts;
}

/// A group's size and cap. The more vertices for each unit of cap, the better.
struct Yield {
  int size = 0;
  int cap = 1;

  bool richer_than(Yield other) const { return size * other.cap > other.size * cap; }
  /// Ties go to the larger group.
  bool beats(Yield other) const {
    return size * other.cap + (size > other.size ? 1 : 0) > other.size * cap;
  }
};

/// SelectPartition (Algorithm 3), for the successive extractions at one node.
template <int Words>
class PartSelector {
 public:
  PartSelector(Node::State& node, std::vector<Vertex>& scratch) : node_(node) {
    if (scratch.size() < node.members.size()) scratch.resize(node.matrix->vertex_count());
    first_ = last_ = scratch.data();
    for (const Vertex member : node.members) {
      *last_ = member;
      last_ += node.slack[member] > 0 ? 1 : 0;
    }
  }

  /// Finds the best part that is not empty and whose cap is within node.limit(). The size is 0 if
  /// there is none.
  Yield select() {
    const BitSet<Words> uncovered = node_.uncovered<Words>();
    const BitSet<Words>* const rows = node_.matrix->rows<Words>();
    const int count = node_.uncovered_count;
    const int limit = node_.limit();
    Yield best;
    Vertex* kept = first_;
    for (const Vertex* next = first_; next != last_; ++next) {
      const Vertex member = *next;
      const int size = count - uncovered.count_common(rows[member]);
      const Yield yield{size, std::min(size, node_.slack[member])};
      *kept = member;
      kept += size > 0 ? 1 : 0;
      if (yield.cap <= limit && yield.beats(best)) {
        best = yield;
        selected_ = member;
      }
    }
    last_ = kept;
    return best;
  }

  /// Covers the part selected last.
  void take() { take_part(node_, part_of<Words>(node_, selected_)); }

 private:
  Node::State& node_;
  Vertex* first_;
  Vertex* last_;
  Vertex selected_ = 0;
};

}  // namespace seesaw
