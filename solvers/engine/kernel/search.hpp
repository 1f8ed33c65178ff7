#pragma once

namespace seesaw::engine::SEESAW_ISA {

inline void search_from(const Subproblem& problem, int size, SearchContext& context, bool packed);

/// Branch and bound on one matrix. It moves on to a renumbered one where that pays.
template <int W>
class Search {
 public:
  Search(const std::shared_ptr<const MissMatrix>& matrix, SearchContext& context)
      : matrix_(matrix), board_(*matrix, context), strategy_(context.strategy) {}

  void start(const Subproblem& problem, int size, bool packed) {
    Position<W> node = board_.load(problem, size);
    expand(node, packed ? Stage::packed : Stage::fresh);
  }

 private:
  enum class Stage { fresh, inner, packed };
  using Branching = Strategy::Branching;
  using Order = SearchContext::Order;

  void expand(Position<W>& node, Stage stage) {
    if (stage != Stage::packed && !visit(node)) return;
    Support<W> support{Partition<W>(board_, node), node.room};
    if (strategy_.branching == Branching::colour) {
      if (node.candidates.size() >= board_.need(node))
        branch_on_cover(node, support.partition, stage);
      return;
    }
    if (strategy_.branching == Branching::partition && has_only_parts(node) &&
        apply_filling(board_, node) == Outcome::refuted)
      return;
    if (!reduce(node, support, true)) return;
    if (strategy_.branching == Branching::partition) {
      support.partition.extend(board_, node, false);
      branch_on_cover(node, support.partition, stage);
    } else {
      branch_on_pivots(node, support, stage);
    }
  }

  /// Whether what is left is a clique problem with parts, where the filling rule pays.
  static bool has_only_parts(const Position<W>& node) {
    return node.members.any() && !(node.candidates & (node.room > 0)).any();
  }

  /// Counts a node. False if the search is to stop before it.
  SEESAW_INLINE bool visit(const Position<W>& node) const {
    ++board_.meter.nodes;
    board_.spend(6);
    board_.context.poll_if_due();
    return !stopped(node);
  }

  void branch_on_cover(Position<W>& node, const Partition<W>& partition, Stage stage) {
    Set<W> open = branching_set(board_, node, partition);
    if (!open.any()) return;
    const Sampled sampled(board_.context, stage, open.size());
    if (sampled.skipped) return;
    // With many branches to come, a fresh order of the vertices repays the renumbering.
    if (stage == Stage::fresh || (stage == Stage::inner && open.size() >= many_branches)) {
      order_by_degree(board_, node, board_.context.scratch.packing_order);
      return repack(node);
    }
    while (open.any()) {
      const int v = open.last();
      open.remove(v);
      branch(node, v, [&](Position<W>& child) { expand(child, Stage::inner); });
      if (stopped(node)) return;
    }
  }

  void branch_on_pivots(Position<W>& node, Support<W>& support, Stage stage) {
    Partition<W>& partition = support.partition;
    const Sampled sampled(board_.context, stage, partition.rest_size - partition.quota + 1);
    if (sampled.skipped) return;
    for (int step = 1;; ++step, stage = Stage::inner) {
      if (stage != Stage::packed && repays_packing(node, partition)) {
        std::vector<int>& order = board_.context.scratch.packing_order;
        order.clear();
        append(partition.rest, order);
        append(node.candidates - partition.rest, order);
        return repack(node);
      }
      if (is_large() && !reduce_large(node, support)) return;
      const int v = pivot(node, support);
      branch_on_pivot(node, v, partition);
      if (!visit(node)) return;
      if (!strategy_.thorough) {
        // One vertex fewer seldom changes the best partition.
        partition.rest.remove(v);
        --partition.rest_size;
        if (!drop_unsupported(board_, node, support)) return;
        if (step % steps_to_a_partition != 0 && !is_large()) continue;
      }
      if (!reduce(node, support, true)) return;
    }
  }

  /// Also guesses the size of the child from the node's, and what is left of the node from the
  /// child.
  SEESAW_INLINE void branch_on_pivot(Position<W>& node, int v, const Partition<W>& partition) {
    SearchContext& context = board_.context;
    const Meter& meter = board_.meter;
    const bool weighted = strategy_.multipliers || is_huge();
    const std::uint64_t nodes_before = meter.nodes;
    context.expected_nodes /= children_in_a_node;
    branch(node, v, [&](Position<W>& child) {
      if (weighted) [[unlikely]]
        return expand_and_restore_multipliers(child);
      expand_child(child, v, partition);
    });
    const std::uint64_t child_nodes = context.sampler == nullptr
                                          ? meter.nodes - nodes_before
                                          : context.sampler->typical_subtree();
    context.expected_nodes = children_in_a_node * child_nodes;
  }

  bool is_large() const { return board_.context.expected_nodes >= board_.context.large_subtree; }
  bool is_huge() const {
    return board_.context.expected_nodes >= large_in_a_huge * board_.context.large_subtree;
  }

