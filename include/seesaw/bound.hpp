#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

/// A search node as a bound sees it: a k-plex S, and candidates C that could each join it.
/// Vertices are numbered from 0 within the subgraph at hand, not as in the input graph.
class Node {
 public:
  int k() const;
  std::span<const Vertex> members() const;
  std::span<const Vertex> candidates() const;

  /// k less the members that are not adjacent to `v`. A member counts itself; a candidate does
  /// not yet, and has a slack of at least 1.
  int slack(Vertex v) const;
  bool adjacent(Vertex u, Vertex v) const;
  /// Bit u % 64 of word u / 64 is set if u is adjacent to `v`, whether or not u is in S or C.
  std::span<const std::uint64_t> neighbour_bits(Vertex v) const;

  /// How many more vertices S can gain without beating the best k-plex, less the caps so far.
  int budget() const;
  bool covered(Vertex candidate) const;

  /// States that at most `cap` vertices of `group` can join S together. Covers those of them that
  /// are uncovered candidates, at a cost of `cap` or their number, whichever is less. Returns
  /// false, having done nothing, if the cost exceeds the budget.
  bool cover(std::span<const Vertex> group, int cap);

  struct State;  ///< The library's own.
  explicit Node(State& state) : state_(&state) {}
  State& state() const { return *state_; }

 private:
  State* state_;
};

/// An upper bound on how many candidates can join S. Set Variant::make_bound to run your own on
/// any host. Each solve makes its own instance, which may keep scratch memory between calls.
class Bound {
 public:
  virtual ~Bound() = default;

  /// Covers as many candidates as the budget allows. What is left of the budget then covers single
  /// candidates; the host branches on the rest, and prunes the node if there are none.
  /// A bound that is just a number is `node.cover(node.candidates(), number)`.
  virtual void apply(Node& node) = 0;
};

/// One of bound_names(), ignoring case. Throws InputError, naming the nearest, if there is none.
std::unique_ptr<Bound> make_bound(std::string_view name);

/// The bound's plain value: no k-plex that contains `members` and lies within `members` and
/// `candidates` is larger. Candidates are scanned in the order given, and those that cannot join
/// are ignored. Throws InputError unless `members` is a k-plex and the two lists hold at most 8192
/// vertices, all distinct.
int bound_value(Bound& bound, const Graph& graph, int k, std::span<const Vertex> members,
                std::span<const Vertex> candidates);

/// The bound's budgeted form, as the hosts use it: every such k-plex of more than `best_size`
/// vertices contains one of the candidates returned. `best_size` is at least the size of `members`.
std::vector<Vertex> branching_set(Bound& bound, const Graph& graph, int k,
                                  std::span<const Vertex> members,
                                  std::span<const Vertex> candidates, int best_size);

}  // namespace seesaw
