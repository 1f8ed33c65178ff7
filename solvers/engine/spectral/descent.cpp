#include "solvers/engine/spectral/descent.hpp"

namespace seesaw::engine {

void Descent::turn(const Array& point, const Array& gradient, const Array& scale, Meter& meter) {
  const auto pass = [&] { meter.spend(point.size() / 2); };
  // A variable at zero stays there unless the gradient draws it away.
  const auto hold_bound_variables = [&](Array& values) {
    for (Eigen::Index i = 0; i < point.size(); ++i) {
      const float value = values[i];
      values[i] = point[i] > std::min(gradient[i], 0.0F) ? value : 0;
    }
    pass();
  };

  if (last_.move.size() > 0) {
    last_.move = point - last_.move;
    last_.change = gradient - last_.change;
    hold_bound_variables(last_.change);
    last_.product = (last_.move * last_.change).sum();
    if (last_.product > 0) {
      length_ = last_.product / (last_.change.square() * scale).sum();
      history_.push_front(std::move(last_));
    } else {
      history_.clear();
    }
    pass();
  }

  direction_ = -gradient;
  hold_bound_variables(direction_);
  for (Step& step : history_) {
    step.weight = (step.move * direction_).sum() / step.product;
    direction_ -= step.weight * step.change;
    pass();
  }
  direction_ *= scale * length_;
  hold_bound_variables(direction_);
  for (auto step = history_.rbegin(); step != history_.rend(); ++step) {
    direction_ += (step->weight - (step->change * direction_).sum() / step->product) * step->move;
    pass();
  }
  hold_bound_variables(direction_);

  if (history_.size() == memory_) {
    last_ = std::move(history_.back());
    history_.pop_back();
  }
  last_.move = point;
  last_.change = gradient;
  pass();
}

void Descent::move(float distance, Array& point) const {
  point = (last_.move + distance * direction_).max(0);
}

}  // namespace seesaw::engine
