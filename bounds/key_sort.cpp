#include "bounds/key_sort.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

namespace seesaw {
namespace {

constexpr int position_bits = 7;
constexpr std::size_t longest_short_list = 1 << position_bits;
constexpr std::size_t block = 16;

/// A key's rank is the number of smaller keys. Quadratic, but a block of comparisons a step.
template <class Lanes>
[[gnu::always_inline]] inline void rank_keys(const std::int32_t* keys, std::size_t size,
                                             std::int32_t* ranks) {
  constexpr std::size_t vectors = block * sizeof(std::int32_t) / sizeof(Lanes);
  constexpr std::size_t lanes = block / vectors;
  for (std::size_t first = 0; first < size; first += block) {
    Lanes own[vectors];
    Lanes smaller[vectors] = {};
    for (std::size_t j = 0; j < vectors; ++j) {
      std::memcpy(own + j, keys + first + j * lanes, sizeof(Lanes));
    }
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < vectors; ++j) smaller[j] -= own[j] > keys[i];
    }
    for (std::size_t j = 0; j < vectors; ++j) {
      std::memcpy(ranks + first + j * lanes, smaller + j, sizeof(Lanes));
    }
  }
}

#ifdef __x86_64__
[[gnu::target("avx2")]] void rank_keys_avx2(const std::int32_t* keys, std::size_t size,
                                            std::int32_t* ranks) {
  using EightLanes = std::int32_t __attribute__((vector_size(32)));
  rank_keys<EightLanes>(keys, size, ranks);
}
#endif

void rank_keys_fastest(const std::int32_t* keys, std::size_t size, std::int32_t* ranks) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return rank_keys_avx2(keys, size, ranks);
#endif
  using FourLanes = std::int32_t __attribute__((vector_size(16)));
  rank_keys<FourLanes>(keys, size, ranks);
}

}  // namespace

void KeySort::reserve(Vertex vertex_count) {
  if (sorted_.size() >= vertex_count) return;
  keys_.resize(vertex_count + block);
  sorted_.resize(vertex_count);
  from_.resize(vertex_count);
  to_.resize(vertex_count);
}

std::span<const Vertex> KeySort::sort(std::span<const Vertex> list, bool reverse_ties) {
  if (list.size() <= longest_short_list) {
    sort_short(list, reverse_ties);
  } else {
    sort_long(list, reverse_ties);
  }
  return {sorted_.data(), list.size()};
}

void KeySort::sort_short(std::span<const Vertex> list, bool reverse_ties) {
  const std::size_t size = list.size();
  std::int32_t* const keys = keys_.data();
  const std::size_t flip = reverse_ties ? longest_short_list - 1 : 0;
  for (std::size_t i = 0; i < size; ++i) {
    keys[i] = keys[i] << position_bits | static_cast<std::int32_t>(i ^ flip);
  }
  std::int32_t ranks[longest_short_list];
  rank_keys_fastest(keys, size, ranks);
  for (std::size_t i = 0; i < size; ++i) sorted_[ranks[i]] = list[i];
}

// A radix sort, a byte at a time.
void KeySort::sort_long(std::span<const Vertex> list, bool reverse_ties) {
  const std::size_t size = list.size();
  std::array<std::array<std::uint32_t, 256>, 3> starts{};
  for (std::size_t i = 0; i < size; ++i) {
    const auto key = static_cast<std::uint64_t>(keys_[i]);
    from_[reverse_ties ? size - 1 - i : i] = key << 32 | list[i];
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
  for (Vertex i = 0; i < size; ++i) sorted_[i] = static_cast<Vertex>(from_[i]);
}

}  // namespace seesaw
