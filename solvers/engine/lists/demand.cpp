#include "solvers/engine/lists/demand.hpp"

#include <algorithm>
#include <utility>

namespace seesaw::engine {
namespace {

/// Caps the sum of all weights, and each lack(v) w(v). So a level never overflows, and one that is
/// lowered by `closed_level` is negative.
constexpr int most_load = 1 << 28;
constexpr int closed_level = 1 << 30;

}  // namespace

Demand::Demand(const Graph& graph)
    : graph_(graph),
      states_(graph.vertex_count()),
      links_(graph.vertex_count()),
      weights_(graph.vertex_count()),
      shares_(graph.vertex_count()),
      levels_(graph.vertex_count(), -unit),
      is_active_(graph.vertex_count()) {}

void Demand::restart(int degree, Meter& meter) {
  for (const Vertex v : active_) {
    assert(states_[v] != State::member);
    set_weight(v, 0, meter);
    levels_[v] -= std::exchange(shares_[v], 0);
    is_active_[v] = 0;
  }
  active_.clear();
  degree_ = degree;
}

void Demand::activate(Vertex v) {
  if (std::exchange(is_active_[v], 1) == 0) active_.push_back(v);
}

void Demand::set_weight(Vertex v, int weight, Meter& meter) {
  const int change = weight - std::exchange(weights_[v], weight);
  if (change == 0) return;
  total_weight_ += change;
  int* const levels = levels_.data();
  levels[v] -= change * lack(v);
  if (change < 0) {
    for (const Vertex u : graph_.neighbours(v)) levels[u] += change;
  } else {
    for (const Vertex u : graph_.neighbours(v)) {
      // The level turns positive if it ends in 1..change.
      if (unsigned((levels[u] += change) - 1) < unsigned(change)) [[unlikely]]
        activate(u);
    }
  }
  meter.work += 10 + graph_.degree(v);
}

void Demand::set_state(Vertex v, State state, Meter& meter) {
  const State before = std::exchange(states_[v], state);
  assert((before == State::open) != (state == State::open));
  if (state == State::excluded || before == State::member) set_weight(v, 0, meter);
  levels_[v] += state == State::open ? closed_level : -closed_level;
  if (state == State::member || levels_[v] > 0) activate(v);
  meter.work += 5;
  if (state != State::member && before != State::member) return;
  for (const Vertex u : graph_.neighbours(v)) {
    const int old_lack = lack(u);
    links_[u] += state == State::member ? 1 : -1;
    levels_[u] += weights_[u] * (old_lack - lack(u));
  }
  meter.work += 2 * graph_.degree(v);
}

/// A damped Newton step towards the weight at which the neighbours' shares just meet v's demand.
void Demand::improve_weight(Vertex v, Meter& meter) {
  const std::int64_t lacking = lack(v);
  if (lacking == 0) return set_weight(v, 0, meter);
  const bool is_member = states_[v] == State::member;
  const int own = is_member ? unit : std::clamp(levels_[v], 0, unit);
  if (own == 0 && weights_[v] == 0) return;

  // The slope counts the shares that move with the weight, or are about to.
  constexpr int nearly = unit / 4;
  constexpr int damping = 4;
  const int* const levels = levels_.data();
  std::int64_t supply = 0;
  int moving = 0;
  for (const Vertex u : graph_.neighbours(v)) {
    supply += std::clamp(levels[u], 0, unit);
    moving += unsigned(levels[u] + nearly) < unsigned(unit + nearly) ? 1 : 0;
  }
  meter.work += 20 + graph_.degree(v);
  const std::int64_t slope = damping + moving + (is_member ? 0 : lacking * lacking);
  const std::int64_t step = (lacking * own - supply) * 5 / (slope * 4);
  const int most = std::min(most_load / degree_, most_load - total_weight_ + weights_[v]);
  set_weight(v, static_cast<int>(std::clamp<std::int64_t>(weights_[v] + step, 0, most)), meter);
}

std::int64_t Demand::improve(Meter& meter) {
  // The list grows meanwhile.
  for (std::size_t i = 0; i < active_.size(); ++i) {
    improve_weight(active_[i], meter);
    meter.check_in_if_due();
  }
  std::int64_t bound = 0;
  std::size_t kept = 0;
  for (const Vertex v : active_) {
    const bool is_member = states_[v] == State::member;
    bound += is_member ? lack(v) * weights_[v] : -std::max(0, surplus(v));
    const int share = std::clamp(levels_[v], 0, unit);
    levels_[v] += share - std::exchange(shares_[v], share);
    is_active_[v] = is_member || weights_[v] > 0 || share > 0 ? 1 : 0;
    active_[kept] = v;
    kept += is_active_[v];
  }
  meter.work += 5 * active_.size();
  active_.resize(kept);
  return bound;
}

}  // namespace seesaw::engine
