#pragma once

#include <algorithm>
#include <vector>

#include "graph/paced_fill.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {

/// Vertices in buckets by degree, each bucket last in, first out. Degrees only fall.
class DegreeQueue {
 public:
  DegreeQueue() = default;

  /// For vertices and degrees below `vertex_count`. `spend` is as for paced_fill().
  template <class Spend>
  DegreeQueue(Vertex vertex_count, Spend spend)
      : entries_(paced_fill(vertex_count, Entry{none, none, none}, spend)),
        heads_(paced_fill(vertex_count, none, spend)),
        least_(vertex_count) {}

  bool contains(Vertex v) const { return entries_[v].degree != none; }
  Vertex degree(Vertex v) const { return entries_[v].degree; }

  void insert(Vertex v, Vertex degree) {
    const Vertex next = heads_[degree];
    entries_[v] = {degree, none, next};
    if (next != none) entries_[next].previous = v;
    heads_[degree] = v;
    least_ = std::min(least_, degree);
  }

  void erase(Vertex v) {
    Entry& entry = entries_[v];
    (entry.previous == none ? heads_[entry.degree] : entries_[entry.previous].next) = entry.next;
    if (entry.next != none) entries_[entry.next].previous = entry.previous;
    entry.degree = none;
  }

  void decrement(Vertex v) {
    const Vertex lower = degree(v) - 1;
    erase(v);
    insert(v, lower);
  }

  /// A vertex of least degree. The queue must not be empty.
  Vertex front() {
    while (heads_[least_] == none) ++least_;
    return heads_[least_];
  }

 private:
  static constexpr Vertex none = ~Vertex{0};
  struct Entry {
    Vertex degree, previous, next;
  };
  std::vector<Entry> entries_;
  std::vector<Vertex> heads_;
  Vertex least_ = 0;
};

}  // namespace seesaw
