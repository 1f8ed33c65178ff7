#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <optional>

#include "graph/io/bytes/pages.hpp"
#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::engine {

/// The threads that the settings ask for, but no more than there are cores.
int usable_threads(const Settings& settings);

/// Calls `body` with each number below `threads`, as far as possible at once. The first exception
/// sets `stop`, and is passed on when all calls have ended.
void on_threads(int threads, std::atomic<bool>& stop, const std::function<void(int)>& body);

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
    if (begin >= count_ || stopped) return std::nullopt;
    return Run{begin, std::min(begin + length_, count_)};
  }

  std::atomic<bool> stopped = false;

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

}  // namespace seesaw::engine
