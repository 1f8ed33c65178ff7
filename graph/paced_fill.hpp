#pragma once

#include <algorithm>
#include <vector>

namespace seesaw {

/// A vector of `size` copies of `value`. Touching fresh memory can take longer than a cutoff
/// allows, so it is filled in pieces, and `spend` is told the work of each.
template <class Value, class Spend>
std::vector<Value> paced_fill(std::size_t size, Value value, Spend spend) {
  constexpr std::size_t piece = 1 << 16;
  std::vector<Value> values;
  values.reserve(size);
  while (values.size() < size) {
    const std::size_t more = std::min(piece, size - values.size());
    values.resize(values.size() + more, value);
    spend(more);
  }
  return values;
}

}  // namespace seesaw
