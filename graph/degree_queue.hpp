#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "graph/paced_fill.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {

/// Vertices by degree, and those of one degree last in, first out. Degrees only fall.
///
/// Only the degrees that the front has reached have stacks, from which a vertex that moves on is
/// not removed. Any other vertex just notes when its degree fell, so a decrement touches one place.
class DegreeQueue {
 public:
  /// Where a vertex's neighbours are listed. Beside its degree, that costs no second cache miss.
  struct Stretch {
    std::uint64_t begin : 34;
    std::uint64_t size : 30;
  };

  DegreeQueue() = default;

  /// For vertices below `vertex_count`. Here and below, `spend` is as for paced_fill().
  template <class Spend>
  DegreeQueue(Vertex vertex_count, Spend spend)
      : entries_(paced_fill(vertex_count, Entry{absent, 0, {}}, spend)) {
    reserve_huge(unstacked_, vertex_count);
  }

  bool contains(Vertex v) const { return entries_[v].degree != absent; }
  Vertex degree(Vertex v) const { return entries_[v].degree; }
  Stretch& stretch(Vertex v) { return entries_[v].stretch; }
  [[gnu::always_inline]] void prefetch(Vertex v) const { __builtin_prefetch(&entries_[v]); }

  /// Only before any other change.
  void insert(Vertex v, Vertex degree, std::uint64_t list_begin = 0) {
    entries_[v] = {degree, 0, {list_begin, degree}};
    unstacked_.push_back(v);
  }

  void erase(Vertex v) { entries_[v].degree = absent; }

  /// True if the vertex is now near the front.
  bool decrement(Vertex v) {
    const Vertex lower = degree(v) - 1;
    entries_[v] = {lower, ++clock_, entries_[v].stretch};
    if (lower >= stacks_.size()) return false;
    stacks_[lower].push_back(v);
    least_ = std::min(least_, lower);
    return true;
  }

  /// A vertex of least degree. The queue must not be empty.
  template <class Spend>
  Vertex front(Spend spend) {
    for (;; ++least_) {
      if (least_ == stacks_.size()) add_stack(spend);
      for (std::vector<Vertex>& stack = stacks_[least_]; !stack.empty(); stack.pop_back()) {
        if (degree(stack.back()) == least_) return stack.back();
        spend(1);
      }
    }
  }

  /// After front(): a guess at the vertex that will be there so many steps later.
  Vertex upcoming(std::size_t steps) const {
    const std::vector<Vertex>& stack = stacks_[least_];
    return stack[stack.size() - 1 - std::min(steps, stack.size() - 1)];
  }

 private:
  static constexpr Vertex absent = (Vertex{1} << 31) - 1;
  struct Entry {
    std::uint64_t degree : 31;
    std::uint64_t fell_at : 33;  ///< 0 if it never did.
    Stretch stretch;
  };

  /// Stacks the next degree. A vertex is scanned at most once for each of its edges, and once more.
  template <class Spend>
  void add_stack(Spend spend);

  std::vector<Entry> entries_;
  std::vector<std::vector<Vertex>> stacks_;
  std::vector<Vertex> unstacked_;  ///< In the order of insertion. May list some that are stacked.
  Vertex least_ = 0;
  std::uint64_t clock_ = 0;
};

template <class Spend>
void DegreeQueue::add_stack(Spend spend) {
  const Vertex level = least_;
  Vertex least_above = absent;
  std::vector<Vertex>& stack = stacks_.emplace_back();
  std::vector<std::uint64_t> fallen;  // The time, and then the vertex.
  std::size_t kept = 0;
  for (const Vertex v : unstacked_) {
    const Entry entry = entries_[v];
    least_above = std::min(least_above, entry.degree > level ? degree(v) : absent);
    unstacked_[kept] = v;
    kept += entry.degree > level && entry.degree != absent ? 1 : 0;
    spend(1);
    if (entry.degree != level) continue;
    if (entry.fell_at == 0) {
      stack.push_back(v);
    } else {
      fallen.push_back(std::uint64_t{entry.fell_at} << 31 | v);
    }
  }
  unstacked_.resize(kept);
  std::sort(fallen.begin(), fallen.end(), [&](std::uint64_t one, std::uint64_t other) {
    spend(1);
    return one < other;
  });
  for (const std::uint64_t key : fallen) stack.push_back(key & absent);
  if (stack.empty()) stacks_.resize(least_above);  // No vertex has a degree in between.
}

}  // namespace seesaw
