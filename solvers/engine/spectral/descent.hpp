#pragma once

#include <Eigen/Core>
#include <deque>

#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

/// Chooses directions that lower a convex function of variables that must not be negative: L-BFGS
/// on those that are free to move.
class Descent {
 public:
  using Array = Eigen::ArrayXf;

  /// Remembers so many steps, at two arrays each.
  explicit Descent(std::size_t memory) : memory_(memory) {}

  /// The next direction from `point`. `scale` estimates the inverse of each second derivative.
  void turn(const Array& point, const Array& gradient, const Array& scale, Meter& meter);

  /// The point so far along the direction.
  void move(float distance, Array& point) const;

 private:
  struct Step {
    Array move;
    Array change;  ///< Of the gradient.
    float product = 0;
    float weight = 0;
  };

  std::size_t memory_;
  std::deque<Step> history_;  ///< The latest first.
  Step last_;  ///< The latest point and gradient, until the next ones make differences of them.
  Array direction_;
  float length_ = 0.03F;
};

}  // namespace seesaw::engine
