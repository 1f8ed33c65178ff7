#include "solvers/engine/spectral/relaxation.hpp"

#include <cmath>
#include <numeric>

namespace seesaw::engine {

Relaxation::Relaxation(const Span& span, int k, bool weigh_pairs, const Kernel& kernel)
    : span_(span),
      k_(k),
      weigh_pairs_(weigh_pairs),
      panels_((span.size + width - 1) / width),
      padded_(Eigen::Index{width} * panels_),
      factor_(panels_, kernel),
      solution_(padded_) {
  weights.setZero(pairs_of(0, weigh_pairs ? panels_ : 0));
}

/// One where u misses a vertex of the panel, and zero elsewhere.
Relaxation::Row Relaxation::missed_by(int u, int panel) const {
  static constexpr auto bits = [] {
    std::array<std::uint32_t, width> each{};
    for (int j = 0; j < width; ++j) each[j] = 1U << j;
    return each;
  }();
  const Word word =
      u < span_.size ? span_.matrix.plane(span_.first / 64 + panel / 2)[span_.first + u] : 0;
  const auto half = static_cast<std::uint32_t>(word >> panel % 2 * width);
  Row row;
  for (int j = 0; j < width; ++j) row[j] = (half & bits[j]) != 0 ? 1 : 0;
  return row;
}

/// Where the weights of u's pairs with the vertices of the panel begin.
Eigen::Index Relaxation::pairs_of(int u, int panel) const {
  return 2 * padded_ + width * static_cast<Eigen::Index>(Factor::rows_before(panel) + u);
}

void Relaxation::weigh_evenly(double h) { weights.head(span_.size) = static_cast<float>(h); }

bool Relaxation::factorise(int panel, Meter& meter) {
  const int top = width * panel;
  PanelRow* const rows = factor_.panel(panel);
  const Row h = weights.segment<width>(top);
  for (int u = 0; u < top + width; ++u) {
    auto row = Row::Map(rows[u].at.data());
    row = missed_by(u, panel) * (h + weights[u]);
    if (weigh_pairs_) row -= weights.segment<width>(pairs_of(u, panel));
  }
  for (int j = 0; j < width; ++j) rows[top + j].at[j] = 1 - static_cast<float>(2 * k_ - 2) * h[j];
  meter.spend(std::uint64_t{30} * (top + width));
  return factor_.factorise(panel, meter);
}

// With Uᵀw = b and no entry of UᵀU - B above e, s² <= (wᵀUx)² <= |w|² (s + e s²), which gives
// s <= f / (1 - e f) for f = |w|². The entries of B were rounded, which adds under 2^-21 s to xᵀBx,
// and w and f were found in double precision. A relative margin of 10^-5 covers both many times.
int Relaxation::certify(Meter& meter) {
  for (int v = 0; v < padded_; ++v) solution_[v] = v < span_.size ? 1.0 + weights[padded_ + v] : 0;
  factor_.solve_transposed(solution_);
  f_ = std::inner_product(solution_.begin(), solution_.end(), solution_.begin(), 0.0);
  meter.spend(padded_ * padded_ / 4);
  if (weigh_pairs_) {
    factor_.solve(solution_);
    log_determinant_ = factor_.log_determinant();
    meter.spend(padded_ * padded_ / 4);
  }
  const double f = f_ * (1 + 1e-5);
  const double remainder = 1 - factor_.entry_error() * f;
  return f < span_.size * remainder ? static_cast<int>(f / remainder) : span_.size;
}

double Relaxation::objective(double barrier) const {
  return std::log(f_) - barrier * log_determinant_ / span_.size;
}

// The objective's derivative by B is -G, for G = zzᵀ + (barrier / n) B⁻¹ and z = B⁻¹b / √f.
void Relaxation::differentiate(double barrier, Meter& meter) {
  const auto mu = static_cast<float>(barrier / span_.size);
  const auto root = static_cast<float>(std::sqrt(f_));
  const auto room = static_cast<float>(k_ - 1);
  Array z(padded_);
  Array inverse(padded_);  // The diagonal of B⁻¹.
  for (int v = 0; v < padded_; ++v) {
    z[v] = static_cast<float>(solution_[v]) / root;
    inverse[v] = -factor_.panel(v / width)[v].at[v % width];
  }
  gradient.resize(weights.size());
  scale.resize(weights.size());

  // For each vertex, the sums of G, z and `inverse` over those that it misses.
  Array missed_g = Array::Zero(padded_);
  Array missed_z = missed_g;
  Array missed_inverse = missed_g;
  for (int panel = 0; panel < panels_; ++panel) {
    const int top = width * panel;
    const PanelRow* const rows = factor_.panel(panel);
    const Row panel_z = z.segment<width>(top);
    const Row panel_inverse = inverse.segment<width>(top);
    for (int u = 0; u < top + width; ++u) {
      Row g = panel_z * z[u] - mu * Row::Map(rows[u].at.data());
      Row missed = missed_by(u, panel);
      // A pair counts once, above the diagonal.
      for (int j = 0; j <= u - top; ++j) g[j] = missed[j] = 0;
      gradient.segment<width>(pairs_of(u, panel)) = 2 * g;
      scale.segment<width>(pairs_of(u, panel)) =
          0.5F / ((z[u] * z[u] + mu * inverse[u]) * panel_inverse + inverse[u] * panel_z.square());
      const auto add = [&](Array& sums, const Row& for_u, const Row& for_panel) {
        sums[u] += (missed * for_u).sum();
        sums.segment<width>(top) += missed * for_panel;
      };
      add(missed_g, g, g);
      add(missed_z, panel_z, Row::Constant(z[u]));
      add(missed_inverse, panel_inverse, Row::Constant(inverse[u]));
    }
    meter.spend(std::uint64_t{100} * (top + width));
  }

  // The pairs of a vertex pull together, which keeps all steps short. This factor lengthens those
  // of the vertices' own weights again.
  constexpr float boldness = 10;
  for (int v = 0; v < padded_; ++v) {
    const float g = z[v] * z[v] + mu * inverse[v];
    gradient[v] = v < span_.size ? 2 * (room * g - missed_g[v]) : 0;
    gradient[padded_ + v] = 2 * z[v] / root;
    scale[v] = boldness / 2 /
               (inverse[v] * missed_z[v] * missed_z[v] +
                g * (missed_inverse[v] + 2 * room * room * inverse[v] + 1));
    scale[padded_ + v] = boldness / 2 * root * root / inverse[v];
  }
}

}  // namespace seesaw::engine
