#pragma once

#include <algorithm>

#include "solvers/engine/state/meter.hpp"

namespace seesaw::engine {

/// Calls `reaches` with sizes above the best one, up to `most`, until it fails on the very next
/// size. The strides grow while it succeeds, since a large k may leave thousands of sizes to climb.
template <class Reaches>
void climb_sizes(const SolveState& state, int most, Reaches reaches) {
  constexpr int gain_per_stride = 4;
  for (int gain = 0; state.best_size() < most && !state.proved();) {
    const int stride = 1 + gain / gain_per_stride;
    if (reaches(std::min({state.best_size() + stride, most, state.upper_bound()}))) {
      gain += stride;
    } else if (stride > 1) {
      gain = 0;
    } else {
      return;
    }
  }
}

}  // namespace seesaw::engine
