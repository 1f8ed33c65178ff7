#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <optional>

#include "graph/io/bytes/pages.hpp"
#include "solvers/auto/settings.hpp"

namespace seesaw::automatic {

/// Deals the numbers below a count out in short runs, in ascending order, to any thread that asks.
class Dealer {
 public:
  struct Run {
    std::size_t begin;
    std::size_t end;
  };

  explicit Dealer(std::size_t count)
      : count_(count), length_(std::clamp<std::size_t>(count / least_runs, 1, longest_run)) {}

  std::optional<Run> take() {
    const std::size_t begin = next_.fetch_add(length_, std::memory_order_relaxed);
    if (begin >= count_) return std::nullopt;
    return Run{begin, std::min(begin + length_, count_)};
  }
  void stop() { next_ = count_; }

 private:
  static constexpr std::size_t least_runs = 128;
  static constexpr std::size_t longest_run = 2048;
  std::size_t count_;
  std::size_t length_;
  std::atomic<std::size_t> next_ = 0;
};

/// Calls `job` on each thread, with one dealer of `count` numbers for all. A job that makes a pass
/// over few `edges` gets one thread. The first exception stops the dealer and is passed on.
void share_out(std::size_t count, std::uint64_t edges, const Settings& settings,
               const std::function<void(Dealer&)>& job);

/// Room for so many vertices, for threads to fill. The system clears a page when it is first
/// touched, and threads that touch one together each pay for that, so the pages are dealt out
/// first.
Pages pages_for_lists(std::uint64_t vertices, const Settings& settings, SolveState& state);

}  // namespace seesaw::automatic