  /// Rules that are too dear for every node cost next to nothing at the top of a large subtree.
  [[gnu::noinline]] bool reduce_large(Position<W>& node, Support<W>& support) {
    if (strategy_.multipliers || (strategy_.thorough && !is_huge())) return true;
    for (;;) {
      const Outcome outcome = strategy_.thorough ? multipliers_.apply(board_, node, excess_of(node))
                                                 : apply_excess_rules(node, is_huge());
      if (outcome != Outcome::changed) return outcome == Outcome::settled;
      if (!reduce(node, support, true)) return false;
    }
  }

  /// `child` has just chosen v, out of the rest of its parent.
  SEESAW_INLINE void expand_child(Position<W>& child, int v, const Partition<W>& parent) {
    const int room = child.room[v];
    if (strategy_.thorough || parent.quota <= 1 + room) return expand(child, Stage::inner);
    if (!visit(child)) return;
    // No member that is set aside misses v, so their parts stand, and v's own is likely to gain.
    Support<W> support{parent, child.room};
    Partition<W>& partition = support.partition;
    partition.rest &= child.candidates;
    partition.members_left &= child.members;
    --partition.quota;
    partition.set_aside(board_, v, room);
    if (!drop_unsupported(board_, child, support)) return;
    // Once the quota has no place for another part, other parts may serve better.
    const bool afresh = partition.quota <= 3 * (room + 1);
    if (reduce(child, support, afresh)) branch_on_pivots(child, support, Stage::inner);
  }

  [[gnu::noinline]] void expand_and_restore_multipliers(Position<W>& child) {
    const Multipliers<W> saved = multipliers_;
    expand(child, Stage::inner);
    multipliers_ = saved;
  }

  /// Applies the strategy's rules until none changes the node. False if it holds nothing better.
  /// Unless `afresh`, the support is up to date already.
  bool reduce(Position<W>& node, Support<W>& support, bool afresh) {
    for (;; afresh = true) {
      if (afresh) {
        support.partition = Partition<W>(board_, node);
        support.partition.extend(board_, node, true);
        if (!drop_unsupported(board_, node, support)) return false;
      }
      if (node.candidates.size() < board_.need(node)) return false;
      Outcome outcome = force_support(board_, node, support);
      if (outcome == Outcome::settled && strategy_.budget) outcome = apply_budget(board_, node);
      if (outcome == Outcome::settled && strategy_.thorough) {
        outcome = apply_excess_rules(node, strategy_.multipliers);
      }
      if (outcome != Outcome::changed) return outcome == Outcome::settled;
    }
  }

  SEESAW_INLINE Counts<W> excess_of(const Position<W>& node) const {
    return board_.count_missed(node.candidates, node.members | node.candidates) - node.room;
  }

  [[gnu::noinline]] Outcome apply_excess_rules(Position<W>& node, bool with_multipliers) {
    board_.spend(20);
    const Counts<W> excess = excess_of(node);
    const Set<W> strained = (node.members | node.candidates) & (excess > 0);
    node.members &= strained;
    Outcome outcome = apply_degree(board_, node, excess);
    if (outcome == Outcome::settled) outcome = apply_exchange(board_, node, excess, strained);
    if (outcome == Outcome::settled && with_multipliers) {
      outcome = multipliers_.apply(board_, node, excess);
    }
    // A cover refutes most nodes for less than solving one of their sides would cost.
    if (outcome != Outcome::settled || strategy_.branching == Branching::partition) return outcome;
    // Where the first candidate misses many, the node is all but sure to be no join.
    const bool may_split = 4 * excess[node.candidates.first()] < node.candidates.size();
    return may_split ? apply_join(board_, node) : outcome;
  }

  /// Failing first: with the pivot chosen little is left, and without it the quota is harder.
  int pivot(const Position<W>& node, const Support<W>& support) const {
    board_.spend(8);
    if (strategy_.branching == Branching::most_excess) {
      const Counts<W> met = board_.count_met(node.candidates, node.candidates);
      return (met + node.room).least(node.candidates).last();
    }
    return support.of.least(support.partition.rest).last();
  }

  /// Searches the solutions with v, and leaves the node with those without.
  template <class Expand>
  SEESAW_INLINE void branch(Position<W>& node, int v, Expand expand_child) {
    SearchContext& context = board_.context;
    Position<W> child = node;
    board_.choose(child, v);
    node.candidates.remove(v);
    if ((context.stack_left -= stack_weight) < 0 && context.order == Order::proceed) [[unlikely]]
      context.order = Order::unwind;
    expand_child(child);
    context.stack_left += stack_weight;
  }

  /// Leaves make up most of a tree and say little of its size, so a sample sees all of them, and
  /// picks among the nodes that branch. It cannot unwind, and leaves out what lies too deep.
  class Sampled {
   public:
    SEESAW_INLINE Sampled(SearchContext& context, Stage stage, int branches)
        : sampler_(stage == Stage::inner ? context.sampler : nullptr) {
      if (sampler_ == nullptr) [[likely]]
        return;
      skipped =
          context.stack_left < SearchContext::stack_size / 8 || !sampler_->enter(branches + 1);
    }
    SEESAW_INLINE ~Sampled() {
      if (sampler_ != nullptr && !skipped) [[unlikely]]
        sampler_->leave();
    }
    Sampled(const Sampled&) = delete;
    Sampled& operator=(const Sampled&) = delete;

