#pragma once

namespace seesaw::automatic::SEESAW_ISA {

/// Multiplier rule: a Lagrangian bound. With x the chosen candidates, every live v obeys
///     (sum of x over those it misses) + own(v) x(v) <= room(v) + own(v),
/// where own(v) is a candidate's excess and 0 for a member. Weigh these by any m(v) >= 0, and let
/// load(u) be the weight that then falls on x(u). A solution has at most
///     sum of m(v) (room(v) + own(v)) + sum of max(0, 1 - load(u))
/// candidates. Subgradient steps look for good weights, starting from those of the parent node.
template <int W>
class Multipliers {
 public:
  [[gnu::noinline]] Outcome apply(const Board<W>& board, Position<W>& node,
                                  const Counts<W>& excess) {
    const int need = board.need(node);
    const Set<W> counted = (node.members | node.candidates) & (excess > 0);
    if (!counted.any()) return Outcome::settled;
    // A counter that has stopped would understate own(v).
    if (W > 4 && (counted & (excess + node.room > 254)).any()) return Outcome::settled;
    const Counts<W> is_counted = indicator(counted);
    const Counts<W> is_candidate = indicator(node.candidates);

    // Only `need` candidates are chosen, so a vertex that is left out misses no more than that.
    std::int16_t own[lanes];
    std::int16_t limit[lanes];
    std::int16_t direction[lanes] = {};
    for (int v = 0; v < lanes; ++v) {
      own[v] =
          std::int16_t(is_candidate[v] * std::max(0, std::min(excess[v], need - node.room[v])));
      limit[v] = std::int16_t(node.room[v] + own[v]);
      fine_[v] *= is_counted[v];
    }
    const int steps = warm_ ? 10 : 30;
    warm_ = true;
    for (int step = 0; step < steps; ++step) {
      board.context.work += 120 + board.words() * (80 + board.matrix.size() * 3 / 4);
      std::uint16_t weight[lanes];
      std::uint16_t load[lanes];
      for (int v = 0; v < lanes; ++v) weight[v] = std::uint16_t(fine_[v] >> fine_bits);
      weigh(board.matrix, weight, load);
      // A load that wraps around is too small, which only loosens the bound.
      int gap = -need * unit;
      Counts<W> is_taken(W, 0);
      for (int v = 0; v < lanes; ++v) {
        load[v] = std::uint16_t(load[v] + weight[v] * own[v]);
        const int profit = is_candidate[v] * std::max(0, unit - load[v]);
        gap += weight[v] * limit[v] + profit;
        is_taken.set(v, profit > 0);
      }
      if (gap < 0) return Outcome::refuted;

      // Taking u against its load, or leaving it, lowers the bound by |1 - load(u)|.
      const Set<W> taken = is_taken > 0;
      Counts<W> is_decided(W, 0);
      for (int v = 0; v < lanes; ++v) is_decided.set(v, std::abs(load[v] - unit) > gap);
      const Set<W> decided = node.candidates & (is_decided > 0);
      if (decided.any()) return drop_and_force(board, node, decided - taken, decided & taken);

      // The direction keeps some of the last one, and the step aims a little below a gap of 0.
      const Counts<W> missed = board.count_missed(taken, counted);
      int length = 0;
      for (int v = 0; v < lanes; ++v) {
        const int violation = missed[v] + is_taken[v] * own[v] - limit[v];
        const int next = is_counted[v] * (2 * violation + direction[v] * 7 / 16);
        direction[v] = std::int16_t(std::clamp(next, fine_[v] == 0 ? 0 : -1000, 1000));
        length += direction[v] * direction[v];
      }
      if (length == 0) break;
      const auto stride = static_cast<int>(std::min<std::int64_t>(
          (std::int64_t{gap + unit / 4} << (fine_bits + 1)) / length, most_fine));
      for (int v = 0; v < lanes; ++v) {
        fine_[v] = std::clamp(fine_[v] + stride * direction[v], 0, most_fine);
      }
    }
    return Outcome::settled;
  }

 private:
  static constexpr int lanes = 64 * W;
  static constexpr int unit = 2048;  ///< The weight 1.
  static constexpr int fine_bits = 6;
  static constexpr int most_fine = unit << fine_bits;

  static Counts<W> indicator(const Set<W>& set) {
    Counts<W> ones(W, 0);
    ones.increment(set);
    return ones;
  }

  std::int32_t fine_[lanes] = {};  ///< The weights, with `fine_bits` more bits for small steps.
  bool warm_ = false;
};

/// The widest subproblems go without.
template <>
class Multipliers<0> {
 public:
  Outcome apply(const Board<0>&, Position<0>&, const Counts<0>&) { return Outcome::settled; }
};

}  // namespace seesaw::automatic::SEESAW_ISA
