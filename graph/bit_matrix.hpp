#pragma once

#include <span>
#include <vector>

#include "graph/bit_set.hpp"

namespace seesaw {

/// An adjacency matrix of at most `most_bit_vertices` rows, each a BitSet<words()>.
class BitMatrix {
 public:
  explicit BitMatrix(Vertex vertex_count = 0)
      : vertex_count_(vertex_count),
        words_(width_for(vertex_count)),
        bits_(std::size_t{vertex_count} * words_) {}

  Vertex vertex_count() const { return vertex_count_; }
  int words() const { return words_; }

  const BitWord* row(Vertex v) const { return bits_.data() + std::size_t{v} * words_; }
  BitWord* row(Vertex v) { return bits_.data() + std::size_t{v} * words_; }

  template <int Words>
  const BitSet<Words>* rows() const {
    return reinterpret_cast<const BitSet<Words>*>(bits_.data());
  }
  template <int Words>
  BitSet<Words>* rows() {
    return reinterpret_cast<BitSet<Words>*>(bits_.data());
  }

  bool adjacent(Vertex u, Vertex v) const { return (row(u)[v / 64] >> (v % 64) & 1) != 0; }

  /// Sets one direction of an edge.
  void add_arc(Vertex from, Vertex to) { row(from)[to / 64] |= BitWord{1} << (to % 64); }

 private:
  Vertex vertex_count_;
  int words_;
  std::vector<BitWord> bits_;
};

}  // namespace seesaw
