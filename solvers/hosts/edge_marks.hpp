#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

/// The edges of one vertex at a time, by their far ends. An array over all vertices of a large
/// graph would not stay in the cache, and this hash table does.
class EdgeMarks {
 public:
  static constexpr std::uint32_t no_edge = ~std::uint32_t{0};

  /// Drops all marks, and makes room for `count` new ones.
  void reset(std::size_t count) {
    for (const Mark& mark : marks_) is_taken_[mark.far_end & mask_] = 0;
    marks_.clear();
    const std::size_t slots = std::bit_ceil(std::max<std::size_t>(8 * count, 1 << 13));
    is_taken_.resize(std::max(is_taken_.size(), slots));
    newest_.resize(is_taken_.size());
    mask_ = static_cast<Vertex>(slots - 1);
  }

  void mark(Vertex far_end, std::uint32_t edge) {
    const Vertex slot = far_end & mask_;
    marks_.push_back({far_end, edge, is_taken_[slot] != 0 ? newest_[slot] : none});
    newest_[slot] = marks_.size() - 1;
    is_taken_[slot] = 1;
  }

  /// Takes back the mark that was made at this position.
  void forget(std::size_t position) {
    Mark& mark = marks_[position];
    mark.edge = no_edge;
    const Vertex slot = mark.far_end & mask_;
    if (mark.older == none && newest_[slot] == position) is_taken_[slot] = 0;
  }

  /// A test that gives 1 for every marked vertex and a few others, and else 0.
  auto filter() const {
    return [is_taken = is_taken_.data(), mask = mask_](Vertex v) { return is_taken[v & mask]; };
  }

  /// Of a vertex that has passed the filter.
  std::uint32_t edge_to(Vertex far_end) const {
    const Mark* mark = &marks_[newest_[far_end & mask_]];
    for (; mark->far_end != far_end; mark = &marks_[mark->older]) {
      if (mark->older == none) return no_edge;
    }
    return mark->edge;
  }

 private:
  static constexpr std::uint32_t none = ~std::uint32_t{0};
  struct Mark {
    Vertex far_end;
    std::uint32_t edge;
    std::uint32_t older;  ///< In the same slot.
  };
  std::vector<Mark> marks_;
  std::vector<std::uint8_t> is_taken_;  ///< By slot, as is the next.
  std::vector<std::uint32_t> newest_;
  Vertex mask_ = 0;
};

}  // namespace seesaw
