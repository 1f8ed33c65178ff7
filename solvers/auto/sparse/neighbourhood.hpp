#pragma once

#include "solvers/auto/kernel/kernel.hpp"
#include "solvers/auto/sparse/cores.hpp"

namespace seesaw::automatic {

/// Collects the vertices before a root that could be in a k-plex of `target` vertices with it.
///
/// Two-hop rule: two vertices of such a k-plex share target - 2k neighbours in it if they are
/// adjacent, and two more if not, because each misses at most k - 1 of the others.
class Neighbourhood {
 public:
  Neighbourhood(const RankedGraph& graph, int k);

  /// Starts over with the root's neighbours. False if too few of them are left.
  bool gather_neighbours(Vertex root, int target, SearchContext& context);

  /// Adds the root's non-neighbours. Needs target >= 2k - 1, and RankedGraph::index_later.
  void gather_non_neighbours(int target, SearchContext& context);

  /// What was gathered.
  std::span<const Vertex> others() const { return vertices_; }
  /// Counts the root.
  std::size_t size() const { return vertices_.size() + 1; }

  /// The matrix of what was gathered, with the root last.
  void fill(MissMatrix& matrix, SearchContext& context);

 private:
  const RankedGraph& graph_;
  int k_;
  Vertex root_ = 0;
  std::vector<Vertex> vertices_;  ///< The neighbours, then the non-neighbours.
  std::size_t neighbour_count_ = 0;

  // Scratch. The first two have an entry for each vertex, and are all zero between calls.
  std::vector<int> tally_;
  std::vector<std::uint8_t> mark_;
  std::vector<int> buffer_;
};

}  // namespace seesaw::automatic
