#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// 64 saturating byte counters, in several registers.
struct ByteBlock {
  using Lane = std::uint8_t;
  Pieces lanes;

  /// Every lane holds `value`, clamped to 0..255.
  static ByteBlock splat(int value) {
    ByteBlock block;
    SEESAW_EACH_WORD(i, pieces) block[i] = Bytes{} + Lane(std::clamp(value, 0, 255));
    return block;
  }
  ByteBlock operator+(ByteBlock other) const {
    SEESAW_EACH_WORD(i, pieces) other[i] = saturated_sum(lanes.piece[i], other[i]);
    return other;
  }
  ByteBlock operator-(ByteBlock other) const {
    SEESAW_EACH_WORD(i, pieces) other[i] = saturated_difference(lanes.piece[i], other[i]);
    return other;
  }
  ByteBlock plus_one(Word where) const { return *this + ones(where); }
  ByteBlock minus_one(Word where) const { return *this - ones(where); }

  /// The lanes that are less than the other's.
  Word operator<(ByteBlock other) const { return lanes_below(lanes, other.lanes); }

  /// The least value in the lanes `where`, or 255.
  int least(Word where) const {
    Bytes low = ~Bytes{};
    SEESAW_EACH_WORD(i, pieces) {
      const Bytes kept = lanes.piece[i] | (ones_in(where, i) - 1);
      low = kept < low ? kept : low;
    }
    return least_lane(low);
  }

 private:
  Bytes& operator[](int i) { return lanes.piece[i]; }

  static ByteBlock ones(Word where) {
    ByteBlock block;
    SEESAW_EACH_WORD(i, pieces) block[i] = ones_in(where, i);
    return block;
  }
};

/// Exchanges the words of `a` whose number has the bit `half` with those of `b` that lack it.
template <int... I>
SEESAW_INLINE inline void exchange_words(Chunk& a, Chunk& b, int half,
                                         std::integer_sequence<int, I...>) {
  const Chunk lower = {((I & half) != 0 ? b[I ^ half] : a[I])...};
  b = Chunk{((I & half) != 0 ? b[I] : a[I ^ half])...};
  a = lower;
}

/// Transposes 64 x 64 bits by swapping ever smaller off-diagonal squares.
inline void transpose(Word* rows) {
  constexpr std::make_integer_sequence<int, words_in_chunk> words;
  Chunk chunks[64 / words_in_chunk];
  SEESAW_EACH_WORD(i, 64 / words_in_chunk) {
    std::memcpy(chunks + i, rows + words_in_chunk * i, sizeof(Chunk));
  }
  Word mask = 0xFFFFFFFF;
#pragma GCC unroll 6
  for (int half = 32; half > 0; half /= 2, mask ^= mask << half) {
    const int apart = std::max(half / words_in_chunk, 1);
    SEESAW_EACH_WORD(pair, 32 / words_in_chunk) {
      Chunk& a = chunks[pair + pair / apart * apart];
      Chunk& b = (&a)[apart];
      if (half < words_in_chunk) exchange_words(a, b, half, words);
      const Chunk differing = ((a >> half) ^ b) & mask;
      a ^= differing << half;
      b ^= differing;
      if (half < words_in_chunk) exchange_words(a, b, half, words);
    }
  }
  SEESAW_EACH_WORD(i, 64 / words_in_chunk) {
    std::memcpy(rows + words_in_chunk * i, chunks + i, sizeof(Chunk));
  }
}

}  // namespace seesaw::engine::SEESAW_ISA
