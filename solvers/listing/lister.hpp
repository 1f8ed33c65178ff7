#pragma once

#include "solvers/listing/listing.hpp"
#include "solvers/listing/node_lists.hpp"
#include "solvers/listing/roots.hpp"
#include "solvers/listing/team.hpp"

namespace seesaw::listing {

/// One thread of a listing.
class Lister final : public ListContext {
 public:
  Lister(const RankedCore& core, const Tuning& tuning, Team& team, SolveState& state);
  ~Lister() override { state_.add_nodes(nodes); }

  /// Works until the team has nothing left. Throws Interrupted if the listing is stopped.
  void run();

 private:
  void found(std::span<const Vertex> kplex) override;
  void poll() override;

  bool choose_required(OpenNode& node, Vertex root);
  /// Lists a node, and uses it up.
  void search(OpenNode& node);
  /// False once the node is finished; else it has become one of its branches.
  bool step(OpenNode& node);
  void search_matrix(const OpenNode& node);
  void hand_in();
  void share_work();

  const RankedCore& core_;
  const Tuning& tuning_;
  Team& team_;
  SolveState& state_;
  Roots roots_;
  NodeLists lists_;
  void (*enumerate_)(ListContext&) = enumerate_baseline;
  std::vector<OpenNode> put_off_;  ///< Branches on the adjacency lists, the deepest last.
  std::vector<Vertex> batch_;      ///< For Team::deliver.
};

}  // namespace seesaw::listing
