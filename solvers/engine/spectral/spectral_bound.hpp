#pragma once

#include <memory>
#include <optional>

#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

/// What keeps time and memory modest. Tests lower them.
struct SpectralLimits {
  /// A larger matrix gets the eigenvalue bound alone.
  int weighted = 2048;
  /// A larger matrix is cut into spans, whose bounds are added. A multiple of 64.
  int span = 4096;
};

/// Ever lower bounds on the size of a k-plex of a matrix: the eigenvalue bound, and then those of
/// better and better weights. docs/internals/auto-cutoff.md has the argument.
class SpectralBound {
 public:
  SpectralBound(std::shared_ptr<const MissMatrix> matrix, int k, const Kernel& kernel,
                SpectralLimits limits = {});
  ~SpectralBound();

  /// Goes on until the meter is exhausted. Returns a proved bound if it is below all earlier ones
  /// and the number of vertices. If the meter throws, the bound is exhausted.
  std::optional<int> improve(Meter& meter);

  /// Whether more work would gain nothing. Its memory is then free again.
  bool exhausted() const { return finished_ >= matrix_->size(); }

 private:
  class Tightener;

  std::shared_ptr<const MissMatrix> matrix_;
  int k_;
  const Kernel& kernel_;
  SpectralLimits limits_;
  int best_;
  int finished_ = 0;        ///< The vertices of the finished spans,
  int finished_bound_ = 0;  ///< and the sum of their bounds.
  std::unique_ptr<Tightener> tightener_;
};

}  // namespace seesaw::engine
