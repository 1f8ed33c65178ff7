#pragma once

#include "solvers/engine/schedule/agenda.hpp"
#include "solvers/listing/node_lists.hpp"
#include "solvers/listing/outlet.hpp"

namespace seesaw::listing {

/// What the threads of a listing share. Each vertex from `first_root` on, as a *root*, has the
/// k-plexes in which it comes last. If `whole`, the one root has all.
struct Listing {
  const RankedGraph& graph;
  int min_size;
  Vertex first_root;
  bool whole;
  engine::Agenda<ListNode> agenda;
  Outlet& outlet;
};

/// One thread of a listing.
class Lister {
 public:
  Lister(Listing& listing, const Settings& settings, SolveState& state, int thread);

  /// Works until the agenda is empty. Throws Interrupted if the listing is stopped.
  void run();

 private:
  bool open(Vertex root, ListNode& node);
  /// Lists a node, and uses it up.
  void search(ListNode& node);
  /// False once the node is finished; else it has become one of its branches.
  bool step(ListNode& node);
  void poll();
  void hand_in();
  void share_work();

  Listing& listing_;
  const Settings& settings_;
  int thread_;
  Meter meter_;
  engine::ListContext context_;
  engine::Neighbourhood around_;
  engine::Neighbourhood::Extenders extenders_;
  NodeLists lists_;
  std::vector<ListNode> put_off_;  ///< Branches on the adjacency lists, the deepest last.
};

}  // namespace seesaw::listing
