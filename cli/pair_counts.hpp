#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw::cli {

/// Counts, for each pair of vertices, the sets that have both. One k-plex of a listing is much like
/// the one before, so a pair is counted only when it parts, for all the sets that it stayed for.
class PairCounts {
 public:
  void add(std::span<const Vertex> ascending);
  /// The pairs that occur, ascending, each with its count.
  std::vector<std::pair<Edge, std::uint64_t>> finish();

 private:
  struct Stay {
    Vertex vertex;
    std::uint64_t since;  ///< The number of sets before it came.
  };

  std::uint64_t sets_ = 0;
  std::vector<Stay> present_;  ///< In the last set.
  std::vector<Stay> next_;
  std::vector<Stay> leaving_;
  std::unordered_map<std::uint64_t, std::uint64_t> counts_;
};

}  // namespace seesaw::cli
