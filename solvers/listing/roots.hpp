#pragma once

#include "solvers/listing/open_node.hpp"
#include "solvers/listing/ranked_core.hpp"

namespace seesaw::listing {

/// Makes the node of the k-plexes whose last vertex is a given *root*. Later vertices are excluded.
///
/// Two-hop rule: two vertices of a k-plex of q vertices share q - 2k neighbours in it if they are
/// adjacent, and two more if not, because each misses at most k - 1 of the others. A vertex that
/// extends such a k-plex is in one of q + 1, and so shares one more with the root.
class Roots {
 public:
  explicit Roots(const RankedCore& core);

  /// False if there is no such k-plex. Adds its effort to `work`.
  bool gather(Vertex root, OpenNode& node, std::uint64_t& work);

 private:
  bool thin_neighbours(Vertex root, std::uint64_t& work);
  void gather_for_cliques(Vertex root, OpenNode& node, std::uint64_t& work);
  void gather_two_hops(Vertex root, OpenNode& node, std::uint64_t& work);

  const RankedCore& core_;
  int shared_;                      ///< q - 2k.
  std::vector<Vertex> neighbours_;  ///< Those before the root that pass the rule.
  std::vector<Vertex> reached_;
  // By rank, and all zero between calls.
  std::vector<int> tally_;
  std::vector<std::uint8_t> mark_;
};

}  // namespace seesaw::listing
