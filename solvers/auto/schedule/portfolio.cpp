#include "solvers/auto/schedule/portfolio.hpp"

#include <algorithm>

namespace seesaw::automatic {
namespace {

constexpr std::uint64_t moments_to_first_race = 2;
/// In shares of the samples' work: a race needs several samples, and trivial ones say little.
constexpr std::uint64_t fewest_samples = 4;
constexpr std::uint64_t most_samples = 24;
constexpr std::uint64_t growth_between_races = 3;

/// The samples are a small share of all work, and later a smaller one, so that races stay cheap.
std::uint64_t sample_allowance(std::uint64_t total_work, std::uint64_t moment) {
  return std::min(total_work / 40 + moment / 2, total_work / 60 + 20 * moment);
}

/// A new champion may have won by luck, so it soon has to win again.
std::uint64_t work_at_rematch(std::uint64_t total_work) { return total_work * 5 / 4; }

/// A challenger must be clearly faster, or the title would change hands by chance.
std::uint64_t clearly_less(std::uint64_t work) { return work * 15 / 16; }

/// A challenger that has fallen this far behind the champion ends its race early.
std::uint64_t far_behind(std::uint64_t champions_work, std::uint64_t whole_race) {
  return champions_work * 3 / 2 + whole_race / 8;
}

}  // namespace

Portfolio::Portfolio(SolveState& state, const Settings& settings, std::size_t champion,
                     const Outlook& outlook)
    : settings_(settings),
      outlook_(outlook),
      trial_(state, settings.moment),
      champion_(settings.only_strategy.value_or(champion)),
      next_race_(moments_to_first_race * settings.moment) {}

void Portfolio::heed_outlook() {
  if (!outlook_.bars(champion_)) return;
  champion_ = outlook_.favourite;
  samples_.clear();
  sampled_work_ = 0;
}

std::uint64_t Portfolio::longest_slice(std::uint64_t total_work) const {
  const bool race_is_due = total_work >= next_race_ && !settings_.only_strategy;
  return race_is_due ? sample_allowance(total_work, settings_.moment) / fewest_samples : total_work;
}

void Portfolio::record(Subproblem problem, int to_beat, std::uint64_t work,
                       std::uint64_t total_work) {
  if (settings_.only_strategy) return;
  // The latest subproblems resemble what comes next.
  const std::uint64_t allowance = sample_allowance(total_work, settings_.moment);
  if (work <= allowance / fewest_samples && work >= allowance / most_samples) {
    samples_.push_back({std::move(problem), to_beat, work});
    for (sampled_work_ += work; sampled_work_ > allowance; samples_.pop_front()) {
      sampled_work_ -= samples_.front().work;
    }
  }
  const bool enough_samples = sampled_work_ >= allowance / 2;
  if (total_work < next_race_ || !enough_samples) return;
  const std::size_t holder = champion_;
  for (std::size_t challenger = 0; challenger < strategies.size(); ++challenger) {
    if (challenger != holder && !outlook_.bars(challenger)) challenge(challenger);
  }
  next_race_ =
      champion_ == holder ? growth_between_races * total_work : work_at_rematch(total_work);
}

void Portfolio::challenge(std::size_t challenger) {
  trial_.strategy = strategies[challenger];
  std::vector<std::uint64_t> works;
  const std::uint64_t to_win = clearly_less(sampled_work_) * strategies[champion_].handicap /
                               strategies[challenger].handicap;
  std::uint64_t own_work = 0;
  std::uint64_t champions_work = 0;
  for (const Sample& sample : samples_) {
    champions_work += sample.work;
    const std::uint64_t limit = std::min(to_win, far_behind(champions_work, sampled_work_));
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
