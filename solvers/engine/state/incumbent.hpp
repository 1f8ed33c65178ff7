#pragma once

#include <algorithm>
#include <limits>

#include "solvers/engine/state/solve_state.hpp"

namespace seesaw::engine {

/// What a search has to beat, and where its solutions go.
class Incumbent {
 public:
  /// The solve's best k-plex. Sizes up to `floor` are of no interest.
  explicit Incumbent(SolveState& state, int floor = 0) : to_beat(floor), state_(&state) {
    refresh();
  }
  /// For a question of the caller's own, which a size of `enough` answers.
  explicit Incumbent(int to_beat, int enough = std::numeric_limits<int>::max())
      : to_beat(to_beat), enough_(enough) {}

  void found(std::span<const Vertex> kplex) {
    assert(std::ssize(kplex) > to_beat);
    to_beat = static_cast<int>(kplex.size());
    best.assign(kplex.begin(), kplex.end());
    if (state_ != nullptr) state_->offer(kplex);
  }

  /// Takes in what others have found and proved. False once there is nothing left to look for.
  bool refresh() {
    if (state_ == nullptr) return to_beat < enough_;
    to_beat = std::max(to_beat, state_->best_size());
    return to_beat < state_->upper_bound();
  }

  int to_beat;
  std::vector<Vertex> best;  ///< The last one found.

 private:
  SolveState* state_ = nullptr;
  int enough_ = 0;
};

}  // namespace seesaw::engine
