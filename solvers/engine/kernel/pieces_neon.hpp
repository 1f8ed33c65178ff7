#pragma once

// What the kernel needs of NEON. pieces_baseline.hpp documents it.

namespace seesaw::engine::SEESAW_ISA {

constexpr int most_unrolled = 4;

inline Bytes saturated_sum(Bytes a, Bytes b) { return vqaddq_u8(a, b); }
inline Bytes saturated_difference(Bytes a, Bytes b) { return vqsubq_u8(a, b); }

inline Bytes ones_in(Word set, int piece) {
  const Bytes source = Bytes((Chunk{0, 1} + 2 * piece) * each_byte);
  return vminq_u8(vqtbl1q_u8(Bytes(Chunk{} + set), source) & bits_of_lanes(), vdupq_n_u8(1));
}

inline Word lanes_below(const Pieces& a, const Pieces& b) {
  Bytes bits[pieces];
  SEESAW_EACH_WORD(i, pieces) bits[i] = vcltq_u8(a.piece[i], b.piece[i]) & bits_of_lanes();
  const Bytes nibbles = vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3]));
  return Chunk(vpaddq_u8(nibbles, nibbles))[0];
}

inline int least_lane(Bytes bytes) { return vminvq_u8(bytes); }

/// ARM64 counts bits in vectors only, so two words cost what one does.
template <int Words>
SEESAW_INLINE inline int count_bits(const Word* set) {
  Bytes sums{};
  SEESAW_EACH_WORD(i, Words / 2) sums += vcntq_u8(Bytes(Chunk{set[2 * i], set[2 * i + 1]}));
  return vaddlvq_u8(sums);
}

/// Counts the bits of each byte, and adds neighbouring bytes three times over.
template <int Words, bool Adjacent>
inline Pieces count_in_rows(const Word* rows, int stride, const Word* set, Word among) {
  Bytes masks[Words];
  SEESAW_EACH_WORD(w, Words) masks[w] = Bytes(vdupq_n_u64(set[w]));
  Pieces counts;
  SEESAW_IN_STEPS(i, pieces, Words <= 2 ? pieces : 1) {
    if (std::uint16_t(among >> 16 * i) == 0) [[unlikely]] {
      counts.piece[i] = masks[0];
      continue;
    }
    Bytes sums[8] = {};
    SEESAW_IN_STEPS(w, Words, Words <= 4 ? Words : 1) {
      if (w > 1 && set[w] == 0) continue;
      const auto* const bytes = reinterpret_cast<const std::uint8_t*>(rows + w * stride + 16 * i);
      SEESAW_EACH_WORD(half, 2) {
        const uint8x16x4_t four = vld1q_u8_x4(bytes + 64 * half);
        SEESAW_EACH_WORD(j, 4) {
          sums[4 * half + j] += vcntq_u8((Adjacent ? ~four.val[j] : four.val[j]) & masks[w]);
        }
      }
    }
    // Only the sums of 256 bits or more can pass 255.
    const auto add_pairs = [](Bytes a, Bytes b) {
      return Words < 4 ? vpaddq_u8(a, b) : vqaddq_u8(vuzp1q_u8(a, b), vuzp2q_u8(a, b));
    };
    SEESAW_EACH_WORD(j, 4) sums[j] = add_pairs(sums[2 * j], sums[2 * j + 1]);
    counts.piece[i] = add_pairs(add_pairs(sums[0], sums[1]), add_pairs(sums[2], sums[3]));
  }
  return counts;
}

/// A test gives -1 in the lanes that have the bit, so the products are subtracted.
inline void weigh_columns(const Word* plane, int size, const std::uint16_t* weights,
                          std::uint16_t* sums) {
  const uint16x8_t bit = {1, 2, 4, 8, 16, 32, 64, 128};
  uint16x8_t totals[8] = {};
  for (int u = 0; u < size; ++u) {
    const uint16x4_t row = vcreate_u16(plane[u]);
    SEESAW_EACH_WORD(i, 8) {
      const uint16x8_t has = vtstq_u16(vdupq_n_u16(row[i / 2]), bit << i % 2 * 8);
      totals[i] = vmlsq_n_u16(totals[i], has, weights[u]);
    }
  }
  SEESAW_EACH_WORD(i, 8) vst1q_u16(sums + 8 * i, totals[i]);
}

}  // namespace seesaw::engine::SEESAW_ISA
