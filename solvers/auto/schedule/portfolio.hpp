#pragma once

#include <deque>

#include "solvers/auto/schedule/outlook.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/settings.hpp"

namespace seesaw::automatic {

/// Chooses the strategy by letting the others race the current one on subproblems that it has
/// just solved. Races are counted in work, not time, so one thread always chooses alike.
class Portfolio {
 public:
  Portfolio(SolveState& state, const Settings& settings, std::size_t champion,
            const Outlook& outlook);

  std::size_t champion() const { return champion_; }

  /// Replaces a champion that the outlook bars by its favourite.
  void heed_outlook();

  /// While a race waits for samples, slices must be short enough to cut the search into some.
  std::uint64_t longest_slice(std::uint64_t total_work) const;

  /// Notes that the champion took `work`, of `total_work` so far, to show that `problem` has
  /// nothing larger than `to_beat`. Holds a race whenever the total has grown enough.
  void record(Subproblem problem, int to_beat, std::uint64_t work, std::uint64_t total_work);

 private:
  struct Sample {
    Subproblem problem;
    int to_beat;
    std::uint64_t work;
  };

  void challenge(std::size_t challenger);

  const Settings& settings_;
  const Outlook& outlook_;
  SolveContext trial_;
  std::size_t champion_;
  std::deque<Sample> samples_;
  std::uint64_t sampled_work_ = 0;
  std::uint64_t next_race_;
};

}  // namespace seesaw::automatic
