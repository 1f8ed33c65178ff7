#include "graph/io/reading/edge_buffer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <numeric>
#include <utility>

namespace seesaw {
namespace {

using Key = std::uint64_t;

constexpr std::size_t cached_keys = std::size_t{1} << 16;
constexpr int digit_bits = 11;

/// Least significant digit first, to and fro between the keys and `scratch`.
void sort_in_cache(std::span<Key> keys, int bits, Key* scratch) {
  const int passes = (bits + digit_bits - 1) / digit_bits;
  const int width = (bits + passes - 1) / passes;
  const Key mask = (Key{1} << width) - 1;
  std::span<Key> from = keys;
  std::span<Key> to(scratch, keys.size());
  std::array<std::uint32_t, std::size_t{1} << digit_bits> starts;
  for (int shift = 0; shift < bits; shift += width) {
    std::fill_n(starts.begin(), mask + 1, 0);
    for (const Key key : from) ++starts[key >> shift & mask];
    std::exclusive_scan(starts.begin(), starts.begin() + mask + 1, starts.begin(), 0U);
    for (const Key key : from) to[starts[key >> shift & mask]++] = key;
    std::swap(from, to);
  }
  if (from.data() != keys.data()) std::copy(from.begin(), from.end(), keys.begin());
}

/// Sorts keys that agree above their low `bits`. Splits them in place by their leading digit until
/// a part fits the cache.
void radix_sort(std::span<Key> keys, int bits, Key* scratch) {
  if (bits == 0) return;
  if (keys.size() < 128) return std::sort(keys.begin(), keys.end());
  if (keys.size() <= cached_keys) return sort_in_cache(keys, bits, scratch);
  const int width = std::min({bits, 8, static_cast<int>(std::bit_width(keys.size() / 8192))});
  const int shift = bits - width;
  const Key mask = (Key{1} << width) - 1;
  std::array<std::size_t, 256> next{};
  std::array<std::size_t, 256> ends{};
  for (const Key key : keys) ++ends[key >> shift & mask];
  std::exclusive_scan(ends.begin(), ends.end(), next.begin(), std::size_t{0});
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  // Each swap puts one key in its part for good. The key that it displaces waits for the next
  // round, so that no swap depends on the one before.
  while (next != ends) {
    for (Key part = 0; part <= mask; ++part) {
      for (std::size_t i = next[part]; i < ends[part]; ++i) {
        const std::size_t place = next[keys[i] >> shift & mask]++;
        __builtin_prefetch(keys.data() + std::min(place + 16, keys.size()), 1);
        std::swap(keys[i], keys[place]);
      }
    }
  }
  for (std::size_t part = 0, start = 0; part <= mask; start = ends[part++]) {
    radix_sort(keys.subspan(start, ends[part] - start), shift, scratch);
  }
}

/// How many neighbours of each vertex have a smaller number, and how many a larger one.
struct SplitDegrees {
  std::span<Vertex> smaller;
  std::span<Vertex> larger;
};

/// With the larger neighbours in place, writes the smaller ones before them. They come out sorted,
/// as vertices take their turns in order. Works in batches so that cache misses overlap.
void mirror(const SplitDegrees& degrees, std::uint64_t* cursors, Vertex* targets) {
  constexpr std::size_t batch = 128;
  std::array<Vertex, batch> sources;
  std::array<std::uint64_t, batch> places;
  std::size_t waiting = 0;
  const auto flush = [&] {
    for (std::size_t i = 0; i < waiting; ++i) {
      places[i] = cursors[places[i]]++;
      __builtin_prefetch(targets + places[i], 1);
    }
    for (std::size_t i = 0; i < waiting; ++i) targets[places[i]] = sources[i];
    waiting = 0;
  };
  const Vertex* list = targets;
  for (Vertex v = 0; v < degrees.larger.size(); ++v) {
    list += degrees.smaller[v];
    for (const Vertex* end = list + degrees.larger[v]; list != end; ++list) {
      __builtin_prefetch(cursors + *list, 1);
      sources[waiting] = v;
      places[waiting] = *list;
      if (++waiting == batch) flush();
    }
  }
  flush();
}

}  // namespace

void EdgeBuffer::reserve(std::uint64_t edges) {
  pairs_.resize(std::max(edges, size_) * sizeof(Key));
}

EdgeBuffer::Built EdgeBuffer::build(Vertex vertex_count, bool mutual) {
  const std::size_t n = vertex_count;
  const int bits = static_cast<int>(std::bit_width(vertex_count));
  Built built;
  Key* keys = pairs_.as<Key>();
  std::size_t count = 0;
  for (std::size_t i = 0; i < size_; ++i) {
    const Key u = keys[i] >> 32;
    const Key v = static_cast<Vertex>(keys[i]);
    const Key smaller = std::min(u, v);
    const Key key = smaller << bits | (u ^ v ^ smaller);
    keys[count] = mutual ? key << 1 | (u > v) : key;
    count += u != v;
  }
  built.loops = std::exchange(size_, 0) - count;
  if (!std::is_sorted(keys, keys + count)) {
    const Pages scratch(std::min(count, cached_keys) * sizeof(Key));
    radix_sort({keys, count}, 2 * bits + mutual, scratch.as<Key>());
  }
  if (mutual) {  // The two directions of a pair now lie side by side, and differ in the last bit.
    const std::size_t arcs = std::exchange(count, 0);
    for (std::size_t i = 1; i < arcs; ++i) {
      if ((keys[i - 1] ^ keys[i]) == 1) keys[count++] = keys[i] >> 1;
    }
  }

  const Pages degree_pages(2 * n * sizeof(Vertex));
  std::fill_n(degree_pages.as<Vertex>(), 2 * n, 0);
  const SplitDegrees degrees{{degree_pages.as<Vertex>(), n}, {degree_pages.as<Vertex>() + n, n}};
  std::uint64_t m = 0;
  for (Key i = 0, previous = 0; i < count; ++i) {
    if (keys[i] == previous) continue;  // No key is 0, which would be a loop.
    previous = keys[i];
    ++degrees.larger[previous >> bits];
    const auto larger = static_cast<Vertex>(previous & ((Key{1} << bits) - 1));
    std::memcpy(pairs_.as<char>() + m++ * sizeof larger, &larger, sizeof larger);
  }
  built.repeats = count - m;

  const auto storage = std::make_shared<std::array<Pages, 2>>();
  auto& [offset_pages, target_pages] = *storage;
  target_pages = std::move(pairs_);
  target_pages.resize(2 * m * sizeof(Vertex));
  offset_pages.resize((n + 1) * sizeof(std::uint64_t));
  auto* targets = target_pages.as<Vertex>();
  auto* offsets = offset_pages.as<std::uint64_t>();
  for (std::uint64_t i = 0; i < m; ++i) {
    __builtin_prefetch(&degrees.smaller[targets[std::min(i + 32, m - 1)]], 1);
    ++degrees.smaller[targets[i]];
  }
  // Until mirror() has run, offsets[v + 1] is where the list of v starts.
  offsets[0] = 0;
  for (std::uint64_t v = n, packed = m, spread = 2 * m; v-- > 0;) {
    packed -= degrees.larger[v];
    spread -= degrees.larger[v];
    std::memmove(targets + spread, targets + packed, degrees.larger[v] * sizeof(Vertex));
    spread -= degrees.smaller[v];
    offsets[v + 1] = spread;
  }
  mirror(degrees, offsets + 1, targets);
  for (std::size_t v = 0; v < n; ++v) offsets[v + 1] += degrees.larger[v];
  built.graph = Graph::from_adjacency({offsets, n + 1}, {targets, 2 * m}, storage);
  return built;
}

}  // namespace seesaw
