#include "solvers/engine/spectral/lanczos.hpp"

#include <Eigen/Eigenvalues>
#include <random>

namespace seesaw::engine {

Lanczos::Lanczos(const Span& span)
    : span_(span),
      current_(Eigen::VectorXd::Zero(Eigen::Index{span.size + 63} / 64 * 64)),
      previous_(current_) {
  std::minstd_rand random;
  for (int v = 0; v < span.size; ++v) current_[v] = static_cast<double>(random()) - 0x1p30;
  current_.normalize();
}

bool Lanczos::step(Meter& meter) {
  Eigen::VectorXd& next = previous_;
  if (steps_ > 0) next *= -off_diagonal_[steps_ - 1];
  for (int w = 0; 64 * w < span_.size; ++w) {
    // For each byte of the word, the sum of the entries that each of its values selects.
    std::array<std::array<double, 256>, 8> sums{};
    for (int bit = 0; bit < 64; ++bit) {
      const int value = 1 << bit % 8;
      for (int i = 0; i < value; ++i) {
        sums[bit / 8][value + i] = sums[bit / 8][i] + current_[64 * w + bit];
      }
    }
    const Word* const plane = span_.matrix.plane(span_.first / 64 + w) + span_.first;
    for (int v = 0; v < span_.size; ++v) {
      double sum = 0;
      for (int byte = 0; byte < 8; ++byte) sum += sums[byte][plane[v] >> 8 * byte & 255];
      next[v] += sum;
    }
    meter.spend(1500 + 5 * span_.size);
  }
  diagonal_[steps_] = next.dot(current_);
  next -= diagonal_[steps_] * current_;
  const double length = off_diagonal_[steps_++] = next.norm();
  if (length < 1e-6 || steps_ == most_steps) return true;
  next /= length;
  current_.swap(previous_);
  return false;
}

double Lanczos::least_eigenvalue() const {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(diagonal_.head(steps_), off_diagonal_.head(steps_ - 1),
                                Eigen::EigenvaluesOnly);
  return solver.eigenvalues()[0];
}

}  // namespace seesaw::engine
