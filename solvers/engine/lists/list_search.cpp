#include "solvers/engine/lists/list_search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace seesaw::engine {

void ListSearch::begin(std::span<const Vertex> roots, int size, int degree, Bound bound,
                       Meter& meter) {
  assert(!has_begun() && !roots.empty() && std::ssize(roots) <= size && degree > 0);
  meter_ = &meter;
  size_ = size;
  degree_ = degree;
  bound_ = bound;
  first_apart_ = 0;
  solution_.clear();
  demand_.restart(degree, meter);
  for (const Vertex root : roots) decide(root, State::member);
}

ListSearch::Verdict ListSearch::resume(Meter& meter) {
  meter_ = &meter;
  do {
    ++meter.nodes;
    if (const std::optional<Branch> branch = next_branch(std::exchange(first_apart_, 0))) {
      branches_.push_back(*branch);
      decide(branch->vertex, State::member);
    } else if (solution_.empty() && !branches_.empty()) {
      const Branch last = branches_.back();
      branches_.pop_back();
      undo_to(last.trail_size);
      decide(last.vertex, State::excluded);
      if (last.apart) first_apart_ = last.vertex + 1;
    } else {
      end(meter);
      return solution_.empty() ? Verdict::refuted : Verdict::found;
    }
    meter.check_in_if_due();
  } while (!meter.exhausted());
  return Verdict::unfinished;
}

void ListSearch::end(Meter& meter) {
  meter_ = &meter;
  undo_to(0);
  branches_.clear();
}

ListSearch::Path ListSearch::path() const {
  Path path{.trail = {}, .branches = branches_};
  for (const Vertex v : trail_) path.trail.emplace_back(v, demand_.state(v) == State::member);
  return path;
}

void ListSearch::decide(Vertex v, State state) {
  demand_.set_state(v, state, *meter_);
  trail_.push_back(v);
  if (state == State::member) members_.push_back(v);
}

void ListSearch::undo_to(std::size_t trail_size) {
  for (; trail_.size() > trail_size; trail_.pop_back()) {
    if (demand_.state(trail_.back()) == State::member) members_.pop_back();
    demand_.set_state(trail_.back(), State::open, *meter_);
  }
}

/// Nothing at a dead end or a solution. No open vertex before `first_apart` is left.
std::optional<ListSearch::Branch> ListSearch::next_branch(Vertex first_apart) {
  if (!reduce()) return std::nullopt;
  if (missing() == 0) {
    solution_ = members_;
    return std::nullopt;
  }
  if (const auto vertex = best_neighbour()) return Branch{*vertex, trail_.size(), false};
  if (const auto vertex = start_apart(first_apart)) return Branch{*vertex, trail_.size(), true};
  return std::nullopt;
}

/// False if the members are part of no solution.
bool ListSearch::reduce() {
  if (!apply_options()) return false;
  if (!tightest_) return true;
  const std::size_t decided = trail_.size();
  const bool is_open = bound_ == Bound::demand ? apply_demand() : apply_shortfall();
  return is_open && (trail_.size() == decided || apply_options());
}

/// A member's *options* are its open neighbours. It needs as many as it lacks, so with none to
/// spare it takes them all. Also finds the tightest member.
bool ListSearch::apply_options() {
  for (std::size_t before = 0; before < members_.size();) {
    before = members_.size();
    tightest_.reset();
    int least_spare = std::numeric_limits<int>::max();
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const Vertex member = members_[i];
      const int lack = demand_.lack(member);
      if (lack == 0) continue;
      int spare = -lack;
      for (const Vertex u : graph_.neighbours(member)) spare += demand_.state(u) == State::open;
      meter_->work += 10 + graph_.degree(member);
      if (spare < 0 || lack > missing()) return false;
      if (spare < least_spare) {
        least_spare = spare;
        tightest_ = member;
      }
      if (spare > 0) continue;
      for (const Vertex u : graph_.neighbours(member)) {
        if (demand_.state(u) == State::open) decide(u, State::member);
      }
    }
    meter_->work += members_.size();
    meter_->check_in_if_due();
  }
  return true;
}

