#pragma once

#include <cstdint>

#include "graph/io/bytes/pages.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {

/// Collects edges in 8 bytes each, and turns them into adjacency lists within the same memory.
class EdgeBuffer {
 public:
  struct Built {
    Graph graph;
    std::uint64_t loops = 0;
    std::uint64_t repeats = 0;
  };

  void reserve(std::uint64_t edges);
  void add(Vertex u, Vertex v) {
    if (size_ * sizeof(std::uint64_t) == pairs_.size()) reserve(size_ + size_ / 4 + 512);
    pairs_.as<std::uint64_t>()[size_++] = pack(u, v);
  }
  std::uint64_t size() const { return size_; }
  Edge operator[](std::uint64_t index) const {
    const std::uint64_t pair = pairs_.as<std::uint64_t>()[index];
    return {static_cast<Vertex>(pair >> 32), static_cast<Vertex>(pair)};
  }

  /// Replaces the first end u of each edge by first(u), and the second v by second(v).
  template <typename First, typename Second>
  void renumber(First first, Second second) {
    auto* pairs = pairs_.as<std::uint64_t>();
    for (std::uint64_t i = 0; i < size_; ++i) {
      pairs[i] =
          pack(first(static_cast<Vertex>(pairs[i] >> 32)), second(static_cast<Vertex>(pairs[i])));
    }
  }
  template <typename Function>
  void renumber(Function both) {
    renumber(both, both);
  }

  /// Every end must be below `vertex_count`. Leaves the buffer empty. With `mutual`, a pair
  /// counts only if it was added both ways.
  Built build(Vertex vertex_count, bool mutual = false);

 private:
  static std::uint64_t pack(Vertex u, Vertex v) { return std::uint64_t{u} << 32 | v; }

  Pages pairs_;
  std::uint64_t size_ = 0;
};

}  // namespace seesaw
