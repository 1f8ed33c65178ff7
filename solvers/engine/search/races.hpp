#pragma once

#include <deque>

#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::engine {

/// Chooses the strategy by letting the others race the current one, the *champion*, on subproblems
/// that it has just solved, the *heats*. Those lie low in a tree, which flatters a strategy that
/// only colours. So that one must also hold its own in a *final*, on the last whole root.
class Races {
 public:
  using Barred = std::bitset<strategies.size()>;

  /// It goes on with the calendar of a search that has taken `earlier_work` already.
  Races(SolveState& state, const Settings& settings, std::size_t champion, const Barred& barred,
        std::uint64_t earlier_work = 0);

  std::size_t champion() const { return champion_; }
  void replace_if_barred(std::size_t substitute);

  /// While a race waits for heats, slices must be short enough to cut the search into some.
  std::uint64_t longest_slice(std::uint64_t total_work) const;

  /// Notes that the champion took `work`, of `total_work` so far, to show that `problem` has
  /// nothing larger than `to_beat`. Holds a race whenever the total has grown enough.
  void record(const Subproblem& problem, int to_beat, std::uint64_t work, std::uint64_t total_work);

  /// Notes that the champion begins a root, with `total_work` done. That ends the root before.
  void begin_root(const Subproblem* problem, int to_beat, std::uint64_t total_work);

 private:
  struct Heat {
    Subproblem problem;
    int to_beat;
    std::uint64_t work;
  };

  void challenge(std::size_t challenger);
  void hold_final(const Heat& final, std::uint64_t most_work);
  /// The work that a strategy takes for a heat, unless that is over the limit.
  std::optional<std::uint64_t> run(std::size_t strategy, const Heat& heat, std::uint64_t limit);
  void crown(std::size_t strategy);

  const Settings& settings_;
  const Barred& barred_;
  Meter meter_;
  SearchContext trial_;
  std::size_t champion_;
  std::deque<Heat> heats_;
  std::uint64_t champions_work_ = 0;  ///< In all heats.
  std::optional<Heat> root_;          ///< The one under way, with the total work at its start.
  std::optional<Heat> last_root_;     ///< Both are kept only for a champion that faces finals.
  std::uint64_t earlier_work_;
  std::uint64_t next_race_;
};

}  // namespace seesaw::engine
