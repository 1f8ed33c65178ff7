#pragma once

// What the kernel needs of an instruction set, in the compiler's generic vectors.

namespace seesaw::engine::SEESAW_ISA {

/// Loops over more blocks than this are not unrolled.
constexpr int most_unrolled = 1;

inline Bytes saturated_sum(Bytes a, Bytes b) { return a + (b < ~a ? b : ~a); }
inline Bytes saturated_difference(Bytes a, Bytes b) { return a - (b < a ? b : a); }

/// One piece of the lanes that are 1 in `set`, and 0 elsewhere.
inline Bytes ones_in(Word set, int piece) {
  set >>= 16 * piece;
  const auto bytes = Bytes(Chunk{(set & 255) * each_byte, (set >> 8 & 255) * each_byte});
  return Bytes((bytes & bits_of_lanes()) == bits_of_lanes()) & 1;
}

inline Word lanes_below(const Pieces& a, const Pieces& b) {
  Word below = 0;
  SEESAW_EACH_WORD(i, pieces) {
    const auto bits = Chunk(Bytes(a.piece[i] < b.piece[i]) & bits_of_lanes());
    below |= (bits[0] * each_byte >> 56 | (bits[1] * each_byte >> 56) << 8) << 16 * i;
  }
  return below;
}

inline int least_lane(Bytes bytes) {
  std::uint8_t value = 255;
  for (int j = 0; j < 16; ++j) value = std::min<std::uint8_t>(value, bytes[j]);
  return value;
}

/// For the rows `among` of 64 consecutive ones, how many of `set` each has, or lacks. The words of
/// a row are `stride` apart.
template <int Words, bool Adjacent>
[[gnu::noinline]] inline Pieces count_in_rows(const Word* rows, int stride, const Word* set,
                                              Word among) {
  Pieces counts{};
  for (; among != 0; among &= among - 1) {
    const int v = std::countr_zero(among);
    int total = 0;
    SEESAW_EACH_WORD(w, Words) {
      const Word part = rows[w * stride + v];
      total += std::popcount((Adjacent ? ~part : part) & set[w]);
    }
    reinterpret_cast<std::uint8_t*>(&counts)[v] = std::uint8_t(std::min(total, 255));
  }
  return counts;
}

/// For the 64 columns of a plane, the sum modulo 2^16 of the weights of the rows that have it.
[[gnu::noinline]] inline void weigh_columns(const Word* plane, int size,
                                            const std::uint16_t* weights, std::uint16_t* sums) {
  using Shorts = std::uint16_t __attribute__((vector_size(16)));
  const Shorts bit = {1, 2, 4, 8, 16, 32, 64, 128};
  Shorts totals[8] = {};
  for (int u = 0; u < size; ++u) {
    SEESAW_EACH_WORD(i, 8) {
      const auto columns = static_cast<std::uint16_t>(plane[u] >> 8 * i);
      totals[i] += Shorts((bit & columns) == bit) & weights[u];
    }
  }
  std::memcpy(sums, totals, sizeof totals);
}

}  // namespace seesaw::engine::SEESAW_ISA
