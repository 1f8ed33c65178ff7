#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// The operations of ByteBlock on counters that never saturate upwards, for the largest
/// subproblems and the largest k.
struct WideBlock {
  using Lane = std::int32_t;
  std::array<Lane, 64> lanes;

  [[gnu::noinline]] static WideBlock splat(int value) {
    WideBlock block;
    for (Lane& lane : block.lanes) lane = std::max(value, 0);
    return block;
  }
  [[gnu::noinline]] WideBlock operator+(WideBlock other) const {
    for (int i = 0; i < 64; ++i) other.lanes[i] += lanes[i];
    return other;
  }
  [[gnu::noinline]] WideBlock operator-(WideBlock other) const {
    for (int i = 0; i < 64; ++i) other.lanes[i] = std::max(lanes[i] - other.lanes[i], 0);
    return other;
  }
  [[gnu::noinline]] WideBlock plus_one(Word where) const {
    WideBlock block = *this;
    for (; where != 0; where &= where - 1) ++block.lanes[std::countr_zero(where)];
    return block;
  }
  [[gnu::noinline]] WideBlock minus_one(Word where) const {
    WideBlock block = *this;
    for (; where != 0; where &= where - 1) {
      Lane& lane = block.lanes[std::countr_zero(where)];
      lane = std::max(lane - 1, 0);
    }
    return block;
  }
  [[gnu::noinline]] Word operator<(const WideBlock& other) const {
    // Compilers vectorise this if the bits come from a table, and are as wide as the lanes.
    static constexpr auto bits = [] {
      std::array<std::uint32_t, 32> table{};
      for (int i = 0; i < 32; ++i) table[i] = 1U << i;
      return table;
    }();
    std::uint32_t low = 0;
    std::uint32_t high = 0;
    for (int i = 0; i < 32; ++i) {
      low |= bits[i] & -std::uint32_t{lanes[i] < other.lanes[i]};
      high |= bits[i] & -std::uint32_t{lanes[32 + i] < other.lanes[32 + i]};
    }
    return Word{high} << 32 | low;
  }

  int least(Word where) const {
    Lane value = 1 << 30;
    for (; where != 0; where &= where - 1) value = std::min(value, lanes[std::countr_zero(where)]);
    return value;
  }

  template <bool Adjacent>
  static WideBlock count(const Word* rows, const Word* set, int words) {
    WideBlock block = splat(0);
    for (int w = 0; w < words; ++w, rows += MissMatrix::stride_for(words)) {
      const Word mask = set[w];
      if (mask == 0) continue;
      for (int i = 0; i < 64; ++i)
        block.lanes[i] += std::popcount((Adjacent ? ~rows[i] : rows[i]) & mask);
    }
    return block;
  }
};

}  // namespace seesaw::engine::SEESAW_ISA
