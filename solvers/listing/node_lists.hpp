#pragma once

#include <optional>

#include "solvers/listing/kernel/context.hpp"
#include "solvers/listing/ranked_core.hpp"

namespace seesaw::listing {

/// What can be done with a node on the adjacency lists, in time and memory linear in its edges.
class NodeLists {
 public:
  explicit NodeLists(const RankedCore& core) : core_(core), place_(core.size()) {}

  /// Chooses a candidate, and drops whatever no longer extends the chosen vertices. False if there
  /// is no candidate of this rank.
  bool choose(OpenNode& node, Vertex rank) const;

  /// At least the number of edges within the node.
  std::uint64_t arcs(const OpenNode& node) const;

  /// Applies the degree, support and domination rules once, and returns a candidate to branch on,
  /// which they may just have dropped. Returns nothing if the node holds no k-plex to list. The
  /// node must have a candidate.
  std::optional<Vertex> narrow(OpenNode& node);

  void fill(const OpenNode& node, Frame& frame);

 private:
  /// Calls `visit` with each entry's place, and the places of its neighbours of lower rank.
  template <class Visit>
  void for_each_list(const OpenNode& node, Visit visit);

  const RankedCore& core_;
  std::vector<OpenNode::Entry> entries_;  ///< The candidates, the members, then the excluded.
  std::vector<int> place_;                ///< By rank: the index in entries_ plus one, or zero.
  std::vector<int> list_;
};

}  // namespace seesaw::listing
