#pragma once

namespace seesaw::engine::SEESAW_ISA {

inline MatrixPeeling peel(const MissMatrix& matrix, int k, Meter& meter) {
  const int size = matrix.size();
  const int words = (size + 63) / 64;
  // The high half of a key is 1 + the vertex's misses, and 0 once it is gone. The low half is the
  // vertex, so one maximum, which vectorises, finds both.
  std::vector<std::uint32_t> keys(64 * words);
  for (int v = 0; v < size; ++v) keys[v] = 1 << 16 | v;
  for (int w = 0; w < words; ++w) {
    const Word* plane = matrix.plane(w);
    for (int v = 0; v < size; ++v) keys[v] += std::popcount(plane[v]) << 16;
  }
  MatrixPeeling peeling{std::vector<int>(size), 0, std::vector<int>(size)};
  for (int left = size; left > 0; --left) {
    std::uint32_t top = 0;
    for (const std::uint32_t key : keys) top = std::max(top, key);
    const int v = static_cast<int>(top & 0xFFFF);
    const int non_neighbours = static_cast<int>(top >> 16);
    if (non_neighbours <= k) peeling.kplex_size = std::max(peeling.kplex_size, left);
    peeling.degrees[left - 1] = left - non_neighbours;
    peeling.order[left - 1] = v;
    keys[v] = 0;
    for (int half = 0; half < 2 * words; ++half) {
      const auto missed = static_cast<std::uint32_t>(matrix.plane(half / 2)[v] >> (half % 2 * 32));
      std::uint32_t* block = keys.data() + 32 * half;
      for (int i = 0; i < 32; ++i) block[i] -= std::min(block[i], (missed >> i & 1) << 16);
    }
    meter.spend(20 + 10 * words);
  }
  return peeling;
}

}  // namespace seesaw::engine::SEESAW_ISA