    bool skipped = false;

   private:
    Sampler* sampler_;
  };

  SEESAW_INLINE bool stopped(const Position<W>& node) const {
    if (board_.context.order == Order::proceed) [[likely]]
      return false;
    hand_over(node);
    return true;
  }

  [[gnu::noinline]] void hand_over(const Position<W>& node) const {
    SearchContext& context = board_.context;
    if (context.order != Order::abandon) context.handed_over.push_back(board_.store(node, matrix_));
  }

  /// Counting is the faster the fewer words hold the node, and its rest. The more of the rest may
  /// be left out, the longer the search that gains by it.
  SEESAW_INLINE bool repays_packing(const Position<W>& node, const Partition<W>& partition) const {
    if (board_.words() == 1) return false;
    const bool narrower = (node.members | node.candidates).size() <= 32 * board_.words();
    if (strategy_.thorough || W == 0) return narrower;
    if (partition.rest_size - partition.quota < many_to_leave_out) return false;
    if (narrower) return true;
    if (partition.rest_size <= 64) return !partition.rest.within(1);
    return partition.rest_size <= 128 && !partition.rest.within(2);
  }

  /// Goes on with the node's candidates renumbered into the context's packing order.
  [[gnu::noinline]] void repack(const Position<W>& node) const {
    SearchContext& context = board_.context;
    if (context.scratch.packings.size() == context.scratch.packings_in_use) {
      context.scratch.packings.push_back(std::make_unique<Scratch::Packing>());
    }
    Scratch::Packing& packing = *context.scratch.packings[context.scratch.packings_in_use++];
    pack(board_, node, context.scratch.packing_order, packing);
    context.stack_left -= stack_weight;
    search_from(packing.problem, node.size, context, true);
    context.stack_left += stack_weight;
    --context.scratch.packings_in_use;
  }

  static constexpr int many_branches = 6;
  static constexpr int many_to_leave_out = 10;
  static constexpr int steps_to_a_partition = 4;
  static constexpr int children_in_a_node = 3;
  static constexpr int large_in_a_huge = 3;
  static constexpr int stack_weight = std::max(W, 1);

  const std::shared_ptr<const MissMatrix>& matrix_;
  Board<W> board_;
  const Strategy strategy_;
  Multipliers<W> multipliers_;
};

// Not inlined, so that a frame has room for one width alone.
template <int W>
[[gnu::noinline]] void search_at(const Subproblem& problem, int size, SearchContext& context,
                                 bool packed) {
  Search<W>(problem.matrix, context).start(problem, size, packed);
}

inline void search_from(const Subproblem& problem, int size, SearchContext& context, bool packed) {
  int most_room = 0;
  for (const int room : problem.room) most_room = std::max(most_room, room);
  // Past one byte of need, narrow counters would leave the support rule blind.
  const int need = problem.matrix->words() > 4 ? context.incumbent.to_beat + 1 - size : 0;
  at_width(*problem.matrix, std::max(most_room + 2, need),
           [&](auto width) { search_at<width()>(problem, size, context, packed); });
}

inline void search_once(const Subproblem& problem, SearchContext& context) {
  context.scratch.chosen = problem.chosen;
  context.scratch.chosen.resize(problem.chosen.size() + problem.matrix->size());
  context.scratch.packings_in_use = 0;
  const int size = static_cast<int>(problem.chosen.size());
  if (size > context.incumbent.to_beat) context.found(problem.chosen);
  context.meter.work += 50 + 20 * problem.matrix->words();
  search_from(problem, size, context, false);
  // The open nodes now share these matrices.
  if (!context.handed_over.empty()) context.scratch.packings.clear();
  if (context.order == SearchContext::Order::abandon) context.handed_over.clear();
}

inline bool search(const Subproblem& problem, SearchContext& context) {
  using Order = SearchContext::Order;
  assert(context.handed_over.empty());
  context.order = Order::proceed;
  context.next_poll = 0;
  search_once(problem, context);
  std::vector<Subproblem> open;  // The deepest last.
  for (;;) {
    if (context.order == Order::unwind) {
      std::move(context.handed_over.rbegin(), context.handed_over.rend(), std::back_inserter(open));
      context.handed_over.clear();
      context.order = Order::proceed;
    }
    if (open.empty() || context.order != Order::proceed) break;
    const Subproblem next = std::move(open.back());
    open.pop_back();
    search_once(next, context);
  }
  if (context.order == Order::hand_over) {
    std::move(open.rbegin(), open.rend(), std::back_inserter(context.handed_over));
  }
  return context.order == Order::proceed;
}

}  // namespace seesaw::engine::SEESAW_ISA
