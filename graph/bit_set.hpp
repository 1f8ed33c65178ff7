#pragma once

#include <bit>
#include <cstdint>

#include "seesaw/graph.hpp"

namespace seesaw {

using BitWord = std::uint64_t;

/// A set of vertices below 64 * Words. The width is fixed so that the loops unroll.
template <int Words>
struct BitSet {
  BitWord words[Words];

  bool contains(Vertex v) const { return (words[word_of(v)] >> (v % 64) & 1) != 0; }
  void insert(Vertex v) { words[word_of(v)] |= BitWord{1} << (v % 64); }
  void erase(Vertex v) { words[word_of(v)] &= ~(BitWord{1} << (v % 64)); }

  bool empty() const {
    BitWord any = 0;
    for (const BitWord word : words) any |= word;
    return any == 0;
  }
  int size() const {
    int total = 0;
    for (const BitWord word : words) total += std::popcount(word);
    return total;
  }
  int count_common(const BitSet& other) const {
    int total = 0;
    for (int i = 0; i < Words; ++i) total += std::popcount(words[i] & other.words[i]);
    return total;
  }

  BitSet& operator&=(const BitSet& other) {
    for (int i = 0; i < Words; ++i) words[i] &= other.words[i];
    return *this;
  }
  BitSet& operator|=(const BitSet& other) {
    for (int i = 0; i < Words; ++i) words[i] |= other.words[i];
    return *this;
  }
  BitSet& operator-=(const BitSet& other) {
    for (int i = 0; i < Words; ++i) words[i] &= ~other.words[i];
    return *this;
  }
  friend BitSet operator&(BitSet left, const BitSet& right) { return left &= right; }
  friend BitSet operator|(BitSet left, const BitSet& right) { return left |= right; }
  friend BitSet operator-(BitSet left, const BitSet& right) { return left -= right; }

  /// Visits the vertices in ascending order.
  template <class Visit>
  [[gnu::always_inline]] void for_each(Visit visit) const {
    for (int i = 0; i < Words; ++i) {
      for (BitWord rest = words[i]; rest != 0; rest &= rest - 1) {
        visit(static_cast<Vertex>(64 * i + std::countr_zero(rest)));
      }
    }
  }

  /// Writes the vertices in ascending order, and returns the end of the list.
  Vertex* list(Vertex* out) const {
    for_each([&](Vertex v) { *out++ = v; });
    return out;
  }

  /// Views `Words` words as a set.
  static const BitSet& at(const BitWord* first) { return *reinterpret_cast<const BitSet*>(first); }
  static BitSet& at(BitWord* first) { return *reinterpret_cast<BitSet*>(first); }

 private:
  static Vertex word_of(Vertex v) { return Words == 1 ? 0 : v / 64; }
};

/// The most vertices that a bit set, and so a bit matrix, can hold.
constexpr Vertex most_bit_vertices = 8192;

/// Calls `action.operator()<Words>()` with the narrowest compiled width that holds the vertices.
template <class Action>
auto with_width(Vertex vertex_count, Action action) {
  if (vertex_count <= 64) return action.template operator()<1>();
  if (vertex_count <= 128) return action.template operator()<2>();
  if (vertex_count <= 192) return action.template operator()<3>();
  if (vertex_count <= 256) return action.template operator()<4>();
  if (vertex_count <= 448) return action.template operator()<7>();
  if (vertex_count <= 1088) return action.template operator()<17>();
  if (vertex_count <= 3072) return action.template operator()<48>();
  return action.template operator()<most_bit_vertices / 64>();
}

inline int width_for(Vertex vertex_count) {
  return with_width(vertex_count, []<int Words>() { return Words; });
}

}  // namespace seesaw
