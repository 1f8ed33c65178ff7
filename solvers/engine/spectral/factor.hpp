#pragma once

#include <span>
#include <vector>

#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

/// The Cholesky factorisation B = UᵀU in single precision, a panel at a time.
///
/// A *panel* is 32 columns of a symmetric matrix, from the top to the end of the diagonal square.
class Factor {
 public:
  static constexpr int width = PanelRow::width;

  /// How many rows the first `panels` panels have together.
  static std::size_t rows_before(int panels) {
    return std::size_t(panels) * (panels + 1) / 2 * width;
  }

  Factor(int panels, const Kernel& kernel) : panels_(panels), kernel_(kernel) {}

  /// Holds B before `factorise`, then U, and minus the inverse of B after `multiply_inverses`.
  PanelRow* panel(int index);
  const PanelRow* panel(int index) const { return upper_.data() + rows_before(index); }

  /// Each of these is called for every panel in turn, before the next one is.
  /// False if B is not positive definite, as far as rounding lets one tell.
  bool factorise(int index, Meter& meter);
  void invert(int index, Meter& meter);
  void multiply_inverses(int index, Meter& meter);

  /// These need U. The solves replace b by the solution of Uᵀx = b, and of Ux = b.
  void solve_transposed(std::span<double> b) const;
  void solve(std::span<double> b) const;
  double log_determinant() const;

  /// No entry of UᵀU is further than this from B's, if no diagonal entry of B is above 1.
  double entry_error() const;

 private:
  /// Products are summed in runs of this length, which suits the cache and limits the error.
  static constexpr int run = 64;

  void subtract(const PanelRow* left, const PanelRow* right, int depth, PanelRow* square,
                Meter& meter) const;
  bool substitute(const PanelRow* diagonal, PanelRow* square) const;
  PanelRow* lower_panel(int index) { return lower_.data() + rows_before(panels_ - 1 - index); }

  int panels_;
  const Kernel& kernel_;
  std::vector<PanelRow> upper_;
  std::vector<PanelRow> lower_;  ///< The inverse of Uᵀ, each panel from its diagonal square down.
};

}  // namespace seesaw::engine
