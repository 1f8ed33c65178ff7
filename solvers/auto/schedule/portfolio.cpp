#include "solvers/auto/schedule/portfolio.hpp"

#include <algorithm>

namespace seesaw::automatic {

Portfolio::Portfolio(SolveState& state, const Settings& settings, std::size_t champion)
    : settings_(settings),
      trial_(state, settings.moment),
      champion_(settings.only_strategy.value_or(champion)),
      next_race_(2 * settings.moment) {}

void Portfolio::record(Subproblem problem, int to_beat, std::uint64_t work,
                       std::uint64_t total_work) {
  if (settings_.only_strategy) return;
  // The samples are a small share of all work, so that races stay cheap, and the latest, so that
  // they resemble what comes next. Trivial ones say little.
  const std::uint64_t allowance = total_work / 40 + settings_.moment / 2;
  if (work <= allowance / 2 && work >= allowance / 64) {
    samples_.push_back({std::move(problem), to_beat, work});
    for (sampled_work_ += work; sampled_work_ > allowance; samples_.pop_front()) {
      sampled_work_ -= samples_.front().work;
    }
  }
  if (total_work < next_race_ || sampled_work_ < allowance / 4) return;
  const std::size_t holder = champion_;
  for (std::size_t challenger = 0; challenger < strategies.size(); ++challenger) {
    if (challenger != holder) challenge(challenger);
  }
  // A new champion may have won by luck, so it soon has to win again.
  next_race_ = champion_ == holder ? 3 * total_work : total_work * 5 / 4;
}

void Portfolio::challenge(std::size_t challenger) {
  trial_.strategy = strategies[challenger];
  std::vector<std::uint64_t> works;
  const std::uint64_t to_win =
      sampled_work_ * 15 / 16 * strategies[champion_].handicap / strategies[challenger].handicap;
  std::uint64_t own_work = 0;
  std::uint64_t champions_work = 0;
  for (const Sample& sample : samples_) {
    // Falling far behind ends the race early.
    champions_work += sample.work;
    const std::uint64_t limit = std::min(to_win, champions_work * 3 / 2 + sampled_work_ / 8);
    if (own_work >= limit) return;
    const std::uint64_t start = trial_.work;
    trial_.to_beat = sample.to_beat;
    trial_.allow(limit - own_work);
    settings_.kernel->search(sample.problem, trial_);
    if (trial_.order != SearchContext::Order::proceed) return;
    works.push_back(trial_.work - start);
    own_work += works.back();
  }
  if (own_work >= to_win) return;
  champion_ = challenger;
  sampled_work_ = own_work;
  for (std::size_t i = 0; i < works.size(); ++i) samples_[i].work = works[i];
}

}  // namespace seesaw::automatic
