#pragma once

#include "solvers/engine/lists/demand.hpp"
#include "solvers/engine/lists/remainders.hpp"

namespace seesaw::engine {

/// Looks, on the adjacency lists, for exactly `size` vertices that each have `degree` neighbours
/// among them: a k-plex, for degree = size - k. They need not be connected or close together.
///
/// A member that lacks neighbours must gain one of its own, so the search stays local and needs no
/// matrix. It starts another component only when no neighbour of the members is left.
class ListSearch {
 public:
  enum class Verdict {
    found,
    refuted,     ///< No solution has the roots.
    unfinished,  ///< The meter is exhausted.
  };

  /// The demand rule is far stronger than the shortfall rule where degrees are uneven, and a node
  /// takes ten times as long with it.
  enum class Bound { shortfall, demand };

  /// The solutions with `vertex` are being searched, and those without it come next.
  struct Branch {
    Vertex vertex;
    std::size_t trail_size;
    bool apart;  ///< The vertex starts a component.
  };

  /// Where a search stands. A larger k-plex has a subset of the size sought, so what the search has
  /// ruled out holds no larger one either.
  struct Path {
    std::vector<std::pair<Vertex, bool>> trail;  ///< The decided vertices, and which are members.
    std::vector<Branch> branches;
  };

  explicit ListSearch(const Graph& graph, Remainders* remainders = nullptr)
      : graph_(graph), remainders_(remainders), demand_(graph), removed_(graph.vertex_count()) {}

  /// Sets out to look for a solution that has the `roots`. It takes no more stack for a larger
  /// size.
  void begin(std::span<const Vertex> roots, int size, int degree, Bound bound, Meter& meter);
  bool has_begun() const { return !trail_.empty(); }
  /// Any verdict but `unfinished` ends the search.
  Verdict resume(Meter& meter);
  void end(Meter& meter);

  Path path() const;

  /// After Verdict::found.
  const std::vector<Vertex>& solution() const { return solution_; }

  /// Between searches, leaves v out of all later ones.
  void remove(Vertex v, Meter& meter) {
    assert(!has_begun());
    removed_[v] = true;
    demand_.set_state(v, State::excluded, meter);
  }
  bool has(Vertex v) const { return !removed_[v]; }

 private:
  using State = Demand::State;

  int missing() const { return size_ - static_cast<int>(members_.size()); }
  void decide(Vertex v, State state);
  void undo_to(std::size_t trail_size);
  std::optional<Branch> next_branch(Vertex first_apart);
  bool reduce();
  bool apply_options();
  bool apply_shortfall();
  bool apply_demand();
  bool fix_neighbours(std::int64_t gap);
  std::optional<Vertex> best_neighbour();
  std::optional<Vertex> start_apart(Vertex first);

  const Graph& graph_;
  Remainders* remainders_;
  Demand demand_;
  std::vector<bool> removed_;
  Meter* meter_ = nullptr;
  Vertex first_apart_ = 0;  ///< No open vertex before it is left.
  int size_ = 0;
  int degree_ = 0;
  Bound bound_ = Bound::demand;
  std::optional<Vertex> tightest_;  ///< The lacking member with the fewest options to spare.
  std::vector<Vertex> members_;
  std::vector<Vertex> trail_;  ///< The vertices that the search has decided, in order.
  std::vector<Branch> branches_;
  std::vector<Vertex> solution_;
  std::vector<std::pair<Vertex, State>> fixings_;  ///< Scratch, as are the rest.
  std::vector<int> relief_;                        ///< By vertex, and zero between uses.
  std::vector<Vertex> relieving_;
  std::vector<int> count_by_relief_;
};

}  // namespace seesaw::engine
