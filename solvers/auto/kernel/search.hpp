#pragma once

namespace seesaw::automatic::SEESAW_ISA {

inline void search_from(const Subproblem& problem, int size, SearchContext& context, bool packed);

/// Branch and bound on one matrix. It moves on to a renumbered, narrower one where that pays.
template <int W>
class Search {
 public:
  Search(const std::shared_ptr<const MissMatrix>& matrix, SearchContext& context)
      : matrix_(matrix), board_(*matrix, context) {}

  void start(const Subproblem& problem, int size, bool packed) {
    Position<W> node = board_.load(problem, size);
    expand(node, packed ? Stage::packed : Stage::fresh);
  }

 private:
  enum class Stage { fresh, inner, packed };
  using Branching = Strategy::Branching;

  void expand(Position<W>& node, Stage stage) {
    SearchContext& context = board_.context;
    const Branching branching = context.strategy.branching;
    Support<W> support{Partition<W>(board_, node), node.room};
    for (;; stage = Stage::inner) {
      context.nodes += stage == Stage::packed ? 0 : 1;
      board_.spend(10);
      context.poll_if_due();
      if (stopped(node) || !reduce(node, support)) return;
      if (branching == Branching::partition || branching == Branching::colour) break;
      if (stage != Stage::packed && fits_narrower(node)) return repack(node);
      branch(node, pivot(node, support));
    }

    if (branching == Branching::colour) {
      support.partition = Partition<W>(board_, node);
    } else {
      support.partition.extend(board_, node, false);
    }
    Set<W> open = branching_set(board_, node, support.partition);
    if (!open.any()) return;
    // With many branches to come, a fresh order of the vertices repays the renumbering.
    constexpr int many_branches = 6;
    if (stage == Stage::fresh || (stage == Stage::inner && open.size() >= many_branches)) {
      return repack(node);
    }
    while (open.any()) {
      const int v = open.last();
      open.remove(v);
      branch(node, v);
      if (stopped(node)) return;
    }
  }

  /// Applies the strategy's rules until none changes the node. False if it holds nothing better.
  bool reduce(Position<W>& node, Support<W>& support) {
    for (;;) {
      if (node.candidates.size() < board_.need(node)) return false;
      Outcome outcome = apply_support(board_, node, support);
      if (outcome == Outcome::settled) outcome = apply_excess_rules(node);
      if (outcome != Outcome::changed) return outcome == Outcome::settled;
    }
  }

  Outcome apply_excess_rules(Position<W>& node) {
    const Strategy& strategy = board_.context.strategy;
    board_.spend(6);
    const Set<W> live = node.members | node.candidates;
    const Counts<W> excess = board_.count_missed(node.candidates, live) - node.room;
    const Set<W> strained = live & (excess > 0);
    node.members &= strained;
    Outcome outcome = apply_degree(board_, node, excess);
    if (outcome == Outcome::settled && strategy.budget) {
      outcome = apply_budget(board_, node, excess);
    }
    if (outcome == Outcome::settled) {
      outcome = apply_exchange(board_, node, excess, strained);
    }
    if (outcome == Outcome::settled && strategy.multipliers) {
      outcome = multipliers_.apply(board_, node, excess);
    }
    return outcome;
  }

  /// Failing first: with the pivot chosen little is left, and without it the quota is harder.
  int pivot(const Position<W>& node, const Support<W>& support) const {
    board_.spend(15);
    if (board_.context.strategy.branching == Branching::most_excess) {
      const Counts<W> met = board_.count_met(node.candidates, node.candidates);
      return (met + node.room).least(node.candidates).last();
    }
    return support.of.least(support.partition.rest).last();
  }

  /// Searches the solutions with v, and leaves the node with those without.
  void branch(Position<W>& node, int v) {
    Position<W> child = node;
    board_.choose(child, v);
    node.candidates.remove(v);
    if (board_.context.strategy.multipliers) [[unlikely]] {
      expand_and_restore_multipliers(child);
    } else {
      expand(child, Stage::inner);
    }
  }

  [[gnu::noinline]] void expand_and_restore_multipliers(Position<W>& child) {
    const Multipliers<W> saved = multipliers_;
    expand(child, Stage::inner);
    multipliers_ = saved;
  }

  bool stopped(const Position<W>& node) const {
    SearchContext& context = board_.context;
    if (context.order == SearchContext::Order::proceed) [[likely]]
      return false;
    if (context.order == SearchContext::Order::hand_over) hand_over(node);
    return true;
  }

  [[gnu::noinline]] void hand_over(const Position<W>& node) const {
    board_.context.handed_over.push_back(board_.store(node, matrix_));
  }

  bool fits_narrower(const Position<W>& node) const {
    return board_.words() > 1 && (node.members | node.candidates).size() <= 32 * board_.words();
  }

  [[gnu::noinline]] void repack(const Position<W>& node) const {
    SearchContext& context = board_.context;
    if (context.packings.size() == context.packings_in_use) {
      context.packings.push_back(std::make_unique<SearchContext::Packing>());
    }
    SearchContext::Packing& packing = *context.packings[context.packings_in_use++];
    pack(board_, node, packing);
    search_from(packing.problem, node.size, context, true);
    --context.packings_in_use;
  }

  const std::shared_ptr<const MissMatrix>& matrix_;
  Board<W> board_;
  Multipliers<W> multipliers_;
};

inline void search_from(const Subproblem& problem, int size, SearchContext& context, bool packed) {
  int most_room = 0;
  for (const int room : problem.room) most_room = std::max(most_room, room);
  // Past one byte of need, narrow counters would leave the support rule blind.
  const int need = problem.matrix->words() > 4 ? context.to_beat + 1 - size : 0;
  at_width(*problem.matrix, std::max(most_room + 2, need), [&](auto width) {
    Search<width()>(problem.matrix, context).start(problem, size, packed);
  });
}

inline void search(const Subproblem& problem, SearchContext& context) {
  context.chosen = problem.chosen;
  context.chosen.resize(problem.chosen.size() + problem.matrix->size());
  context.packings_in_use = 0;
  const int size = static_cast<int>(problem.chosen.size());
  if (size > context.to_beat) context.found(problem.chosen);
  context.work += 50 + 20 * problem.matrix->words();
  search_from(problem, size, context, false);
  // The open nodes now share these matrices.
  if (!context.handed_over.empty()) context.packings.clear();
}

}  // namespace seesaw::automatic::SEESAW_ISA
