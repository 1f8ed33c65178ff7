#include "solvers/engine/sampling/stratified_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/engine/state/solve_state.hpp"

namespace seesaw {

Estimate WeightedMean::estimate(double least_factor) const {
  double widths = 0;
  double mean = 0;
  for (const Term& term : terms_) widths += term.width;
  for (const Term& term : terms_) mean += term.value * (term.width / widths);
  if (mean == 0) return {};
  double squares = 0;
  for (const Term& term : terms_) squares += term.width * std::pow(term.value / mean - 1, 2);
  const auto others = static_cast<double>(terms_.size() - 1);
  const double error = others == 0 ? 1 : std::sqrt(squares / (others * widths));
  const double factor = least_factor * std::exp(3 * error);
  return {mean, mean / factor, mean * factor};
}

void StratifiedSampler::draw_ever_wider(SamplePlan& plan, Widening widening,
                                        const std::function<bool(const TreeSample&)>& use) {
  for (;;) {
    const TreeSample sample = draw(plan);
    // One that skipped nothing has told all, unless a larger k-plex has changed the tree.
    const int size = plan.size;
    if (!use(sample) || (sample.exhaustive() && plan.size == size)) return;
    plan.width *= std::clamp(widening.aim / sample.spent_below_roots, 1.0, widening.fastest);
  }
}

TreeSample StratifiedSampler::draw(const SamplePlan& plan) {
  // A tree for another size says nothing of this one.
  if (plan.size != plan_.size) strata_.clear();
  // A sample that was cut short has not met all the roots.
  if (!strata_.empty()) strata_[0].offered = std::max(strata_[0].offered, strata_[0].expected);
  for (Stratum& stratum : strata_) stratum = {.expected = stratum.offered};
  plan_ = plan;
  sample_ = {};
  path_.clear();
  spell_path_.clear();
  next_spell_ = plan.work_between_spells / 2;
  booked_nodes_ = search_.nodes;
  booked_work_ = search_.work;
  try {
    search_.run(*this, plan.size);
    sample_.complete = !plan.least_value;
  } catch (const SampleEnded&) {
    sample_.complete = false;
  }
  if (spell_) end_spell();
  book_effort();
  return sample_;
}

// The probability is this subtree's share of its stratum, times the width. While the stratum's
// total is unknown the share is of the total so far, so the search starts out exact and speeds up
// exponentially. The credit starts uniform in [0, 1), and the probabilities depend only on the
// draws at lesser depths, so each subtree is entered with exactly its own.
bool StratifiedSampler::enter(int size) {
  if (spell_goes_on()) {
    spell_path_.push_back(search_.nodes);
    return true;
  }
  true_subtree_.reset();
  if (!spell_path_.empty()) return false;
  if (sample_.spent_below_roots >= plan_.most_work || sample_.work >= plan_.enough_work) {
    throw SampleEnded{};
  }
  if (strata_.size() == path_.size()) strata_.emplace_back();
  Stratum& stratum = strata_[path_.size()];
  // Subtrees grow steeply with their size. Any guess is unbiased; a good one lowers the variance.
  const double base = std::max(size, 1);
  latest_guess_ = base * base * base;
  const double mass = weight() * latest_guess_;
  // The standard distributions differ between libraries; this does not.
  if (stratum.offered == 0) stratum.credit = static_cast<double>(random_() >> 11) * 0x1p-53;
  stratum.offered += mass;
  const double total = std::max(stratum.expected, stratum.offered);
  const double probability = std::min(1.0, width() * (mass / total));
  stratum.credit += probability;
  if (stratum.credit < 1) {
    ++sample_.skipped;
    return false;
  }
  stratum.credit -= 1;
  path_.push_back({weight() / probability, latest_guess_, sample_.nodes});
  return true;
}

void StratifiedSampler::leave() {
  if (!spell_path_.empty()) {
    true_subtree_ = search_.nodes - spell_path_.back();
    return spell_path_.pop_back();
  }
  true_subtree_.reset();
  book_effort();
  const Open open = path_.back();
  path_.pop_back();
  latest_guess_ = open.guess;
  Stratum& stratum = strata_[path_.size()];
  stratum.left += open.weight * open.guess;
  stratum.nodes += sample_.nodes - open.nodes_before;
}

void StratifiedSampler::leave_root() {
  spell_path_.clear();
  while (!path_.empty()) leave();
}

std::uint64_t StratifiedSampler::typical_subtree() const {
  if (true_subtree_) return *true_subtree_;
  if (strata_.size() == path_.size() || strata_[path_.size()].left == 0) return 0;
  const Stratum& stratum = strata_[path_.size()];
  return static_cast<std::uint64_t>(std::min(latest_guess_ * (stratum.nodes / stratum.left), 1e18));
}

double StratifiedSampler::width() const {
  if (sample_.spent_below_roots < plan_.exact_work) return infinity;
  if (plan_.work_per_halving == infinity) return plan_.width;
  const double halvings = (sample_.spent_below_roots - plan_.exact_work) / plan_.work_per_halving;
  return std::max(1.0, std::ldexp(plan_.width, -static_cast<int>(std::min(halvings, 64.0))));
}

bool StratifiedSampler::spell_goes_on() {
  if (spell_) {
    if (static_cast<double>(search_.work - spell_->first_work) < plan_.work_of_a_spell) return true;
    end_spell();
  }
  book_effort();
  if (sample_.work < next_spell_) return false;
  if (sample_.spell_work >= plan_.most_work) throw SampleEnded{};
  next_spell_ = sample_.work + plan_.work_between_spells;
  spell_ = {search_.work, thread_cpu_seconds()};
  return true;
}

void StratifiedSampler::end_spell() {
  sample_.spell_seconds += thread_cpu_seconds() - spell_->start;
  sample_.spell_work += static_cast<double>(search_.work - spell_->first_work);
  spell_.reset();
  booked_nodes_ = search_.nodes;
  booked_work_ = search_.work;
}

void StratifiedSampler::book_effort() {
  if (spell_) return;
  const auto nodes = static_cast<double>(search_.nodes - booked_nodes_);
  const auto work = static_cast<double>(search_.work - booked_work_);
  booked_nodes_ = search_.nodes;
  booked_work_ = search_.work;
  sample_.nodes += weight() * nodes;
  sample_.work += weight() * work;
  sample_.spent += work;
  if (!path_.empty()) sample_.spent_below_roots += work;
}

}  // namespace seesaw
