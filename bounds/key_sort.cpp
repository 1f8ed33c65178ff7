#include "bounds/key_sort.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <numeric>

namespace seesaw {
namespace {

constexpr int position_bits = 7;
constexpr std::size_t longest_short_list = 96;
constexpr std::size_t lanes = 4;
constexpr std::size_t block = 4 * lanes;
using Lanes = std::int32_t __attribute__((vector_size(4 * lanes)));

}  // namespace

void KeySort::reserve(Vertex vertex_count) {
  if (sorted_.size() >= vertex_count) return;
  keys_.resize(vertex_count + block);
  sorted_.resize(vertex_count);
  ranks_.resize(vertex_count);
  from_.resize(vertex_count);
  to_.resize(vertex_count);
}

std::span<const Vertex> KeySort::sort(std::span<const Vertex> list) {
  if (list.size() <= longest_short_list) {
    sort_short(list);
  } else {
    sort_long(list);
  }
  return {sorted_.data(), list.size()};
}

// A key's rank is the number of smaller keys. Quadratic, but sixteen comparisons a step.
void KeySort::sort_short(std::span<const Vertex> list) {
  const std::size_t size = list.size();
  std::int32_t* const keys = keys_.data();
  for (std::size_t i = 0; i < size; ++i) {
    keys[i] = keys[i] << position_bits | static_cast<std::int32_t>(i);
  }
  std::int32_t ranks[longest_short_list];
  for (std::size_t first = 0; first < size; first += block) {
    Lanes own[block / lanes];
    Lanes smaller[block / lanes] = {};
    std::memcpy(own, keys + first, sizeof own);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < block / lanes; ++j) smaller[j] -= own[j] > keys[i];
    }
    std::memcpy(ranks + first, smaller, sizeof smaller);
  }
  for (std::size_t i = 0; i < size; ++i) {
    sorted_[ranks[i]] = list[i];
    ranks_[list[i]] = ranks[i];
  }
}

// A radix sort, a byte at a time.
void KeySort::sort_long(std::span<const Vertex> list) {
  const std::size_t size = list.size();
  std::array<std::array<std::uint32_t, 256>, 3> starts{};
  for (std::size_t i = 0; i < size; ++i) {
    const auto key = static_cast<std::uint64_t>(keys_[i]);
    from_[i] = key << 32 | list[i];
    for (int byte = 0; byte < 3; ++byte) ++starts[byte][key >> (8 * byte) & 255];
  }
  for (int byte = 0; byte < 3; ++byte) {
    auto& next = starts[byte];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (std::size_t i = 0; i < size; ++i) {
      to_[next[from_[i] >> (32 + 8 * byte) & 255]++] = from_[i];
    }
    from_.swap(to_);
  }
  for (Vertex i = 0; i < size; ++i) {
    sorted_[i] = static_cast<Vertex>(from_[i]);
    ranks_[sorted_[i]] = i;
  }
}

}  // namespace seesaw
