#pragma once

namespace seesaw::engine::SEESAW_ISA {

inline void weigh(const MissMatrix& matrix, const std::uint16_t* weights, std::uint16_t* sums) {
  for (int w = 0; w < matrix.words(); ++w) {
    weigh_columns(matrix.plane(w), matrix.size(), weights, sums + 64 * w);
  }
}

}  // namespace seesaw::engine::SEESAW_ISA
