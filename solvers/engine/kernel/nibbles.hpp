#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// AVX2 cannot count bits, but it looks 32 nibbles up at once in a table. So it counts on a copy of
/// the matrix in which nibble n of all rows is stored together, one to a byte.
template <int W>
class Nibbles {
 public:
  /// Boards of one width share the copy's memory, so each leaves it empty for the one before.
  Nibbles(const Word* planes, Scratch& scratch)
      : planes_(planes), copy_(scratch.nibbles[std::bit_width(unsigned{W})]) {
    copy_.words = 0;
  }
  Nibbles(const Nibbles&) = delete;
  ~Nibbles() { copy_.words = 0; }

  /// As Board::count_words.
  template <bool Adjacent, int Words>
  SEESAW_INLINE void count(const Set<W>& set, const Set<W>& among, Counts<W>& counts) const {
    if (copy_.words < Words) [[unlikely]]
      extend(Words);
    const auto* const nibbles = reinterpret_cast<const Bytes*>(copy_.lines.get());
    if constexpr (W <= 2) {
      add_up<W>(nibbles, tables[Adjacent], set.parts, Words, counts.parts);
    } else {
      // The sums of four blocks fill the registers.
      for (int w = 0; w < W && !among.within(w); w += 4) {
        const auto add = among.within(w + 2)   ? add_up<2>
                         : among.within(w + 3) ? add_up<3>
                                               : add_up<4>;
        add(nibbles + 2 * w, tables[Adjacent], set.parts, Words, counts.parts + w);
      }
    }
  }

 private:
  /// For a nibble of the set, how many of its bits each nibble of a row has, or lacks.
  using Tables = std::array<std::array<std::uint8_t, 16>, 16>;
  alignas(64) static constexpr auto tables = [] {
    std::array<Tables, 2> all{};
    for (unsigned set = 0; set < 16; ++set) {
      for (unsigned row = 0; row < 16; ++row) {
        all[0][set][row] = std::popcount(set & row);
        all[1][set][row] = std::popcount(set & ~row);
      }
    }
    return all;
  }();

  template <int Blocks>
  [[gnu::noinline]] static void add_up(const Bytes* nibbles, const Tables& table, const Word* set,
                                       int words, ByteBlock* counts) {
    Bytes sums[2 * Blocks] = {};
    SEESAW_IN_STEPS(w, words, 1) {
      const Bytes* next = nibbles + 32 * W * w;
#pragma GCC unroll 1
      for (Word rest = set[w]; rest != 0; rest >>= 16, next += 8 * W) {
        SEESAW_EACH_WORD(i, 2 * Blocks) {
          Bytes sum{};
          SEESAW_EACH_WORD(n, 4) {
            sum += look_up(table[rest >> 4 * n & 15].data(), next[2 * W * n + i]);
          }
          sums[i] = saturated_sum(sums[i], sum);
        }
      }
    }
    SEESAW_EACH_WORD(i, 2 * Blocks) counts[i / 2].lanes.piece[i % 2] = sums[i];
  }

  /// Copies the first `words` planes.
  [[gnu::noinline]] void extend(int words) const {
    if (!copy_.lines) copy_.lines = std::make_unique_for_overwrite<CacheLine[]>(16 * W * W);
    for (int& w = copy_.words; w < words; ++w) {
      const auto* pairs = reinterpret_cast<const __m128i*>(planes_ + w * MissMatrix::stride_for(W));
      Bytes* nibbles = reinterpret_cast<Bytes*>(copy_.lines.get()) + 32 * W * w;
#pragma GCC unroll 1
      for (int piece = 0; piece < 2 * W; ++piece, pairs += 16, ++nibbles) {
        // Four perfect shuffles turn 16 rows of 8 bytes into 8 rows of 16, in each half.
        __m256i bytes[5][8];
        SEESAW_EACH_WORD(i, 8) bytes[0][i] = _mm256_loadu2_m128i(pairs + 8 + i, pairs + i);
        SEESAW_EACH_WORD(i, 16) {
          const __m256i* const from = bytes[i / 4] + i % 4;
          bytes[i / 4 + 1][i % 4 * 2] = _mm256_unpacklo_epi8(from[0], from[4]);
          bytes[i / 4 + 1][i % 4 * 2 + 1] = _mm256_unpackhi_epi8(from[0], from[4]);
        }
        SEESAW_EACH_WORD(n, 16) {
          nibbles[2 * W * n] = Bytes(Chunk(bytes[4][n / 2]) >> n % 2 * 4) & 15;
        }
      }
    }
  }

  const Word* planes_;
  Scratch::NibbleCopy& copy_;
};

}  // namespace seesaw::engine::SEESAW_ISA
