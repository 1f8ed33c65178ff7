#pragma once

namespace seesaw::automatic::SEESAW_ISA {

inline void search(const Subproblem& problem, SearchContext& context);

/// Searches one side of a node for its own optimum.
class SideContext final : public InnerContext {
 public:
  SideContext(SearchContext& outer, int size_to_beat) : InnerContext(outer) {
    strategy = outer.strategy;
    sampler = outer.sampler;
    stack_left = outer.stack_left;
    to_beat = size_to_beat;
  }

  void found(std::span<const Vertex> kplex) override {
    best.assign(kplex.begin(), kplex.end());
    to_beat = static_cast<int>(best.size());
  }

  std::vector<Vertex> best;
};

/// The live vertices that a chain of misses links to the first candidate.
template <int W>
Set<W> first_component(const Board<W>& board, const Position<W>& node) {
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
    board.context.work += 10 + frontier.size() * (1 + board.words()) / 2;
    frontier = reached & unreached;
    unreached -= reached;
  }
  return live - unreached;
}

/// Component rule. If nothing on one side of the node misses anything on the other, neither limits
/// the other, so a best choice for the smaller side is part of a best solution.
template <int W>
[[gnu::noinline]] Outcome apply_components(const Board<W>& board, Position<W>& node) {
  Set<W> side = first_component(board, node);
  const int candidate_count = node.candidates.size();
  if (2 * (side & node.candidates).size() > candidate_count) {
    side = (node.members | node.candidates) - side;
  }
  const Position<W> alone{node.room, node.members & side, node.candidates & side, 0};
  if (!alone.candidates.any()) return Outcome::settled;

  SearchContext& context = board.context;
  SearchContext::Packing packing;
  order_by_degree(board, alone, context.packing_order);
  pack(board, alone, context.packing_order, packing);
  const int others = candidate_count - alone.candidates.size();
  SideContext inner(context, std::max(0, board.need(node) - others - 1));
  inner.work += 300;
  search(packing.problem, inner);
  if (inner.best.empty() || inner.order == SearchContext::Order::abandon) return Outcome::refuted;

  node.members -= side;
  node.candidates -= side;
  for (const Vertex name : inner.best) context.chosen[node.size++] = name;
  if (node.size > context.to_beat) context.found({context.chosen.data(), std::size_t(node.size)});
  return Outcome::changed;
}

}  // namespace seesaw::automatic::SEESAW_ISA
