#pragma once

namespace seesaw::engine::SEESAW_ISA {

static_assert(std::endian::native == std::endian::little);

/// 64 saturating byte counters, in the compiler's generic vectors.
struct ByteBlock {
  using Lane = std::uint8_t;
  static constexpr int width = SEESAW_VECTOR_BYTES;
  static constexpr int pieces = 64 / width;
  /// Loops over more blocks than this are not unrolled.
  static constexpr int most_unrolled = 4 / pieces;
  using Bytes = Lane __attribute__((vector_size(width)));
  using Words = Word __attribute__((vector_size(width)));
  struct {
    Bytes piece[pieces];
  } lanes;

  /// Every lane holds `value`, clamped to 0..255.
  static ByteBlock splat(int value) {
    ByteBlock block;
    for (Bytes& piece : block.lanes.piece) piece = Bytes{} + Lane(std::clamp(value, 0, 255));
    return block;
  }
  ByteBlock operator+(ByteBlock other) const {
    SEESAW_EACH_WORD(i, pieces) {
      const Bytes headroom = ~lanes.piece[i];
      const Bytes added = other.lanes.piece[i];
      other.lanes.piece[i] = lanes.piece[i] + (added < headroom ? added : headroom);
    }
    return other;
  }
  ByteBlock operator-(ByteBlock other) const {
    SEESAW_EACH_WORD(i, pieces) {
      const Bytes own = lanes.piece[i];
      const Bytes taken = other.lanes.piece[i];
      other.lanes.piece[i] = own - (taken < own ? taken : own);
    }
    return other;
  }
  ByteBlock plus_one(Word where) const { return *this + ones(where); }
  ByteBlock minus_one(Word where) const { return *this - ones(where); }

  /// The lanes that are less than the other's.
  Word operator<(ByteBlock other) const {
    Word less = 0;
    SEESAW_EACH_WORD(i, pieces) {
      less |= top_bits(Bytes(lanes.piece[i] < other.lanes.piece[i])) << (width * i);
    }
    return less;
  }

  /// The least value in the lanes `where`, or 255.
  int least(Word where) const {
    const ByteBlock selected = ones(where);
    Bytes low = ~Bytes{};
    SEESAW_EACH_WORD(i, pieces) {
      const Bytes kept = lanes.piece[i] | (selected.lanes.piece[i] - 1);
      low = kept < low ? kept : low;
    }
    Lane value = 255;
    for (int j = 0; j < width; ++j) value = std::min<Lane>(value, low[j]);
    return value;
  }

  /// For the rows `among` of 64 consecutive ones, how many of `set` each has, or lacks. The words
  /// of a row are `stride` apart.
  template <int RowWords, bool Adjacent>
  static ByteBlock count(const Word* rows, int stride, const Word* set, Word among) {
    ByteBlock block{};
    for (; among != 0; among &= among - 1) {
      const int v = std::countr_zero(among);
      int total = 0;
      SEESAW_EACH_WORD(w, RowWords) {
        const Word part = rows[w * stride + v];
        total += std::popcount((Adjacent ? ~part : part) & set[w]);
      }
      reinterpret_cast<Lane*>(&block)[v] = Lane(RowWords < 4 ? total : std::min(total, 255));
    }
    return block;
  }

  /// For the 64 columns of a plane, the sum modulo 2^16 of the weights of the rows that have it.
  static void weigh(const Word* plane, int size, const std::uint16_t* weights,
                    std::uint16_t* sums) {
    using Shorts = std::uint16_t __attribute__((vector_size(width)));
    constexpr int shorts = width / 2;
    Shorts bit{};
    for (int j = 0; j < shorts; ++j) bit[j] = std::uint16_t(1 << j);
    Shorts totals[64 / shorts] = {};
    for (int u = 0; u < size; ++u) {
      SEESAW_EACH_WORD(i, 64 / shorts) {
        const auto part = std::uint16_t(plane[u] >> (shorts * i));
        const Shorts bits = Shorts{} + part;
        totals[i] += Shorts((bits & bit) == bit) & weights[u];
      }
    }
    std::memcpy(sums, totals, sizeof totals);
  }

 private:
  static ByteBlock ones(Word where) {
    constexpr Word each_byte = 0x0101010101010101;
    const auto bit = Bytes(Words{} + 0x8040201008040201);
    ByteBlock block;
    SEESAW_EACH_WORD(i, pieces) {
#if SEESAW_VECTOR_BYTES == 32
      const Words source = {0, each_byte, 2 * each_byte, 3 * each_byte};
      const auto spread =
          _mm256_shuffle_epi8(_mm256_set1_epi32(int(where >> (32 * i))), __m256i(source));
#else
      const Words spread = {Lane(where >> (16 * i)) * each_byte,
                            Lane(where >> (16 * i + 8)) * each_byte};
#endif
      block.lanes.piece[i] = Bytes((Bytes(spread) & bit) == bit) & 1;
    }
    return block;
  }

  /// One bit for each lane, which is all ones or all zeros.
  static Word top_bits(Bytes bytes) {
#if SEESAW_VECTOR_BYTES == 32
    return std::uint32_t(_mm256_movemask_epi8(__m256i(bytes)));
#else
    const Words bits = Words(bytes) & 0x8040201008040201;
    return (bits[0] * 0x0101010101010101 >> 56) | (bits[1] * 0x0101010101010101 >> 56) << 8;
#endif
  }
};

/// Transposes 64 x 64 bits by swapping ever smaller off-diagonal squares.
inline void transpose(Word* rows) {
  Word mask = 0xFFFFFFFF;
#pragma GCC unroll 6
  for (int half = 32; half > 0; half /= 2, mask ^= mask << half) {
    for (int start = 0; start < 64; start += 2 * half) {
      for (int i = start; i < start + half; ++i) {
        const Word differing = ((rows[i] >> half) ^ rows[i + half]) & mask;
        rows[i] ^= differing << half;
        rows[i + half] ^= differing;
      }
    }
  }
}

}  // namespace seesaw::engine::SEESAW_ISA
