#pragma once

#include "solvers/engine/sparse/neighbourhood.hpp"

namespace seesaw::listing {

using engine::ListNode;
using engine::RankedGraph;
using engine::Settings;

/// What can be done with a node on the adjacency lists, in time and memory linear in its edges.
class NodeLists {
 public:
  NodeLists(const RankedGraph& graph, engine::Neighbourhood& around, Meter& meter)
      : graph_(graph), around_(around), meter_(meter) {}

  /// Chooses a candidate, and drops whatever no longer extends the chosen vertices. False if there
  /// is no candidate of this rank.
  bool choose(ListNode& node, Vertex rank) const;

  /// At least the number of edges within the node.
  std::uint64_t arcs(const ListNode& node) const;

  /// Applies the degree, support and domination rules once, and returns a candidate to branch on,
  /// which they may just have dropped. Returns nothing if the node holds no k-plex to list.
  std::optional<Vertex> narrow(ListNode& node, int min_size);

  void fill(const ListNode& node, engine::Frame& frame);

 private:
  void line_up(const ListNode& node);

  const RankedGraph& graph_;
  engine::Neighbourhood& around_;
  Meter& meter_;
  std::vector<Vertex> ranks_;  ///< The candidates, the members, then the excluded,
  std::vector<int> rooms_;     ///< and their rooms.
};

}  // namespace seesaw::listing
