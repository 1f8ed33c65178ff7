#include "solvers/engine/search/races.hpp"

namespace seesaw::engine {

Races::Races(SolveState& state, const Settings& settings, std::size_t champion,
             const Barred& barred, std::uint64_t earlier_work)
    : settings_(settings),
      barred_(barred),
      meter_(state),
      trial_{meter_, Incumbent(0), settings.moment},
      champion_(champion),
      earlier_work_(earlier_work),
      next_race_(settings.only_strategy ? Meter::unlimited
                                        : tuning::moments_to_first_race * settings.moment) {
  while (next_race_ < earlier_work) {
    next_race_ *= static_cast<std::uint64_t>(tuning::growth_between_races);
  }
}

void Races::replace_if_barred(std::size_t substitute) {
  if (!barred_[champion_]) return;
  crown(substitute);
  heats_.clear();
  champions_work_ = 0;
}

void Races::crown(std::size_t strategy) {
  champion_ = strategy;
  root_.reset();
  last_root_.reset();
}

void Races::begin_root(const Subproblem* problem, int to_beat, std::uint64_t total_work) {
  if (root_ && root_->to_beat == to_beat) {
    root_->work = total_work - root_->work;
    last_root_ = std::move(root_);
  }
  root_.reset();
  const bool only_colours = strategies[champion_].branching == Strategy::Branching::colour;
  if (problem != nullptr && only_colours) root_ = {*problem, to_beat, total_work};
}

std::uint64_t Races::longest_slice(std::uint64_t total_work) const {
  total_work += earlier_work_;
  if (total_work < next_race_) return total_work;
  return tuning::work_for_heats(total_work, settings_.moment) / tuning::fewest_heats;
}

void Races::record(const Subproblem& problem, int to_beat, std::uint64_t work,
                   std::uint64_t total_work) {
  total_work += earlier_work_;
  // The latest subproblems resemble what comes next.
  const std::uint64_t wanted = tuning::work_for_heats(total_work, settings_.moment);
  if (work <= wanted / tuning::fewest_heats && work >= wanted / tuning::most_heats) {
    heats_.push_back({problem, to_beat, work});
    for (champions_work_ += work; champions_work_ > wanted; heats_.pop_front()) {
      champions_work_ -= heats_.front().work;
    }
  }
  if (total_work < next_race_ || champions_work_ < wanted / 2) return;
  const std::size_t holder = champion_;
  for (std::size_t challenger = 0; challenger < strategies.size(); ++challenger) {
    if (challenger != holder && !barred_[challenger]) challenge(challenger);
  }
  if (last_root_) hold_final(*std::exchange(last_root_, std::nullopt), wanted);
  const double growth =
      champion_ == holder ? tuning::growth_between_races : tuning::growth_to_rematch;
  next_race_ = static_cast<std::uint64_t>(growth * static_cast<double>(total_work));
}

std::optional<std::uint64_t> Races::run(std::size_t strategy, const Heat& heat,
                                        std::uint64_t limit) {
  const std::uint64_t start = meter_.work;
  const Allowance allowance(meter_, limit);
  trial_.strategy = strategies[strategy];
  trial_.incumbent = Incumbent(heat.to_beat);
  if (!settings_.kernel->search(heat.problem, trial_)) return std::nullopt;
  return meter_.work - start;
}

void Races::hold_final(const Heat& final, std::uint64_t most_work) {
  if (final.work <= most_work / tuning::fewest_heats) return;  // It is no more than a heat.
  const std::size_t holder = champion_;
  std::uint64_t to_win = std::min(final.work / tuning::lead_in_a_final, most_work);
  for (std::size_t challenger = 0; challenger < strategies.size(); ++challenger) {
    if (challenger == holder || barred_[challenger]) continue;
    const std::uint64_t limit = to_win * 100 / strategies[challenger].handicap;
    if (const auto work = run(challenger, final, limit); work && *work < limit) {
      to_win = *work;
      crown(challenger);
      heats_.clear();
      champions_work_ = 0;
    }
  }
}

void Races::challenge(std::size_t challenger) {
  // It must be clearly faster, or the title would change hands by chance.
  const std::uint64_t to_win =
      champions_work_ * 15 / 16 * strategies[champion_].handicap / strategies[challenger].handicap;
  std::vector<std::uint64_t> works;
  std::uint64_t own_work = 0;
  std::uint64_t ahead = 0;
  for (const Heat& heat : heats_) {
    ahead += heat.work;
    // One that has fallen far behind gives up early.
    const std::uint64_t limit = std::min(to_win, ahead * 3 / 2 + champions_work_ / 8);
    if (own_work >= limit) return;
    const std::optional<std::uint64_t> work = run(challenger, heat, limit - own_work);
    if (!work) return;
    own_work += works.emplace_back(*work);
  }
  if (own_work >= to_win) return;
  crown(challenger);
  champions_work_ = own_work;
  for (std::size_t i = 0; i < works.size(); ++i) heats_[i].work = works[i];
}

}  // namespace seesaw::engine
