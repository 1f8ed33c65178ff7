#pragma once

#include <algorithm>
#include <utility>

#include "harness/run/process_tree.hpp"

namespace seesaw {

/// Adds up the time in which a run could not run, from a look at its processes every few
/// hundredths of a second. A process that sleeps loses nothing, since it asks for nothing.
class LostTime {
 public:
  /// `cores` is how many the run is entitled to.
  explicit LostTime(int cores) : cores_(cores) {}

  /// `span` is the time since the last look, and `delay` how much of it was not planned.
  void look(double span, double delay, const Activity& now) {
    const double used = std::max(0.0, now.cpu_seconds - cpu_seconds_);
    cpu_seconds_ += used;
    const bool is_stopped = now.has_stopped_thread && now.runnable_threads == 0;
    if (!is_stopped) suspended_ += std::exchange(open_stop_, 0);
    if (delay > longest_ordinary_delay) {
      // We were held up ourselves, as when a whole job is suspended, and saw nothing.
      suspended_ += std::max(0.0, span - used);
    } else if (is_stopped) {
      open_stop_ += std::max(0.0, span - used);
    } else {
      waited_ += span * std::min(now.runnable_threads, cores_) - used;
    }
  }

  /// A stop counts only once it has ended. Until then it may be the solver's way of hanging.
  double seconds() const { return suspended_ + std::max(0.0, waited_) / cores_; }
  bool is_suspended() const { return open_stop_ > 0; }

 private:
  static constexpr double longest_ordinary_delay = 0.1;

  int cores_;
  double cpu_seconds_ = 0;
  double suspended_ = 0;
  double open_stop_ = 0;
  /// Core seconds wanted less those used. CPU time comes in ticks, so only the sum means anything.
  double waited_ = 0;
};

}  // namespace seesaw
