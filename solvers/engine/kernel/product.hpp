#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// Each entry is summed in the same order at every vector width, so all round alike.
inline void subtract_product(const PanelRow* left, int first_column, const PanelRow* right,
                             int depth, std::span<PanelRow> result) {
  using Floats = float __attribute__((vector_size(SEESAW_VECTOR_BYTES), may_alias));
  constexpr int pieces = sizeof(PanelRow) / SEESAW_VECTOR_BYTES;
  for (std::size_t row = 0; row < result.size(); row += 4) {
    for (int piece = 0; piece < pieces; piece += 2) {
      Floats sums[4][2] = {};
      for (int p = 0; p < depth; ++p) {
        const float* const factors = left[p].at.data() + first_column + row;
        const auto* const terms = reinterpret_cast<const Floats*>(&right[p]) + piece;
        SEESAW_EACH_WORD(i, 8) sums[i / 2][i % 2] += factors[i / 2] * terms[i % 2];
      }
      SEESAW_EACH_WORD(i, 8) {
        reinterpret_cast<Floats*>(&result[row + i / 2])[piece + i % 2] -= sums[i / 2][i % 2];
      }
    }
  }
}

}  // namespace seesaw::engine::SEESAW_ISA
