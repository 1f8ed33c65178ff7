#pragma once

namespace seesaw::engine::SEESAW_ISA {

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
/// all of them. Drops the candidates that fall short. False if a member or the rest does.
template <int W>
bool drop_unsupported(const Board<W>& board, Position<W>& node, Support<W>& support) {
  Partition<W>& partition = support.partition;
  const int quota = partition.quota;
  const Counts<W> required = partition.parts - 1 + quota;
  for (;;) {
    if (partition.rest_size < quota) return false;
    board.spend(5);
    support.of = board.count_met(partition.rest, node.members | node.candidates) + node.room;
    if ((node.members & (support.of < quota)).any()) return false;
    const Set<W> weak = node.candidates & (support.of < required);
    node.candidates -= weak;
    if (!(weak & partition.rest).any()) return true;
    partition.rest -= weak;
    partition.rest_size = partition.rest.size();
  }
}

/// Where the rest only just meets the quota, or only just supports a member, all of it is forced,
/// or all that the member meets.
template <int W>
Outcome force_support(const Board<W>& board, Position<W>& node, const Support<W>& support) {
  const Partition<W>& partition = support.partition;
  Set<W> forced = partition.rest;
  if (partition.rest_size > partition.quota) {
    const Set<W> tight = node.members & (support.of < partition.quota + 1);
    if (!tight.any()) return Outcome::settled;
    forced -= board.missed_by(tight.first());
  }
  return drop_and_force(board, node, Set<W>(board.words()), forced);
}

/// Degree rule. A vertex's *excess* is how many candidates it misses beyond its room. Each unit of
/// it takes one of the |C| - need deletions that are allowed.
template <int W>
Outcome apply_degree(const Board<W>& board, Position<W>& node, const Counts<W>& excess) {
  const Set<W> hopeless = excess > node.candidates.size() - board.need(node);
  if ((hopeless & node.members).any()) return Outcome::refuted;
  return drop_and_force(board, node, hopeless & node.candidates, Set<W>(board.words()));
}

/// Filling rule. Suppose that the members' parts, and the candidates in none, can only just supply
/// `need`. Then each part supplies a vertex, so a candidate without room must meet every part.
template <int W>
[[gnu::noinline]] Outcome apply_filling(const Board<W>& board, Position<W>& node) {
  const Set<W> roomless = node.room < 1;
  for (Outcome outcome = Outcome::settled;; outcome = Outcome::changed) {
    Set<W> rest = node.candidates;
    int supply = 0;
    for (const int member : node.members) {
      supply += std::min(node.room[member], (rest & board.missed_by(member)).size());
      rest -= board.missed_by(member);
      board.spend(2);
    }
    const int spare = supply + rest.size() - board.need(node);
    if (spare != 0) return spare < 0 ? Outcome::refuted : outcome;

    const int before = node.candidates.size();
    rest = node.candidates;
    for (const int member : node.members) {
      if (!(rest & board.missed_by(member)).any()) continue;
      const Set<W> part = rest & board.missed_by(member) & node.candidates;
      if (!part.any()) return Outcome::refuted;
      rest -= board.missed_by(member);
      Set<W> doomed = node.candidates & roomless;
      for (const int v : part) {
        doomed &= board.missed_by(v);
        board.spend(1);
        if (!doomed.any()) break;
      }
      node.candidates -= doomed;
    }
    if (node.candidates.size() == before) return outcome;
    if constexpr (W == 0) board.context.poll_if_due();
  }
}

/// Budget rule. A candidate *costs* the number of some members that it misses, and their rooms
/// together must pay for `need` candidates. The cheapest ones leave something to spare. With u in
/// the solution, all but room(u) of the candidates up to a cost that u misses are out of reach, and
/// each one that is then lacking costs one more. That *loss* cannot exceed what is to spare.
template <int W>
Outcome apply_budget(const Board<W>& board, Position<W>& node) {
  const int need = board.need(node);
  const int candidate_count = node.candidates.size();
  // Only the members that a random choice of `need` candidates would clearly overfill count.
  Counts<W> cost(board.words(), 0);
  std::int64_t budget = 0;
  int counted = 0;
  for (const int member : node.members) {
    Set<W> missed = board.missed_by(member);
    const std::int64_t room = node.room[member];
    const bool pressed =
        std::int64_t{(missed & node.candidates).size()} * need * 16 > room * candidate_count * 17;
    missed.keep_if(pressed);
    cost.increment(missed);
    budget += pressed ? room : 0;
    counted += pressed ? 1 : 0;
    board.meter.work += 2 + board.words();
  }
  if (counted < 2) return Outcome::settled;

  // Each of the cheapest pays one for every level that it is above.
  int dearest = 0;
  for (int size = 0; (size = (node.candidates - (cost > dearest)).size()) < need; ++dearest) {
    budget -= need - size;
    board.spend(2);
    if (budget < 0) return Outcome::refuted;
  }
  if (budget >= Counts<W>::most) return Outcome::settled;
  const int spare = static_cast<int>(budget);

  const Set<W> live = node.members | node.candidates;
  const Set<W> cheapest = node.candidates - (cost > dearest);
  const int surplus = cheapest.size() - need;
  Counts<W> loss(board.words(), 0);
  if (surplus < 2 * need) {  // A larger one is seldom used up.
    loss = board.count_missed(cheapest, live) - node.room - surplus;
    // A dearer candidate stands in for one itself, which its own cost accounts for.
    loss.decrement(node.candidates - cheapest);
  }
  board.spend(12);
  for (int level = dearest; level > 0; --level) {
    const Counts<W> over = board.count_missed(node.candidates & (cost < level), live) - node.room;
    loss = loss + over;
    if (level > 1 && !(live & (over > 0)).any()) break;
  }
  if ((node.members & (loss > spare)).any()) return Outcome::refuted;
  return drop_and_force(board, node, node.candidates & (loss + (cost - dearest) > spare),
                        node.candidates & (cost < dearest - spare));
}

/// After a few candidates were `dropped`, counts anew the excess of those that missed them, if they
/// are few too. Returns the vertices to which the exchange rule may apply as a result.
template <int W>
[[gnu::noinline]] Set<W> recount_around(const Board<W>& board, const Position<W>& node,
                                        const Set<W>& dropped, Counts<W>& excess,
                                        Set<W>& strained) {
  constexpr int few = 8;
  Set<W> eased(board.words());
  if (dropped.size() > few) return eased;
  for (const int v : dropped) eased |= board.missed_by(v);
  eased &= node.members | node.candidates;
  if (eased.size() > few) return Set<W>(board.words());
  Set<W> around = eased;
  for (const int v : eased) {
    const int over = (board.missed_by(v) & node.candidates).size() - node.room[v];
    excess.set(v, std::clamp(over, 0, Counts<W>::most));
    if (over <= 0) strained.remove(v);
    around |= board.missed_by(v);
  }
  board.spend(4 + eased.size());
  return around & node.candidates;
}

/// Exchange rule. Let u have excess at most 1, and let those that it misses and that have excess
/// be candidates that all miss each other. A solution without u takes u in, at worst in exchange
/// for one of them. If u has no excess, one member may stand for them: it gives up a vertex.
template <int W>
Outcome apply_exchange(const Board<W>& board, Position<W>& node, Counts<W> excess,
                       Set<W> strained) {
  Outcome outcome = Outcome::settled;
  for (Set<W> pending = node.candidates & (excess < 2); pending.any();) {
    const int u = pending.first();
    pending.remove(u);
    if (!node.candidates.has(u) || excess[u] > 1) continue;
    board.spend(7);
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
    Set<W> others = node.candidates;
    others.remove(u);
    board.choose(node, u);  // Raises no vertex's excess, so the counts stay safe to use.
    // On a wide matrix, a round of the rules for each link of a chain would take cubic time.
    if constexpr (W == 0 || W > 4) {
      pending |= recount_around(board, node, others - node.candidates, excess, strained);
    }
    outcome = Outcome::changed;
  }
  return outcome;
}

}  // namespace seesaw::engine::SEESAW_ISA
