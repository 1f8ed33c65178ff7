#pragma once

// What the kernel needs of AVX2. pieces_baseline.hpp documents it.

namespace seesaw::engine::SEESAW_ISA {

constexpr int most_unrolled = 8;

inline Bytes saturated_sum(Bytes a, Bytes b) {
  return Bytes(_mm256_adds_epu8(__m256i(a), __m256i(b)));
}
inline Bytes saturated_difference(Bytes a, Bytes b) {
  return Bytes(_mm256_subs_epu8(__m256i(a), __m256i(b)));
}

/// Each of 32 indices picks from a table of 16 bytes.
inline Bytes look_up(const std::uint8_t* table, Bytes indices) {
  const __m128i half = _mm_loadu_si128(reinterpret_cast<const __m128i*>(table));
  return Bytes(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(half), __m256i(indices)));
}

inline Bytes ones_in(Word set, int piece) {
  const Chunk source = (Chunk{0, 1, 2, 3} + 4 * piece) * each_byte;
  const auto bytes = Bytes(_mm256_shuffle_epi8(__m256i(Chunk{} + set), __m256i(source)));
  return Bytes(_mm256_min_epu8(__m256i(bytes & bits_of_lanes()), _mm256_set1_epi8(1)));
}

inline Word lanes_below(const Pieces& a, const Pieces& b) {
  const auto not_below = [&](int i) -> Word {
    return std::uint32_t(_mm256_movemask_epi8(__m256i(a.piece[i] >= b.piece[i])));
  };
  return ~(not_below(0) | not_below(1) << 32);
}

inline int least_lane(Bytes bytes) {
  const __m128i half = _mm_min_epu8(_mm256_castsi256_si128(__m256i(bytes)),
                                    _mm256_extracti128_si256(__m256i(bytes), 1));
  return _mm_extract_epi16(_mm_minpos_epu16(_mm_min_epu8(half, _mm_srli_epi16(half, 8))), 0);
}

/// Looks each nibble up in a table. The low ones count up from 4 and the high ones down, so that a
/// sum of absolute differences adds all of a row's.
template <int Words, bool Adjacent>
[[gnu::noinline]] inline Pieces count_in_rows(const Word* rows, int stride, const Word* set,
                                              Word among) {
  static constexpr std::uint8_t up[] = {4, 5, 5, 6, 5, 6, 6, 7, 5, 6, 6, 7, 6, 7, 7, 8};
  static constexpr std::uint8_t down[] = {4, 3, 3, 2, 3, 2, 2, 1, 3, 2, 2, 1, 2, 1, 1, 0};
  Pieces counts{};
  SEESAW_EACH_WORD(i, pieces) {
    if (std::uint32_t(among >> 32 * i) == 0) continue;
    __m256i sums[8] = {};
    SEESAW_IN_STEPS(w, Words, 1) {
      SEESAW_EACH_WORD(j, 8) {
        const Chunk row = reinterpret_cast<const Chunk*>(rows + w * stride)[8 * i + j];
        const Chunk bits = (Adjacent ? ~row : row) & set[w];
        sums[j] += _mm256_sad_epu8(__m256i(look_up(up, Bytes(bits) & 15)),
                                   __m256i(look_up(down, Bytes(bits >> 4) & 15)));
      }
    }
    SEESAW_EACH_WORD(j, 4) sums[j] = _mm256_packus_epi32(sums[2 * j], sums[2 * j + 1]);
    SEESAW_EACH_WORD(j, 2) sums[j] = _mm256_packus_epi32(sums[2 * j], sums[2 * j + 1]);
    // Packing works within each half, which leaves the pairs of rows dealt out between the two.
    const __m256i dealt = _mm256_permute4x64_epi64(_mm256_packus_epi16(sums[0], sums[1]), 0xD8);
    const __m128i order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
    counts.piece[i] = Bytes(_mm256_shuffle_epi8(dealt, _mm256_broadcastsi128_si256(order)));
  }
  return counts;
}

/// Vector i takes bit 4q + i of each quarter of a row in its word q. A lane's sign keeps or clears
/// the weight, or for the top bit negates it, which the end undoes.
inline void weigh_columns(const Word* plane, int size, const std::uint16_t* weights,
                          std::uint16_t* sums) {
  const Chunk bits = Chunk{1, 1 << 4, 1 << 8, 1 << 12} * 0x0001000100010001;
  __m256i totals[4] = {};
  for (int u = 0; u < size; ++u) {
    const __m256i weight = _mm256_set1_epi16(static_cast<short>(weights[u]));
    SEESAW_EACH_WORD(i, 4) {
      totals[i] =
          _mm256_add_epi16(totals[i], _mm256_sign_epi16(weight, __m256i(bits << i & plane[u])));
    }
  }
  totals[3] = _mm256_sign_epi16(totals[3], __m256i(bits << 3));
  // A transposition of 4 x 4 lanes in each word puts the columns in order.
  __m256i pairs[4];
  SEESAW_EACH_WORD(i, 2) {
    pairs[i] = _mm256_unpacklo_epi16(totals[2 * i], totals[2 * i + 1]);
    pairs[i + 2] = _mm256_unpackhi_epi16(totals[2 * i], totals[2 * i + 1]);
  }
  SEESAW_EACH_WORD(i, 2) {
    totals[i] = _mm256_unpacklo_epi32(pairs[2 * i], pairs[2 * i + 1]);
    totals[i + 2] = _mm256_unpackhi_epi32(pairs[2 * i], pairs[2 * i + 1]);
  }
  auto* const quarters = reinterpret_cast<__m256i*>(sums);
  SEESAW_EACH_WORD(i, 2) {
    _mm256_storeu_si256(quarters + 2 * i, _mm256_unpacklo_epi64(totals[2 * i], totals[2 * i + 1]));
    _mm256_storeu_si256(quarters + 2 * i + 1,
                        _mm256_unpackhi_epi64(totals[2 * i], totals[2 * i + 1]));
  }
}

}  // namespace seesaw::engine::SEESAW_ISA
