#include "solvers/engine/spectral/spectral_bound.hpp"

#include <utility>

#include "solvers/engine/spectral/descent.hpp"
#include "solvers/engine/spectral/relaxation.hpp"

namespace seesaw::engine {

/// Chooses the weights for one span, in steps of a few milliseconds. Nothing here needs to be
/// right for a bound to hold: each comes from `Relaxation::certify`.
class SpectralBound::Tightener {
 public:
  Tightener(const Span& span, int k, bool weighted, const Kernel& kernel)
      : size(span.size),
        bound(span.size),
        k_(k),
        weighted_(weighted),
        lanczos_(span),
        relaxation_(span, k, weighted, kernel),
        descent_(span.size <= 1024 ? 5 : 2) {}

  bool done() const { return stage_ == Stage::done; }

  void step(Meter& meter) {
    switch (stage_) {
      case Stage::estimate:
        if (lanczos_.step(meter)) try_even_weights(Stage::eigenvalue, 0.98);
        return;
      case Stage::eigenvalue:
      case Stage::start:
      case Stage::trial:
        if (!relaxation_.factorise(panel_, meter)) return retreat(meter);
        if (was_last_panel()) judge(meter);
        return;
      case Stage::invert:
        relaxation_.factor().invert(panel_, meter);
        if (was_last_panel()) enter(Stage::multiply);
        return;
      case Stage::multiply:
        relaxation_.factor().multiply_inverses(panel_, meter);
        if (was_last_panel()) turn(meter);
        return;
      case Stage::done:
        return;
    }
  }

  const int size;
  int bound;

 private:
  enum class Stage {
    estimate,
    eigenvalue,  ///< Factorises at even weights, as large as they can be.
    start,       ///< Likewise at smaller ones, which leave the descent room.
    invert,
    multiply,
    trial,  ///< Factorises at a point along the direction.
    done,
  };

  void enter(Stage stage) {
    stage_ = stage;
    panel_ = 0;
  }
  bool was_last_panel() { return ++panel_ == relaxation_.panels(); }

  /// At `fraction` 1, the least eigenvalue of B would be zero.
  void try_even_weights(Stage stage, double fraction) {
    fraction_ = fraction;
    relaxation_.weigh_evenly(fraction / 2 / (std::max(1.0, -lanczos_.least_eigenvalue()) + k_ - 1));
    enter(stage);
  }

  void try_distance(float distance, Meter& meter) {
    distance_ = distance;
    descent_.move(distance, relaxation_.weights);
    enter(Stage::trial);
    meter.spend(relaxation_.weights.size() / 2);
  }

  void retreat(Meter& meter) {
    if (stage_ != Stage::trial) return try_even_weights(stage_, fraction_ * fraction_ * fraction_);
    if (distance_ == 0) return enter(Stage::done);
    // Staying put makes the descent forget its history.
    try_distance(distance_ < 1e-4F ? 0 : distance_ * 0.3F, meter);
  }

  void judge(Meter& meter) {
    bound = std::min(bound, relaxation_.certify(meter));
    if (stage_ == Stage::eigenvalue) {
      return weighted_ ? try_even_weights(Stage::start, 0.85 * fraction_) : enter(Stage::done);
    }
    if (stage_ == Stage::trial) {
      const double gain = objective_ - relaxation_.objective(barrier_);
      if (distance_ > 0 && !(gain > 0)) return retreat(meter);
      // The barrier falls with every step, and faster once the steps gain little.
      barrier_ *= gain < 0.003 * barrier_ ? 0.95 : 0.98;
    }
    // The best f at this barrier is within a factor exp(barrier) of the best of all.
    enter(barrier_ * bound < 0.05 ? Stage::done : Stage::invert);
  }

  void turn(Meter& meter) {
    objective_ = relaxation_.objective(barrier_);
    relaxation_.differentiate(barrier_, meter);
    descent_.turn(relaxation_.weights, relaxation_.gradient, relaxation_.scale, meter);
    try_distance(1, meter);
  }

  int k_;
  bool weighted_;
  Lanczos lanczos_;
  Relaxation relaxation_;
  Descent descent_;
  Stage stage_ = Stage::estimate;
  int panel_ = 0;
  double fraction_ = 0;
  double barrier_ = 1;
  double objective_ = 0;  ///< Where the direction starts.
  float distance_ = 0;
};

SpectralBound::SpectralBound(std::shared_ptr<const MissMatrix> matrix, int k, const Kernel& kernel,
                             SpectralLimits limits)
    : matrix_(std::move(matrix)),
      k_(std::min(k, matrix_->size())),
      kernel_(kernel),
      limits_(limits),
      best_(matrix_->size()) {}

SpectralBound::~SpectralBound() = default;

std::optional<int> SpectralBound::improve(Meter& meter) {
  const int before = best_;
  const int size = matrix_->size();
  while (!exhausted() && !meter.exhausted()) {
    if (!tightener_) {
      const int left = size - finished_;
      const int even_share = left / ((left - 1) / limits_.span + 1);
      const Span span{*matrix_, finished_, std::min(left, (even_share + 63) / 64 * 64)};
      tightener_ = std::make_unique<Tightener>(span, k_, size <= limits_.weighted, kernel_);
    }
    try {
      tightener_->step(meter);
    } catch (...) {
      // A step that was cut short has left half a factor, from which nothing may be concluded.
      tightener_.reset();
      finished_ = size;
      throw;
    }
    // What a k-plex has in a span is a k-plex too.
    const int untouched = size - finished_ - tightener_->size;
    best_ = std::min(best_, finished_bound_ + tightener_->bound + untouched);
    if (tightener_->done()) {
      finished_ += tightener_->size;
      finished_bound_ += tightener_->bound;
      tightener_.reset();
    }
  }
  return best_ < before ? std::optional(best_) : std::nullopt;
}

}  // namespace seesaw::engine
