#include "solvers/engine/spectral/factor.hpp"

#include <algorithm>
#include <cmath>

namespace seesaw::engine {

PanelRow* Factor::panel(int index) {
  // Growing within the reserve spreads the cost of fresh memory over the panels.
  upper_.reserve(rows_before(panels_));
  upper_.resize(std::max(upper_.size(), rows_before(index + 1)));
  return upper_.data() + rows_before(index);
}

/// Takes leftᵀ × right from a square.
void Factor::subtract(const PanelRow* left, const PanelRow* right, int depth, PanelRow* square,
                      Meter& meter) const {
  for (int p = 0; p < depth; p += run) {
    kernel_.subtract_product(left + p, 0, right + p, std::min(run, depth - p), {square, width});
  }
  meter.spend(36 * depth + 1000);
}

/// Replaces a square S by the X with diagonalᵀ × X = S. If the two are one, X is S's factor.
bool Factor::substitute(const PanelRow* diagonal, PanelRow* square) const {
  for (int i = 0; i < width; ++i) {
    const int first = i - i % 4;
    if (i == first) kernel_.subtract_product(diagonal, i, square, i, {square + i, 4});
    PanelRow row = square[i];
    for (int p = first; p < i; ++p) {
      const float factor = diagonal[p].at[i];
      for (int j = 0; j < width; ++j) row.at[j] -= factor * square[p].at[j];
    }
    const bool own = diagonal == square;
    // Written so that it also refuses what an overflow leaves.
    if (own && !(row.at[i] > 1e-9F)) return false;
    const float pivot = own ? std::sqrt(row.at[i]) : diagonal[i].at[i];
    const float reciprocal = 1 / pivot;
    for (int j = 0; j < width; ++j) square[i].at[j] = row.at[j] * reciprocal;
    if (!own) continue;
    std::fill_n(square[i].at.begin(), i, 0);
    square[i].at[i] = pivot;
  }
  return true;
}

bool Factor::factorise(int index, Meter& meter) {
  PanelRow* const own = panel(index);
  for (int above = 0; above <= index; ++above) {
    const int top = width * above;
    subtract(panel(above), own, top, own + top, meter);
    if (!substitute(panel(above) + top, own + top)) return false;
  }
  return true;
}

void Factor::invert(int index, Meter& meter) {
  lower_.resize(rows_before(panels_));
  PanelRow* const own = lower_panel(index);
  std::fill_n(own, width * (panels_ - index), PanelRow{});
  for (int i = 0; i < width; ++i) own[i].at[i] = 1;
  for (int below = index; below < panels_; ++below) {
    const int depth = width * (below - index);
    const PanelRow* const left = panel(below) + std::ptrdiff_t{width} * index;
    subtract(left, own, depth, own + depth, meter);
    substitute(left + depth, own + depth);
  }
}

void Factor::multiply_inverses(int index, Meter& meter) {
  PanelRow* const own = panel(index);
  std::fill_n(own, width * (index + 1), PanelRow{});
  for (std::ptrdiff_t above = 0; above <= index; ++above) {
    subtract(lower_panel(static_cast<int>(above)) + width * (index - above), lower_panel(index),
             width * (panels_ - index), own + width * above, meter);
  }
}

void Factor::solve_transposed(std::span<double> b) const {
  for (int index = 0; index < panels_; ++index) {
    const int top = width * index;
    std::array<double, width> rest{};
    std::copy_n(&b[top], width, rest.begin());
    for (int i = 0; i < top + width; ++i) {
      const PanelRow& row = panel(index)[i];
      if (i >= top) b[i] = rest[i - top] / row.at[i - top];
      const double known = b[i];
      for (int j = 0; j < width; ++j) rest[j] -= known * row.at[j];
    }
  }
}

void Factor::solve(std::span<double> b) const {
  for (int index = panels_ - 1; index >= 0; --index) {
    const int top = width * index;
    std::array<double, width> known{};
    for (int i = top + width - 1; i >= 0; --i) {
      const PanelRow& row = panel(index)[i];
      std::array<double, 4> sums{};
      for (int j = 0; j < width; ++j) sums[j % 4] += known[j] * row.at[j];
      b[i] -= sums[0] + sums[1] + sums[2] + sums[3];
      if (i >= top) known[i - top] = b[i] /= row.at[i - top];
    }
  }
}

double Factor::log_determinant() const {
  double total = 0;
  for (int v = 0; v < width * panels_; ++v) {
    total += 2 * std::log(double{panel(v / width)[v].at[v % width]});
  }
  return total;
}

// A product is rounded once, then by the sums of its run, by one subtraction for each run, by four
// more in `substitute`, and by the reciprocal and its product, or twice by the root. With m such
// roundings of at most u each, |UᵀU - B| <= g |U|ᵀ|U| for g = mu / (1 - mu), and no entry of
// |U|ᵀ|U| is above 1 / (1 - g). The factor 1.01 covers both denominators, and underflow.
double Factor::entry_error() const {
  const int roundings = run + width * panels_ / run + 8;
  return 1.01 * roundings * 0x1p-24;
}

}  // namespace seesaw::engine
