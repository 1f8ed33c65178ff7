#pragma once

#include <vector>

#include "solvers/engine/state/meter.hpp"

namespace seesaw::engine {

/// A set of members that grows until each has `degree` neighbours in it, and a bound on how many
/// more vertices that takes. A vertex's *lack* is `degree` less its neighbours among the members.
///
/// Demand rule. Let x be 1 on the open vertices that a solution adds, and 0 on the others. A member
/// u needs lack(u) of them among its neighbours, and an open vertex u needs lack(u) x(u). Weigh
/// these demands by any w(u) >= 0, and let the *worth* of an open vertex v be the weight of its
/// neighbours less lack(v) w(v). Then the worth of those added is at least the members' sum of
/// lack(u) w(u), so their number is at least
///     sum over members of lack(u) w(u)  -  sum over open v of max(0, worth(v) - 1).
/// Adding v raises this by 1 - worth(v) if that is positive, and leaving it out by worth(v) - 1.
///
/// The best weights solve the dual of a linear program. They are sought by a proximal method, in
/// integers, which also gives each vertex a *share*: its x in that program. Only vertices near the
/// members ever have a weight or a share, so the cost does not grow with the graph.
class Demand {
 public:
  enum class State : std::uint8_t { open, member, excluded };

  /// Weights, shares and the bound are counted in these parts of 1.
  static constexpr int unit = 4096;

  explicit Demand(const Graph& graph);

  /// Forgets the weights. There must be no member.
  void restart(int degree, Meter& meter);

  State state(Vertex v) const { return states_[v]; }
  int links(Vertex v) const { return links_[v]; }
  int lack(Vertex v) const { return std::max(0, degree_ - links_[v]); }

  /// Moves v from open to another state, or back.
  void set_state(Vertex v, State state, Meter& meter);

  /// Improves each weight once, and returns the bound.
  std::int64_t improve(Meter& meter);

  /// The open vertex's worth - 1, in parts.
  int surplus(Vertex v) const { return levels_[v] - shares_[v]; }
  /// The share that the open vertex gets next, before that is clamped to 0..1.
  int level(Vertex v) const { return levels_[v]; }

 private:
  void improve_weight(Vertex v, Meter& meter);
  void set_weight(Vertex v, int weight, Meter& meter);
  void activate(Vertex v);

  const Graph& graph_;
  int degree_ = 0;
  int total_weight_ = 0;
  std::vector<State> states_;
  std::vector<int> links_;
  std::vector<int> weights_;
  std::vector<int> shares_;
  /// share + worth - 1, and far below zero for a vertex that is not open.
  std::vector<int> levels_;
  /// Has every member, and every vertex with a weight, a share or a positive level.
  std::vector<Vertex> active_;
  std::vector<std::uint8_t> is_active_;
};

}  // namespace seesaw::engine
