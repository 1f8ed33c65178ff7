#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace seesaw {

/// Reserves room on huge pages, if it is large and the system grants them. On small pages, most of
/// the time of scattered accesses to a large array goes to translating addresses.
template <class Value>
void reserve_huge(std::vector<Value>& values, std::size_t size) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  values.reserve(size);
  const std::size_t bytes = size * sizeof(Value);
  if (bytes < 2 * huge_page) return;
  char* const start = reinterpret_cast<char*>(values.data());
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % huge_page;
  madvise(start + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
}

/// A vector of `size` copies of `value`. Touching fresh memory can take longer than a cutoff
/// allows, so it is filled in pieces, and `spend` is told the work of each.
template <class Value, class Spend>
std::vector<Value> paced_fill(std::size_t size, Value value, Spend spend) {
  constexpr std::size_t piece = 1 << 16;
  std::vector<Value> values;
  reserve_huge(values, size);
  while (values.size() < size) {
    const std::size_t more = std::min(piece, size - values.size());
    values.resize(values.size() + more, value);
    spend(more);
  }
  return values;
}

}  // namespace seesaw
