#pragma once

#include "solvers/auto/kernel/kernel.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::automatic {

/// A search context that shares its solutions with a solve and stops with it.
class SolveContext : public SearchContext {
 public:
  /// Sizes up to `floor` are of no interest.
  SolveContext(SolveState& state, std::uint64_t moment, int floor = 0)
      : state(state), moment_(moment) {
    to_beat = std::max(floor, state.best_size());
    large_subtree = 4 + moment / 2800;
  }
  ~SolveContext() override {
    state.add_nodes(nodes);
    state.add_work(work);
  }

  void found(std::span<const Vertex> kplex) override {
    state.offer(kplex);
    to_beat = std::max(to_beat, state.best_size());
    next_poll = 0;
  }

  void poll() override {
    next_poll = std::min(work + moment_, limit_);
    state.check_in();
    to_beat = std::max(to_beat, state.best_size());
    if (to_beat >= state.upper_bound() || work >= limit_) order = Order::abandon;
  }

  /// Proceeds afresh, and abandons after so much more work.
  void allow(std::uint64_t more_work) {
    order = Order::proceed;
    limit_ = work + more_work;
    next_poll = std::min(next_poll, limit_);
  }
  void allow_all() { allow(unlimited); }

  SolveState& state;

 private:
  static constexpr std::uint64_t unlimited = std::uint64_t{1} << 62;
  std::uint64_t moment_;
  std::uint64_t limit_ = unlimited;
};

}  // namespace seesaw::automatic
