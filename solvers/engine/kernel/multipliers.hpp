#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// Multiplier rule: a Lagrangian bound. A better solution contains one of exactly `need`
/// candidates, and only for those do the constraints hold. With x its candidates, every live v
/// obeys
///     (sum of x over those it misses) + own(v) x(v) <= room(v) + own(v),
/// where own(v) is 0 for a member. A candidate that is left out misses at most all that it can, and
/// at most `need`; own(v) is the lesser, less its room. Weigh these by any m(v) >= 0, and let
/// load(u) be the weight that then falls on x(u). The solution has at most
///     sum of m(v) (room(v) + own(v)) + sum of max(0, 1 - load(u))
/// candidates. Subgradient steps look for good weights, starting from those of the parent node.
template <int W>
class Multipliers {
 public:
  [[gnu::noinline]] Outcome apply(const Board<W>& board, Position<W>& node,
                                  const Counts<W>& excess) {
    const int need = board.need(node);
    const Set<W> counted = (node.members | node.candidates) & (excess > 0);
    // Past one byte of need, a counter that has stopped would understate own(v).
    if (!counted.any() || need > Counts<W>::most) return Outcome::settled;
    const Shorts is_counted = indicator(counted);
    const Shorts is_candidate = indicator(node.candidates);
    const Shorts room = widen(node.room);
    Shorts own = widen(excess);
    Shorts limit;
    Shorts direction{};
    for (int v = 0; v < lanes; ++v) {
      own[v] = Short(is_candidate[v] * std::clamp<Short>(Short(need - room[v]), 0, own[v]));
      limit[v] = Short(room[v] + own[v]);
      fine_[v] *= is_counted[v];
    }
    // A strategy that applies the rule at every node carries the weights on from one to the next.
    const bool at_every_node = board.context.strategy.multipliers;
    const int steps = at_every_node ? (warm_ ? 8 : 30) : (warm_ ? 24 : 60);
    int least_gap = std::numeric_limits<int>::max();
    warm_ = true;
    board.spend(20);
    for (int step = 0; step < steps; ++step) {
      board.meter.work += 50 + 40 * W;
      Shorts weight;
      std::array<std::uint16_t, lanes> load;
      for (int v = 0; v < lanes; ++v) weight[v] = Short(fine_[v] >> fine_bits);
      spread(board, weight, load.data());
      // A load that wraps around is too small, which only loosens the bound.
      Shorts profit;
      for (int v = 0; v < lanes; ++v) {
        const auto total = std::uint16_t(load[v] + weight[v] * own[v]);
        profit[v] = Short(is_candidate[v] * (unit - std::min<std::uint16_t>(total, 15 * unit)));
      }
      Shorts gain;
      for (int v = 0; v < lanes; ++v) gain[v] = std::max<Short>(profit[v], 0);
      const int gap = dot(weight, limit) + dot(gain, is_candidate) - need * unit;
      if (gap < 0) return Outcome::refuted;
      least_gap = std::min(least_gap, gap);
      const bool too_wide = step >= fewest_steps && least_gap > (steps - step) * gain_of_a_step;
      if (too_wide && !at_every_node) break;

      // Taking u against its load, or leaving it, lowers the bound by |1 - load(u)|.
      const Set<W> taken = above(profit, 0);
      const auto most = static_cast<Short>(std::min(gap, 15 * unit));
      const Set<W> doomed = node.candidates - above(profit, Short(-most - 1));
      const Set<W> forced = above(profit, most);
      if ((doomed | forced).any()) return drop_and_force(board, node, doomed, forced);

      // The direction keeps some of the last one, and the step aims a little below a gap of 0.
      const Shorts missed = widen(board.count_missed(taken, counted));
      for (int v = 0; v < lanes; ++v) {
        const auto violation = Short(missed[v] + Short(profit[v] > 0) * own[v] - limit[v]);
        const auto kept = Short(Short(direction[v] * 7) / 16);
        const auto next = Short(is_counted[v] * Short(2 * violation + kept));
        const auto least = Short(Short(weight[v] > 0) * -longest);
        direction[v] = std::min<Short>(std::max(next, least), longest);
      }
      const int length = dot(direction, direction);
      if (length == 0) break;
      const auto stride = static_cast<int>(std::min<std::int64_t>(
          (std::int64_t{gap + unit / 4} << (fine_bits + 1)) / length, most_fine));
      for (int v = 0; v < lanes; ++v) {
        fine_[v] = std::min(std::max(fine_[v] + stride * direction[v], 0), most_fine);
      }
    }
    return Outcome::settled;
  }

 private:
  static constexpr int lanes = 64 * W;
  static constexpr int unit = 2048;  ///< The weight 1.
  static constexpr int fewest_steps = 4;
  static constexpr int gain_of_a_step = unit / 4;  ///< A gap that needs more is given up.
  static constexpr int fine_bits = 6;
  static constexpr int most_fine = unit << fine_bits;
  static constexpr int longest = 1000;

  // The loops over these are kept plain and in 16 bits, so that compilers vectorise them.
  using Short = std::int16_t;
  using Shorts = std::array<Short, lanes>;

  static Shorts widen(const Counts<W>& counts) {
    Shorts wide;
    for (int v = 0; v < lanes; ++v) wide[v] = Short(counts[v]);
    return wide;
  }
  static Shorts indicator(const Set<W>& set) {
    Counts<W> ones(W, 0);
    ones.increment(set);
    return widen(ones);
  }
  static Set<W> above(const Shorts& values, Short limit) {
    Counts<W> flags(W, 0);
    for (int v = 0; v < lanes; ++v) flags.set(v, values[v] > limit);
    return flags > 0;
  }
  /// For each vertex, the weights of those that it misses. Most are 0, and are skipped.
  static void spread(const Board<W>& board, const Shorts& weight, std::uint16_t* load) {
    Word rows[W][lanes + 1];
    std::uint16_t weights[lanes + 1];
    int count = 0;
    for (const int v : above(weight, 0)) {
      const Set<W> row = board.missed_by(v);
      SEESAW_EACH_WORD(w, W) rows[w][count] = row.parts[w];
      weights[count++] = std::uint16_t(weight[v]);
    }
    weights[count] = 0;
    for (int w = 0; w < W; ++w) {
      rows[w][count] = 0;
      weigh_columns(rows[w], count, weights, load + 64 * w);
    }
    board.meter.work += count * (1 + W);
  }
  static int dot(const Shorts& left, const Shorts& right) {
    int total = 0;
    for (int v = 0; v < lanes; ++v) total += left[v] * right[v];
    return total;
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

}  // namespace seesaw::engine::SEESAW_ISA
