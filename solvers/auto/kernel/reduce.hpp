#pragma once

namespace seesaw::automatic::SEESAW_ISA {

enum class Outcome {
  settled,  ///< Another round of the rules is not worth it.
  changed,
  refuted,  ///< The node holds nothing better.
};

/// Acts on a proof that no better solution has a `doomed` vertex and each has all `forced` ones.
template <int W>
Outcome drop_and_force(const Board<W>& board, Position<W>& node, const Set<W>& doomed,
                       const Set<W>& forced) {
  node.candidates -= doomed;
  for (const int v : forced) {
    if (!node.candidates.has(v)) return Outcome::refuted;
    board.choose(node, v);
  }
  return (doomed | forced).any() ? Outcome::changed : Outcome::settled;
}

/// What the support rule learns about a node, for the branching to use.
template <int W>
struct Support {
  Partition<W> partition;
  Counts<W> of;  ///< The most of the rest that a solution with each vertex can hold.
};

/// Support rule. A solution with u in it holds at most met(u, rest) + room(u) of the rest. That
/// must reach the quota, and one more for each further part that u is in, since u uses up room in
/// all of them. Where it only just does for a member, all that the member meets are forced.
template <int W>
Outcome apply_support(const Board<W>& board, Position<W>& node, Support<W>& support) {
  Partition<W>& partition = support.partition = Partition<W>(board, node);
  partition.extend(board, node, true);
  Set<W>& rest = partition.rest;
  const int quota = partition.quota;
  Counts<W> parts(board.words(), 0);
  for (const int member : partition.members_aside) parts.increment(board.missed_by(member));
  const Counts<W> required = parts - 1 + quota;

  for (bool shrank = true; shrank;) {
    if (partition.rest_size < quota) return Outcome::refuted;
    board.spend(8);
    support.of = board.count_met(rest, node.members | node.candidates) + node.room;
    if ((node.members & (support.of < quota)).any()) return Outcome::refuted;
    const Set<W> weak = node.candidates & (support.of < required);
    node.candidates -= weak;
    shrank = (weak & rest).any();
    rest -= weak;
    partition.rest_size = rest.size();
  }
  const Set<W> none(board.words());
  if (partition.rest_size == quota) return drop_and_force(board, node, none, rest);
  if (const Set<W> tight = node.members & (support.of < quota + 1); tight.any()) {
    const Set<W> forced = rest - board.missed_by(tight.first());
    if (forced.any()) return drop_and_force(board, node, none, forced);
  }
  return node.candidates.size() < board.need(node) ? Outcome::refuted : Outcome::settled;
}

/// Degree rule. A vertex's *excess* is how many candidates it misses beyond its room. Each unit of
/// it takes one of the |C| - need deletions that are allowed.
template <int W>
Outcome apply_degree(const Board<W>& board, Position<W>& node, const Counts<W>& excess) {
  const Set<W> hopeless = excess > node.candidates.size() - board.need(node);
  if ((hopeless & node.members).any()) return Outcome::refuted;
  return drop_and_force(board, node, hopeless & node.candidates, Set<W>(board.words()));
}

/// Budget rule. Deleting u lowers the total excess of some members by at most its *gain*, the
/// number of them that it misses, and the |C| - need deletions allowed must remove it all. The best
/// deletions leave some gain to spare. A vertex that stays loses gain if it was among them, or if
/// its room makes it delete others that were not, and it cannot lose more than there is to spare.
template <int W>
Outcome apply_budget(const Board<W>& board, Position<W>& node, const Counts<W>& excess) {
  const int need = board.need(node);
  const int deletions = node.candidates.size() - need;
  // Only the members that a random choice of `need` candidates would overfill are worth counting.
  Set<W> counted(board.words());
  for (const int member : node.members) {
    const bool pressed =
        std::int64_t{excess[member]} * need > std::int64_t{node.room[member]} * deletions;
    counted.parts[W == 1 ? 0 : member >> 6] |= Word{pressed} << (member & 63);
  }
  const int member_count = counted.size();
  board.context.work += 8 + node.members.size();
  if (member_count < 2 || member_count >= Counts<W>::most) return Outcome::settled;
  if (deletions == 0) return Outcome::refuted;

  board.spend(25);
  const Counts<W> gain = board.count_missed(counted, node.candidates);
  const int least = gain.nth_largest(node.candidates, deletions, member_count);
  const std::int64_t surplus =
      (gain - least).sum(node.candidates) + std::int64_t{least} * deletions - excess.sum(counted);
  if (surplus < 0) return Outcome::refuted;
  if (surplus >= Counts<W>::most) return Outcome::settled;
  const int spare = static_cast<int>(surplus);

  // Deleting a vertex whose gain is j below `least` loses j: one at each level that it is under.
  const Set<W> live = node.members | node.candidates;
  Counts<W> loss(board.words(), 0);
  for (int level = least; level > 0; --level) {
    const Counts<W> over = board.count_missed(node.candidates & (gain < level), live) - node.room;
    if (!(live & (over > 0)).any()) break;
    loss = loss + over;
  }
  if ((node.members & (loss > spare)).any()) return Outcome::refuted;
  return drop_and_force(board, node, node.candidates & (loss + (gain - least) > spare),
                        node.candidates & (gain < least - spare));
}

/// Exchange rule. Let u have excess at most 1, and let those that it misses and that have excess
/// be candidates that all miss each other. A solution without u takes u in, at worst in exchange
/// for one of them. If u has no excess, one member may stand for them: it gives up a vertex.
template <int W>
Outcome apply_exchange(const Board<W>& board, Position<W>& node, const Counts<W>& excess,
                       const Set<W>& strained) {
  Outcome outcome = Outcome::settled;
  const Set<W> relaxed = node.candidates & (excess < 2);
  for (const int u : relaxed) {
    if (!node.candidates.has(u)) continue;
    board.spend(4);
    const Set<W> rivals = strained & board.missed_by(u) & (node.members | node.candidates);
    const int count = rivals.size();
    bool exchangeable = count == 1 && excess[u] == 0;
    if (!exchangeable && !(rivals & node.members).any()) {
      exchangeable = true;
      for (const int rival : rivals) {
        exchangeable = (rivals - board.missed_by(rival)).size() == 1;
        if (!exchangeable) break;
      }
    }
    if (!exchangeable) continue;
    board.choose(node, u);  // Raises no vertex's excess, so the counts stay safe to use.
    outcome = Outcome::changed;
  }
  return outcome;
}

}  // namespace seesaw::automatic::SEESAW_ISA
