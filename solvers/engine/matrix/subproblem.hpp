#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solvers/engine/matrix/task.hpp"
#include "solvers/engine/state/meter.hpp"

namespace seesaw::engine {

using Word = std::uint64_t;

struct alignas(64) CacheLine {
  Word words[8];
};

constexpr Word bit_of(int v) { return Word{1} << (v & 63); }

/// Word w of the set 0..count-1.
constexpr Word prefix_word(int count, int w) {
  const int bits = std::clamp(count - 64 * w, 0, 64);
  return bits == 64 ? ~Word{0} : bit_of(bits) - 1;
}

/// The complement of a small graph as bits: u *misses* v if they are distinct and not adjacent.
/// Word w of all rows is stored together, as plane w, so that one vector holds many vertices.
class MissMatrix {
 public:
  /// Up to this many words, the width is a power of two and has a kernel of its own.
  static constexpr int widest_fixed = 16;

  /// A vertex's number and its degree each fit 16 bits.
  static constexpr int most_vertices = 65535;

  /// Padded, so that the words of one row do not share a cache set.
  static constexpr int stride_for(int words) { return 64 * words + 8; }

  /// Makes room for `size` vertices. The bits and the names are then unspecified.
  void reshape(int size) {
    assert(size <= most_vertices);
    words_ = std::max(1, (size + 63) / 64);
    if (words_ < widest_fixed) words_ = static_cast<int>(std::bit_ceil(unsigned(words_)));
    size_ = size;
    lines_.resize(std::max(lines_.size(), std::size_t(words_) * stride_for(words_) / 8));
    names.resize(size);
  }

  /// Makes `size` vertices that all miss each other.
  void reset_to_edgeless(int size);

  int size() const { return size_; }
  int words() const { return words_; }
  Word* plane(int w) { return reinterpret_cast<Word*>(lines_.data()) + offset(w); }
  const Word* plane(int w) const {
    return reinterpret_cast<const Word*>(lines_.data()) + offset(w);
  }
  bool misses(int u, int v) const { return (plane(v >> 6)[u] & bit_of(v)) != 0; }
  void add_arc(int u, int v) { plane(v >> 6)[u] &= ~bit_of(v); }

  std::vector<Vertex> names_of(std::span<const int> vertices) const;
  /// The vertices that have these names, which ascend. Names that are not here are left out.
  std::vector<int> find(std::span<const Vertex> wanted) const;

  std::vector<Vertex> names;  ///< Each vertex's number in the input graph.

 private:
  std::size_t offset(int w) const { return std::size_t(w) * stride_for(words_); }

  int size_ = 0;
  int words_ = 0;
  std::vector<CacheLine> lines_;
};

/// Asks for the most candidates that can join the chosen vertices. The value of k is gone from it:
/// each vertex has its *room*, the number of further vertices that it may miss.
struct Subproblem {
  std::shared_ptr<const MissMatrix> matrix;
  std::vector<Vertex> chosen;  ///< In the input graph's numbering.
  std::vector<Word> members;   ///< The chosen vertices whose room still restricts the candidates.
  std::vector<Word> candidates;
  std::vector<int> room;  ///< 64 entries for each word.

  /// Nothing chosen, and the first `candidate_count` vertices as candidates.
  static Subproblem whole(std::shared_ptr<const MissMatrix> matrix, int k, int candidate_count);

  /// Chooses the candidate v, and drops the candidates that can no longer join.
  void choose(int v);
  /// Chooses the vertices that have these names, which ascend. False if one is not a candidate.
  bool choose_all(std::span<const Vertex> wanted);
  /// Keeps only the solutions of `task`, whose order is the matrix's. False if there are none.
  bool narrow_to(const Task& task);
  Task task(bool symmetric) const;

  void drop(int v) { candidates[v / 64] &= ~bit_of(v); }
  bool is_candidate(int v) const { return (candidates[v / 64] & bit_of(v)) != 0; }
  bool is_member(int v) const { return (members[v / 64] & bit_of(v)) != 0; }
};

}  // namespace seesaw::engine
