#pragma once

// block_portable.hpp and pieces_baseline.hpp document the operations.

namespace seesaw::engine::SEESAW_ISA {

constexpr int most_unrolled = 8;

/// 64 saturating byte counters in one register.
struct ByteBlock {
  using Lane = std::uint8_t;
  __m512i lanes;

  static ByteBlock splat(int value) {
    return {_mm512_set1_epi8(static_cast<char>(std::clamp(value, 0, 255)))};
  }
  ByteBlock operator+(ByteBlock other) const { return {_mm512_adds_epu8(lanes, other.lanes)}; }
  ByteBlock operator-(ByteBlock other) const { return {_mm512_subs_epu8(lanes, other.lanes)}; }
  ByteBlock plus_one(Word where) const {
    return {_mm512_mask_adds_epu8(lanes, where, lanes, _mm512_set1_epi8(1))};
  }
  ByteBlock minus_one(Word where) const {
    return {_mm512_mask_subs_epu8(lanes, where, lanes, _mm512_set1_epi8(1))};
  }
  Word operator<(ByteBlock other) const { return _mm512_cmplt_epu8_mask(lanes, other.lanes); }

  int least(Word where) const {
    const __m512i kept = _mm512_mask_mov_epi8(_mm512_set1_epi8(-1), where, lanes);
    const __m256i half =
        _mm256_min_epu8(_mm512_castsi512_si256(kept), _mm512_extracti64x4_epi64(kept, 1));
    const __m128i bytes =
        _mm_min_epu8(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    return _mm_cvtsi128_si32(_mm_minpos_epu16(_mm_min_epu8(bytes, _mm_srli_epi16(bytes, 8)))) & 255;
  }
};

/// Exchanges byte 8i + j with byte 8j + i.
inline __m512i transpose_bytes(__m512i bytes) {
  const __m512i source = _mm512_set1_epi64(0x3830282018100800) +
                         _mm512_set_epi64(7, 6, 5, 4, 3, 2, 1, 0) * 0x0101010101010101;
  return _mm512_permutexvar_epi8(source, bytes);
}

template <int Words, bool Adjacent>
inline __m512i count_in_rows(const Word* rows, int stride, const Word* set, Word /*among*/) {
  // Byte j of 64-bit lane i collects the count of row 8j + i; one permutation sorts them.
  __m512i packed = _mm512_setzero_si512();
#pragma GCC unroll 8
  for (int j = 0; j < 8; ++j) {
    __m512i total = _mm512_setzero_si512();
#pragma GCC unroll 16
    for (int w = 0; w < Words; ++w) {
      const __m512i part = _mm512_load_si512(rows + w * stride + 8 * j);
      const __m512i mask = _mm512_set1_epi64(static_cast<long long>(set[w]));
      total += _mm512_popcnt_epi64(Adjacent ? ~part & mask : part & mask);
    }
    if constexpr (Words >= 4) total = _mm512_min_epu64(total, _mm512_set1_epi64(255));
    packed |= _mm512_slli_epi64(total, 8 * j);
  }
  return transpose_bytes(packed);
}

inline void weigh_columns(const Word* plane, int size, const std::uint16_t* weights,
                          std::uint16_t* sums) {
  using HalfWord [[gnu::may_alias]] = __mmask32;
  __m512i totals[4] = {};
  for (int u = 0; u < size; u += 2) {
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) {
      const __mmask32 mask = reinterpret_cast<const HalfWord*>(plane + u)[i];
      const __m512i weight = _mm512_set1_epi16(static_cast<short>(weights[u + i / 2]));
      totals[i] = _mm512_mask_add_epi16(totals[i], mask, totals[i], weight);
    }
  }
  _mm512_storeu_si512(sums, _mm512_add_epi16(totals[0], totals[2]));
  _mm512_storeu_si512(sums + 32, _mm512_add_epi16(totals[1], totals[3]));
}

/// Transposes 64 x 64 bits by swapping ever smaller off-diagonal squares.
inline void transpose(Word* rows) {
  using Words = Word __attribute__((vector_size(64)));
  constexpr Words lane = {0, 1, 2, 3, 4, 5, 6, 7};
  Words eights[8];
  std::memcpy(eights, rows, sizeof eights);
  Word mask = 0xFFFFFFFF;
#pragma GCC unroll 6
  for (int half = 32; half > 0; half /= 2, mask ^= mask << half) {
    Words swapped[8];
    SEESAW_EACH_WORD(i, 8) {
      const auto lower = Words(((lane + 8 * i) & half) == 0);
      const Words kept = ~lower ^ mask;
      const __m512i partner =
          half >= 8 ? __m512i(eights[i ^ half / 8])
                    : _mm512_permutexvar_epi64(__m512i(lane ^ half), __m512i(eights[i]));
      const auto moved =
          Words(_mm512_rolv_epi64(partner, __m512i((lower & half) | (~lower & (64 - half)))));
      swapped[i] = (eights[i] & kept) | (moved & ~kept);
    }
    SEESAW_EACH_WORD(i, 8) eights[i] = swapped[i];
  }
  std::memcpy(rows, eights, sizeof eights);
}

}  // namespace seesaw::engine::SEESAW_ISA
