#pragma once

// A *solution* of a node is a k-plex of its chosen vertices and at least `need` of its candidates.
// The rules keep every maximal solution, and every excluded vertex that extends a solution. Byte
// counters mislead none of them, for the reasons in lanes.hpp.

namespace seesaw::engine::SEESAW_ISA {

/// A ListNode at width W.
template <int W>
struct alignas(64) Branch : Position<W> {
  SEESAW_INLINE Set<W> live() const { return this->members | this->candidates | excluded; }
  Set<W> excluded;
};

/// Chooses the candidate v, and drops whatever no longer extends the chosen vertices.
template <int W>
SEESAW_INLINE inline void join(const Board<W>& board, Branch<W>& node, int v) {
  board.context.scratch.chosen[node.size++] = board.matrix.names[v];
  node.candidates |= node.excluded;
  board.admit(node, v);
  node.excluded &= node.candidates;
  node.candidates -= node.excluded;
}

/// The partition and support rules, which leave the partition's rest in `rest`. An excluded
/// vertex that extends a solution does not count towards it, and uses up room in every part that it
/// is in. False if the node has no solution.
template <int W>
bool keep_supported(const Board<W>& board, Branch<W>& node, Set<W>& rest) {
  Partition<W> partition(board, node);
  partition.extend(board, node, true);
  rest = partition.rest;
  const int quota = partition.quota;
  if (quota == board.need(node)) return true;  // Without parts, this is the degree rule.
  const Counts<W> required = partition.parts - 1 + quota;
  for (;;) {
    if (rest.size() < quota) return false;
    const Counts<W> support = board.count_met(rest, node.live()) + node.room;
    if ((node.members & (support < quota)).any()) return false;
    const Set<W> weak = node.candidates & (support < required);
    node.candidates -= weak;
    node.excluded -= support < partition.parts + quota;
    if (!(weak & rest).any()) return true;
    rest -= weak;
  }
}

/// Degree rule. A vertex's *excess* is how many candidates it misses beyond its room. A solution
/// that has the vertex, or is extended by it, leaves out so many, and only |C| - need can be
/// spared. Leaves in `missed` how many candidates each vertex misses. False if the node has no
/// solution.
template <int W>
SEESAW_INLINE inline bool keep_by_degree(const Board<W>& board, Branch<W>& node,
                                         Counts<W>& missed) {
  for (;;) {
    const int spare = node.candidates.size() - board.need(node);
    if (spare < 0) return false;
    missed = board.count_missed(node.candidates, node.live());
    const Set<W> hopeless = missed - node.room > spare;
    if ((hopeless & node.members).any()) return false;
    node.excluded -= hopeless;
    if (!(hopeless & node.candidates).any()) return true;
    node.candidates -= hopeless;
  }
}

/// Domination rule. An excluded vertex extends every solution if it has room for all the
/// candidates that it misses, and misses nothing `tight`, whose room the candidates could use up.
template <int W>
SEESAW_INLINE inline bool dominated(const Board<W>& board, const Set<W>& roomy_excluded,
                                    const Set<W>& tight) {
  for (const int v : roomy_excluded) {
    if (!(board.missed_by(v) & tight).any()) return true;
  }
  return false;
}

}  // namespace seesaw::engine::SEESAW_ISA
