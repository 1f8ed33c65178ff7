#pragma once

#include <algorithm>
#include <utility>

#include "solvers/engine/state/solve_state.hpp"

namespace seesaw {

/// Schedules are counted in *moments*, of about 0.1 ms.
inline constexpr std::uint64_t work_in_a_moment = 100'000;

/// Counts one thread's *work*, in units of about one simple operation, and checks in with the solve
/// after every so much. Effort is shared out by work, not by time, so a solve repeats itself.
class Meter {
 public:
  static constexpr std::uint64_t unlimited = std::uint64_t{1} << 62;

  explicit Meter(SolveState& state) : state(state) {}
  Meter(const Meter&) = delete;
  ~Meter() { hand_in_effort(); }

  void spend(std::uint64_t more_work) {
    work += more_work;
    check_in_if_due();
  }
  void check_in_if_due() {
    if (work >= next_check_in_) [[unlikely]]
      check_in();
  }

  /// What is left of the innermost Allowance.
  std::uint64_t left() const { return limit_ - std::min(limit_, work); }

  /// Whether whatever can stop should stop.
  bool exhausted() const {
    return work >= limit_ || state.proved() || (recall != nullptr && *recall);
  }

  SolveState& state;
  std::uint64_t work = 0;
  std::uint64_t nodes = 0;
  std::atomic<bool>* recall = nullptr;  ///< Another thread may end all allowances by it.

 private:
  friend class Allowance;

  [[gnu::noinline]] void check_in() {
    next_check_in_ = work + work_between_check_ins;
    hand_in_effort();
    state.check_in();
    if (recall != nullptr && state.pause_is_due()) *recall = true;
  }
  void hand_in_effort() {
    state.add_effort(work - std::exchange(work_handed_in_, work),
                     nodes - std::exchange(nodes_handed_in_, nodes));
  }

  static constexpr std::uint64_t work_between_check_ins = 1 << 18;
  std::uint64_t next_check_in_ = work_between_check_ins;
  std::uint64_t limit_ = unlimited;
  std::uint64_t work_handed_in_ = 0;
  std::uint64_t nodes_handed_in_ = 0;
};

/// While it lives, the meter is exhausted after so much more work, whatever was allowed before.
class Allowance {
 public:
  Allowance(Meter& meter, std::uint64_t work)
      : meter_(meter), outer_limit_(std::exchange(meter.limit_, meter.work + work)) {}
  Allowance(const Allowance&) = delete;
  ~Allowance() { meter_.limit_ = outer_limit_; }

 private:
  Meter& meter_;
  std::uint64_t outer_limit_;
};

}  // namespace seesaw
