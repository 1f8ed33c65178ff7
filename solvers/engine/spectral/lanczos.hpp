#pragma once

#include <Eigen/Core>

#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

/// Consecutive vertices of a matrix. Both ends are multiples of 64, or the matrix's own.
struct Span {
  const MissMatrix& matrix;
  int first;
  int size;
};

/// Estimates the least eigenvalue of the matrix that has a one where two vertices miss each other.
/// The estimate tends to be too high, and proves nothing.
class Lanczos {
 public:
  explicit Lanczos(const Span& span);

  /// Takes one step, and says whether it was the last.
  bool step(Meter& meter);
  double least_eigenvalue() const;

 private:
  static constexpr int most_steps = 32;

  Span span_;
  int steps_ = 0;
  Eigen::VectorXd current_;
  Eigen::VectorXd previous_;
  Eigen::VectorXd diagonal_{most_steps};
  Eigen::VectorXd off_diagonal_{most_steps};
};

}  // namespace seesaw::engine
