#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

/// A sort of vertices by 24-bit keys, with no branch that depends on the keys.
class KeySort {
 public:
  /// Makes room for so many vertices, numbered below that count.
  void reserve(Vertex vertex_count);

  /// To be filled with one key for each position of the list before sort().
  std::int32_t* keys() { return keys_.data(); }

  /// The sorted list, valid until the next call. Ties keep their order, or reverse it.
  std::span<const Vertex> sort(std::span<const Vertex> list, bool reverse_ties);

 private:
  void sort_short(std::span<const Vertex> list, bool reverse_ties);
  void sort_long(std::span<const Vertex> list, bool reverse_ties);

  std::vector<std::int32_t> keys_;
  std::vector<Vertex> sorted_;
  std::vector<std::uint64_t> from_;
  std::vector<std::uint64_t> to_;
};

}  // namespace seesaw
