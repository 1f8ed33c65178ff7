#pragma once

#include "solvers/engine/kernel/list_context.hpp"
#include "solvers/engine/kernel/walk_state.hpp"

namespace seesaw::engine {

/// The outcome of deleting a vertex of least degree again and again.
struct MatrixPeeling {
  std::vector<int> order;    ///< The last vertex deleted comes first.
  int kplex_size = 0;        ///< The longest prefix of the order that is a k-plex.
  std::vector<int> degrees;  ///< By position: the neighbours before it.

  std::span<const int> kplex() const { return std::span(order).first(kplex_size); }
  int degeneracy() const {
    return degrees.empty() ? 0 : *std::max_element(degrees.begin(), degrees.end());
  }
};

/// One row of a matrix of numbers that has 32 columns.
struct alignas(64) PanelRow {
  static constexpr int width = 32;
  std::array<float, width> at;
};

/// The entry points of the kernel, as compiled for one instruction set. All give the same results.
struct Kernel {
  std::string_view instruction_set;
  /// Reports ever larger solutions. True if none is left, and false if the context stopped it.
  bool (*search)(const Subproblem&, SearchContext&);
  /// Lists the node in the context's first frame.
  void (*enumerate)(ListContext&);
  /// Goes on with a local search for about so much work.
  void (*walk)(const MissMatrix&, int k, Walk&, std::uint64_t work, Meter&);
  MatrixPeeling (*peel)(const MissMatrix&, int k, Meter&);
  /// Makes `to` the matrix of the vertices `order` of `from`.
  void (*pack)(const MissMatrix& from, const std::vector<int>& order, MissMatrix& to, Meter&);
  /// For each vertex, the sum modulo 2^16 of the weights of those it misses. 64 entries a word.
  void (*weigh)(const MissMatrix&, const std::uint16_t* weights, std::uint16_t* sums);
  /// Takes leftᵀ × right from `result`, which has a multiple of 4 rows. Only the first `depth` rows
  /// of the two factors count, and the columns of `left` from `first_column` on.
  void (*subtract_product)(const PanelRow* left, int first_column, const PanelRow* right, int depth,
                           std::span<PanelRow> result);
};

/// The kernels that this processor can run, the fastest last.
std::vector<const Kernel*> usable_kernels();
/// The one that SEESAW_INSTRUCTION_SET names, or else the fastest. Throws InputError on a name
/// that is not a usable one's.
const Kernel* chosen_kernel();

}  // namespace seesaw::engine
