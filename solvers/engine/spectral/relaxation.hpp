#pragma once

#include <Eigen/Core>

#include "solvers/engine/spectral/factor.hpp"
#include "solvers/engine/spectral/lanczos.hpp"

namespace seesaw::engine {

/// The bound that one choice of weights proves, and how it changes with them.
///
/// The weights are h and a for each vertex and y for each pair, none negative. They give
///   B(u, v) = h(u) + h(v) - y(u, v) if u misses v, and -y(u, v) if they are adjacent,
///   B(v, v) = 1 - 2 (k - 1) h(v),   b(v) = 1 + a(v).
/// Let x be the indicator of a k-plex of size s. No member misses more than k - 1 others, so
/// xᵀBx <= s. If B is positive definite, then by Cauchy-Schwarz
///   s² <= (bᵀx)² <= (bᵀB⁻¹b)(xᵀBx),   and so s <= f = bᵀB⁻¹b.
class Relaxation {
 public:
  using Array = Eigen::ArrayXf;

  /// Without `weigh_pairs`, y stays zero and takes no memory, and there is no gradient.
  Relaxation(const Span& span, int k, bool weigh_pairs, const Kernel& kernel);

  int panels() const { return panels_; }
  Factor& factor() { return factor_; }

  /// Gives every vertex this h.
  void weigh_evenly(double h);

  /// Writes a panel of B and factorises it.
  bool factorise(int panel, Meter& meter);

  /// After the last panel: finds f, and returns the bound that it proves in spite of rounding.
  int certify(Meter& meter);

  /// log f - barrier × (log det B) / n, which is to be lowered. The second term keeps B definite.
  double objective(double barrier) const;

  /// After the factor has been inverted: sets `gradient` and `scale`.
  void differentiate(double barrier, Meter& meter);

  Array weights;   ///< h, then a, then y by panels.
  Array gradient;  ///< Of the objective.
  Array scale;     ///< About the inverse of the objective's second derivative by each weight.

 private:
  static constexpr int width = Factor::width;
  using Row = Eigen::Array<float, width, 1>;

  Row missed_by(int u, int panel) const;
  Eigen::Index pairs_of(int u, int panel) const;

  Span span_;
  int k_;
  bool weigh_pairs_;
  int panels_;
  Eigen::Index padded_;  ///< The number of columns. The spare ones are those of the identity.
  Factor factor_;
  std::vector<double> solution_;  ///< B⁻¹b.
  double f_ = 0;
  double log_determinant_ = 0;
};

}  // namespace seesaw::engine
