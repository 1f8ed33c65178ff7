#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// Takes from `pool` a class of which at most the returned cap can join together.
///
/// Any `cap` seeds will do as a start. Another vertex v fits if room(v) plus its neighbours in the
/// class is below the cap: with v, the class then supplies 1 + room(v) + neighbours <= cap.
/// `top` is the most room in the pool.
template <int W>
int cover_colour_class(const Board<W>& board, const Position<W>& node, Set<W>& pool, int top,
                       int budget) {
  const int pool_size = pool.size();
  Set<W> independent = pool;
  Set<W> taken(board.words());
  if (top == 0) {
    while (independent.any()) {
      const int v = independent.first();
      pool.remove(v);
      independent &= board.missed_by(v);
    }
    board.meter.work += 8 + (pool_size - pool.size()) * (2 + board.words());
    return 1;
  }

  Counts<W> load = node.room;
  const auto take = [&](int v) {
    pool.remove(v);
    taken.add(v);
    load.increment(pool - board.missed_by(v));
    independent &= board.missed_by(v);
  };
  // A seed is paid for only while it has too much room to fit for free.
  int cap = 0;
  for (int level = top; level >= cap && cap < budget;) {
    const Set<W> choice = independent - (node.room < level);
    if (choice.any()) {
      take(choice.first());
      ++cap;
    } else {
      --level;
    }
  }
  // Among cap + 1 vertices with room below the cap, each needs a neighbour. If the cap is even,
  // a matching cannot give all of them one. Here cap == top + 1, as seeds stop once cap passes
  // `top`, so `level` has the most room and a vertex of it with a load of cap has one neighbour.
  if (cap % 2 == 0 && top < cap) {
    const Set<W> level = pool - (node.room < cap - 1);
    while ((independent & level).any()) take((independent & level).first());
    for (Set<W> choice = pool & level & (load < cap + 1); choice.any();) {
      const int v = choice.first();
      const int mate = (taken - board.missed_by(v)).first();
      take(v);
      choice &= board.missed_by(v) & board.missed_by(mate);
    }
  }
  for (Set<W> choice = pool & (load < cap); choice.any(); choice = pool & (load < cap)) {
    take(choice.first());
  }
  board.meter.work += 30 + (pool_size - pool.size()) * (5 + 2 * board.words());
  return cap;
}

/// The branching set: what is left of the rest after covering classes that fall short of the quota,
/// less the vertices that conflict with them. Every better solution has a vertex of it.
template <int W>
[[gnu::noinline]] Set<W> branching_set(const Board<W>& board, const Position<W>& node,
                                       const Partition<W>& partition) {
  Groups<W> groups(board, node);
  Set<W> aside = node.candidates - partition.rest;
  for (const int member : node.members - partition.members_left) {
    groups.add(aside & board.missed_by(member), node.room[member]);
    aside -= board.missed_by(member);
  }
  Set<W> pool = partition.rest;
  int budget = partition.quota - 1;
  int top = 0;
  while ((pool & (node.room > top)).any()) ++top;
  while (pool.size() > budget) {
    if (budget <= 0) return groups.without_conflicts(pool);
    if constexpr (W == 0) board.context.poll_if_due();
    while (top > 0 && !(pool - (node.room < top)).any()) --top;
    const Set<W> before = pool;
    const int cap = cover_colour_class(board, node, pool, top, budget);
    groups.add(before - pool, cap);
    budget -= cap;
  }
  return Set<W>(board.words());
}

}  // namespace seesaw::engine::SEESAW_ISA
