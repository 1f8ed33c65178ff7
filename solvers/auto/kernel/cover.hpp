#pragma once

namespace seesaw::automatic::SEESAW_ISA {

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
    board.context.work += 8 + (pool_size - pool.size()) * (2 + board.words());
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
  // a matching cannot give all of them one.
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
  board.context.work += 30 + (pool_size - pool.size()) * (5 + 2 * board.words());
  return cap;
}

/// The branching set: what is left of the rest after covering classes that fall short of the quota.
/// Every better solution therefore has a vertex of it.
template <int W>
Set<W> branching_set(const Board<W>& board, const Position<W>& node,
                     const Partition<W>& partition) {
  Set<W> pool = partition.rest;
  int budget = partition.quota - 1;
  int top = 0;
  while ((pool & (node.room > top)).any()) ++top;
  while (pool.size() > budget) {
    if (budget <= 0) return pool;
    if constexpr (W == 0) board.context.poll_if_due();
    while (!(pool - (node.room < top)).any()) --top;
    budget -= cover_colour_class(board, node, pool, top, budget);
  }
  return Set<W>(board.words());
}

}  // namespace seesaw::automatic::SEESAW_ISA