/// Shortfall rule: a new member lowers the members' total lack by its *relief*, which is its
/// neighbours among those that lack. So the missing() largest reliefs must cover that total.
bool ListSearch::apply_shortfall() {
  relief_.resize(graph_.vertex_count());
  std::int64_t shortfall = 0;
  for (const Vertex member : members_) {
    if (demand_.lack(member) == 0) continue;
    shortfall += demand_.lack(member);
    for (const Vertex u : graph_.neighbours(member)) {
      const bool can_join = demand_.state(u) == State::open && demand_.lack(u) < missing();
      if (can_join && relief_[u]++ == 0) relieving_.push_back(u);
    }
    meter_->work += 2 * graph_.degree(member);
  }
  count_by_relief_.assign(members_.size() + 1, 0);
  for (const Vertex u : relieving_) ++count_by_relief_[std::exchange(relief_[u], 0)];
  relieving_.clear();
  for (int relief = static_cast<int>(members_.size()), left = missing(); relief > 0; --relief) {
    const int taken = std::min(left, count_by_relief_[relief]);
    shortfall -= std::int64_t{taken} * relief;
    left -= taken;
  }
  return shortfall <= 0 && fix_neighbours(std::numeric_limits<int>::max());
}

/// Improves the demand bound for as long as it rises fast enough to close its gap soon.
bool ListSearch::apply_demand() {
  constexpr int least_steps = 3;
  constexpr int most_steps = 30;
  constexpr int soon = 8;
  const std::int64_t allowed = std::int64_t{missing()} * Demand::unit;
  std::int64_t gap = 0;
  for (int step = 1; step <= most_steps; ++step) {
    const std::int64_t before = std::exchange(gap, allowed - demand_.improve(*meter_));
    if (gap < 0) return false;
    if (step >= least_steps && (before - gap) * soon < gap) break;
  }
  return fix_neighbours(gap);
}

/// Decides the members' neighbours for which one choice would raise the bound by more than `gap`.
bool ListSearch::fix_neighbours(std::int64_t gap) {
  // A decision changes the worths, so all are read before any is acted on.
  fixings_.clear();
  for (const Vertex member : members_) {
    for (const Vertex u : graph_.neighbours(member)) {
      if (demand_.state(u) != State::open) continue;
      // After u itself, only missing() - 1 more can become its neighbours.
      const bool doomed = -demand_.surplus(u) > gap || demand_.lack(u) >= missing();
      if (doomed) fixings_.emplace_back(u, State::excluded);
      if (demand_.surplus(u) > gap) fixings_.emplace_back(u, State::member);
    }
    meter_->work += 2 * graph_.degree(member);
  }
  for (const auto& [u, state] : fixings_) {
    if (demand_.state(u) == state) continue;
    if (demand_.state(u) != State::open || (state == State::member && missing() == 0)) return false;
    decide(u, state);
  }
  return true;
}

/// The tightest member's least decided option, preferring one that lacks much: either choice then
/// raises the bound most. Without that bound, or if no member lacks, the one with most links.
std::optional<Vertex> ListSearch::best_neighbour() {
  const auto merit = [&](Vertex u) {
    if (!tightest_ || bound_ != Bound::demand)
      return std::pair<std::int64_t, int>(demand_.links(u), 0);
    const std::int64_t share = std::clamp(demand_.level(u), 0, Demand::unit);
    return std::pair(share * (Demand::unit - share) * (demand_.lack(u) + 1), demand_.level(u));
  };
  std::optional<Vertex> best;
  std::pair<std::int64_t, int> best_merit;
  for (const Vertex member : tightest_ ? std::span(&*tightest_, 1) : std::span(members_)) {
    for (const Vertex u : graph_.neighbours(member)) {
      if (demand_.state(u) != State::open || (best && merit(u) <= best_merit)) continue;
      best = u;
      best_merit = merit(u);
    }
    meter_->work += graph_.degree(member);
  }
  return best;
}

/// Remainder rule: the rest has no edge to the members, so it is a solution of its own for its
/// size.
std::optional<Vertex> ListSearch::start_apart(Vertex first) {
  if (missing() <= degree_) return std::nullopt;
  if (remainders_ != nullptr && remainders_->is_absent(degree_, missing())) return std::nullopt;
  for (Vertex v = first; v < graph_.vertex_count(); ++v) {
    ++meter_->work;
    if (demand_.state(v) == State::open) return v;
  }
  return std::nullopt;
}

}  // namespace seesaw::engine
