#pragma once

// A *solution* of a node is a k-plex of its chosen vertices and at least `need` of its candidates.
// The rules keep every maximal solution, and every excluded vertex that extends a solution. Byte
// counters mislead none of them, for the reasons in auto/kernel/lanes.hpp.

namespace seesaw::listing::SEESAW_ISA {

using automatic::SEESAW_ISA::Board;
using automatic::SEESAW_ISA::Counts;
using automatic::SEESAW_ISA::Partition;
using automatic::SEESAW_ISA::Position;
using automatic::SEESAW_ISA::Set;

/// An OpenNode at width W.
template <int W>
struct alignas(64) Branch : Position<W> {
  SEESAW_INLINE Set<W> live() const { return this->members | this->candidates | excluded; }
  Set<W> excluded;
};

/// Chooses the candidate v, and drops whatever no longer extends the chosen vertices.
template <int W>
SEESAW_INLINE inline void join(const Board<W>& board, Branch<W>& node, int v) {
  board.context.chosen[node.size++] = board.matrix.names[v];
  node.candidates |= node.excluded;
  board.admit(node, v);
  node.excluded &= node.candidates;
  node.candidates -= node.excluded;
}

/// Auto's support rule, which leaves the supports in `support`. An excluded vertex that extends a
/// solution does not count towards it, and uses up room in every part that it is in.
template <int W>
SEESAW_INLINE inline bool keep_supported(const Board<W>& board, Branch<W>& node,
                                         Partition<W>& partition, Counts<W>& support) {
  const int quota = partition.quota;
  const Counts<W> required = partition.parts - 1 + quota;
  for (;;) {
    if (partition.rest_size < quota) return false;
    support = board.count_met(partition.rest, node.live()) + node.room;
    if ((node.members & (support < quota)).any()) return false;
    const Set<W> weak = node.candidates & (support < required);
    node.candidates -= weak;
    if (!(weak & partition.rest).any()) break;
    partition.rest -= weak;
    partition.rest_size = partition.rest.size();
  }
  node.excluded -= support < partition.parts + quota;
  return true;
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

}  // namespace seesaw::listing::SEESAW_ISA
