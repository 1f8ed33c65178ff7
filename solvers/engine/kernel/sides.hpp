#pragma once

namespace seesaw::engine::SEESAW_ISA {

inline bool search(const Subproblem& problem, SearchContext& context);

/// The live vertices that a chain of misses links to the first candidate.
template <int W>
Set<W> first_side(const Board<W>& board, const Position<W>& node) {
  const Set<W> live = node.members | node.candidates;
  Set<W> unreached = live;
  Set<W> frontier(board.words());
  frontier.add(node.candidates.first());
  unreached -= frontier;
  while (frontier.any() && unreached.any()) {
    Set<W> reached(board.words());
    for (const int v : (frontier & node.candidates)) reached |= board.missed_by(v);
    reached &= live;
    for (const int v : (frontier & node.members)) reached |= board.missed_by(v) & node.candidates;
    board.meter.work += 10 + frontier.size() * (1 + board.words()) / 2;
    frontier = reached & unreached;
    unreached -= reached;
  }
  return live - unreached;
}

/// Join rule. If nothing on one side of the node misses anything on the other, neither limits
/// the other, so a best choice for the smaller side is part of a best solution.
template <int W>
[[gnu::noinline]] Outcome apply_join(const Board<W>& board, Position<W>& node) {
  Set<W> side = first_side(board, node);
  const int candidate_count = node.candidates.size();
  if (2 * (side & node.candidates).size() > candidate_count) {
    side = (node.members | node.candidates) - side;
  }
  const Position<W> alone{node.room, node.members & side, node.candidates & side, 0};
  if (!alone.candidates.any()) return Outcome::settled;

  SearchContext& context = board.context;
  Scratch::Packing packing;
  order_by_degree(board, alone, context.scratch.packing_order);
  pack(board, alone, context.scratch.packing_order, packing);
  const int others = candidate_count - alone.candidates.size();
  SearchContext inner{.meter = board.meter,
                      .incumbent = Incumbent(std::max(0, board.need(node) - others - 1)),
                      .moment = context.moment,
                      .strategy = context.strategy,
                      .sampler = context.sampler,
                      .large_subtree = context.large_subtree,
                      .stack_left = context.stack_left};
  // A side cannot be handed over, so a pause waits for its end.
  if (context.should_pause) inner.should_pause = [] { return false; };
  board.meter.work += 300;
  if (!search(packing.problem, inner)) context.order = SearchContext::Order::abandon;
  const std::vector<Vertex>& best = inner.incumbent.best;
  if (best.empty() || context.order == SearchContext::Order::abandon) return Outcome::refuted;

  node.members -= side;
  node.candidates -= side;
  for (const Vertex name : best) context.scratch.chosen[node.size++] = name;
  if (node.size > context.incumbent.to_beat)
    context.found({context.scratch.chosen.data(), std::size_t(node.size)});
  return Outcome::changed;
}

}  // namespace seesaw::engine::SEESAW_ISA
