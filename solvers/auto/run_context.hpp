#pragma once

#include "solvers/auto/kernel.hpp"
#include "solvers/run.hpp"

namespace seesaw::automatic {

/// A search context that shares its solutions with a run and stops with it.
class RunContext : public SearchContext {
 public:
  /// Sizes up to `floor` are of no interest.
  RunContext(Run& run, std::uint64_t moment, int floor = 0) : run(run), moment_(moment) {
    to_beat = std::max(floor, run.best_size());
  }
  ~RunContext() override { run.add_nodes(nodes); }

  void found(std::span<const Vertex> kplex) override {
    run.offer(kplex);
    to_beat = std::max(to_beat, run.best_size());
    next_poll = 0;
  }

  void poll() override {
    next_poll = std::min(work + moment_, limit_);
    run.check_in();
    to_beat = std::max(to_beat, run.best_size());
    if (to_beat >= run.upper_bound() || work >= limit_) order = Order::abandon;
  }

  /// Proceeds afresh, and abandons after so much more work.
  void allow(std::uint64_t more_work) {
    order = Order::proceed;
    limit_ = work + more_work;
    next_poll = std::min(next_poll, limit_);
  }
  void allow_all() { allow(unlimited); }

  Run& run;

 private:
  static constexpr std::uint64_t unlimited = std::uint64_t{1} << 62;
  std::uint64_t moment_;
  std::uint64_t limit_ = unlimited;
};

}  // namespace seesaw::automatic
