#pragma once

// Sets and counters of any width, in memory that another owns. A counter for each vertex is stored
// as one set for each binary digit, so that one instruction works on up to 512 vertices.

namespace seesaw::engine::SEESAW_ISA {

/// One bit for each word that is not zero.
SEESAW_INLINE inline unsigned occupied_words(Chunk chunk) {
#if SEESAW_VECTOR_BYTES == 64
  return _mm512_test_epi64_mask(__m512i(chunk), __m512i(chunk));
#elif SEESAW_VECTOR_BYTES == 32
  return _mm256_movemask_pd(__m256d(chunk != 0));
#else
  return unsigned(chunk[0] != 0) | unsigned(chunk[1] != 0) << 1;
#endif
}

inline Word* words_of(Chunk* set) { return reinterpret_cast<Word*>(set); }

/// Calls `function` with each vertex of chunk c of a set.
template <class Function>
SEESAW_INLINE inline void for_each_vertex(int c, Chunk chunk, Function function) {
  for (unsigned words = occupied_words(chunk); words != 0; words &= words - 1) {
    const int w = std::countr_zero(words);
    for (Word rest = chunk[w]; rest != 0; rest &= rest - 1) {
      function(64 * (words_in_chunk * c + w) + std::countr_zero(rest));
    }
  }
}

/// Digit d of the counters is the set at `first + d * chunks`. They wrap around.
struct DigitCounts {
  Chunk* first;
  int chunks;
  int digits;

  Chunk* digit(int d) const { return first + std::ptrdiff_t{d} * chunks; }

  void fill(unsigned value) const {
    for (int d = 0; d < digits; ++d) {
      std::memset(digit(d), (value >> d & 1) != 0 ? 0xFF : 0, chunks * sizeof(Chunk));
    }
  }

  /// Adds one to the counters in `where`, or subtracts one.
  SEESAW_INLINE void count(const Chunk* where, bool up) const {
    const Chunk borrowing = Chunk{} - Word{!up};
    const std::ptrdiff_t step = chunks;
    Chunk* const end = digit(digits);
    for (std::ptrdiff_t c = 0; c < step; ++c) {
      Chunk carry = where[c];
      for (Chunk* place = first; place != end; place += step) {
        const Chunk before = place[c];
        place[c] = before ^ carry;
        carry &= before ^ borrowing;
      }
    }
  }

  /// Narrows `set` to its vertices with the least, or the largest, counter. May exchange it with
  /// `spare`.
  SEESAW_INLINE void narrow(Chunk*& set, Chunk*& spare, bool least) const {
    const Chunk inverted = Chunk{} - Word{least};
    const int end = chunks;
    for (int d = digits - 1; d >= 0; --d) {
      const Chunk* const place = digit(d);
      Chunk any{};
      for (int c = 0; c < end; ++c) any |= spare[c] = set[c] & (place[c] ^ inverted);
      if (occupied_words(any) != 0) std::swap(set, spare);
    }
  }
};

}  // namespace seesaw::engine::SEESAW_ISA
