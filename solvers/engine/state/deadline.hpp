#pragma once

#include <algorithm>
#include <chrono>

#include "seesaw/solve.hpp"

namespace seesaw {

/// Lets several solves share one cutoff.
class Deadline {
 public:
  /// Takes the time since the deadline was made off the cutoff.
  SolveOptions applied_to(SolveOptions options) const {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    if (options.cutoff_seconds)
      options.cutoff_seconds = std::max(0.0, *options.cutoff_seconds - elapsed.count());
    return options;
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace seesaw
