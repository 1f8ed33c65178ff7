#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <vector>

#include "graph/bit_matrix.hpp"
#include "seesaw/bound.hpp"

namespace seesaw {

/// What the caller of a bound wants back.
enum class BoundGoal {
  branching_set,  ///< Stop when the budget is spent.
  all_groups,     ///< Go on past the budget, unless the node is pruned, and list the groups.
  value,          ///< No budget, and Algorithms 1 to 4 exactly as printed.
};

/// A set of candidates of which at most `cap` can join S.
template <int Words>
struct Group {
  BitSet<Words> vertices;
  int size = 0;
  int cap = 0;
};

struct BoundCounters {
  std::uint64_t calls = 0;
  std::uint64_t prunes = 0;
  std::uint64_t colour_classes = 0;
  std::uint64_t parts = 0;
  std::uint64_t rule_1_vertices = 0;
  std::uint64_t rule_2_vertices = 0;
};

/// The exchange between a host and a bound: the node, and the cover built for it.
struct Node::State {
  static constexpr int unlimited = std::numeric_limits<int>::max() / 2;

  // Set by the caller.
  int k = 1;
  BoundGoal goal = BoundGoal::branching_set;
  bool parts_by_slack = false;  ///< The partition bound's order; otherwise that of `members`.
  bool reverse_ties = false;    ///< Among equal sort keys, the last candidate comes first.
  const BitMatrix* matrix = nullptr;
  const int* slack = nullptr;
  std::span<const Vertex> members;
  std::span<const Vertex> candidates;
  /// The numerator of a candidate's sort key is degree_base - degrees[v] + slack[v]. Without
  /// degrees it is the number of candidates not adjacent to v, itself included.
  const int* degrees = nullptr;
  int degree_base = 0;
  std::function<void(int)> spend = [](int) {};  ///< Is told of long work; may throw.

  // The cover.
  int budget = 0;
  int uncovered_count = 0;
  BitWord uncovered_words[most_bit_vertices / 64] = {};
  std::span<const Vertex> order;  ///< The candidates, those best left to the budget first.
  struct ListedGroup {
    int size;
    int cap;
  };
  std::vector<ListedGroup> groups;  ///< Kept unless the goal is a branching set.
  std::vector<Vertex> grouped;      ///< The vertices of `groups`, then scratch space.
  BoundCounters counters;

  template <int Words>
  BitSet<Words>& uncovered() {
    return BitSet<Words>::at(uncovered_words);
  }

  /// Runs `bound` on the candidates, given as a list and as a row of bits. False if it prunes.
  bool survives(Bound& bound, std::span<const Vertex> list, std::span<const BitWord> set,
                int allowed) {
    candidates = order = list;
    std::copy(set.begin(), set.end(), uncovered_words);
    uncovered_count = static_cast<int>(list.size());
    budget = allowed;
    groups.clear();
    if (grouped.size() < list.size()) grouped.resize(matrix->vertex_count());
    Node node(*this);
    bound.apply(node);
    ++counters.calls;
    counters.prunes += pruned() ? 1 : 0;
    return !pruned();
  }

  bool pruned() const { return uncovered_count <= budget; }

  /// Whether another group is of use.
  bool open() const {
    return uncovered_count > std::max(budget, 0) &&
           (budget > 0 || goal != BoundGoal::branching_set);
  }

  /// The largest cap that the next group should have.
  int limit() const { return budget > 0 ? budget : unlimited; }

  /// Where the next group's vertices are listed.
  Vertex* next_list() { return grouped.data() + (candidates.size() - uncovered_count); }

  /// Books a group whose vertices are already at next_list().
  void book(int size, int cap) {
    uncovered_count -= size;
    budget -= cap;
    if (goal != BoundGoal::branching_set) groups.push_back({size, cap});
  }

  /// Covers a group whose vertices are already at next_list().
  template <int Words>
  void take_listed(const Group<Words>& group) {
    uncovered<Words>() -= group.vertices;
    book(group.size, group.cap);
    pace<Words>();
  }

  template <int Words>
  void take(const Group<Words>& group) {
    if (goal != BoundGoal::branching_set) group.vertices.list(next_list());
    take_listed(group);
  }

  /// Covers a group, or as many of its vertices as the budget buys if it costs too much.
  template <int Words>
  void take_within_budget(const Group<Words>& group) {
    if (group.cap <= budget || goal != BoundGoal::branching_set) return take(group);
    Group<Words> affordable{{}, budget, budget};
    int wanted = budget;
    for (const Vertex* v = order.data(); wanted > 0; ++v) {
      if (!group.vertices.contains(*v)) continue;
      affordable.vertices.insert(*v);
      --wanted;
    }
    take(affordable);
  }

  /// On narrow matrices a whole call is short, and the host checks in between calls.
  template <int Words>
  void pace() const {
    if constexpr (Words > 8) spend(2 * Words);
  }

  /// The uncovered candidates in `order`, valid until the next node.
  template <int Words>
  std::span<const Vertex> list_uncovered() {
    Vertex* const first = next_list();
    const Vertex* const last = first + uncovered_count;
    const BitSet<Words>& rest = uncovered<Words>();
    const Vertex* next = order.data();
    for (Vertex* end = first; end != last; ++next) {
      *end = *next;
      end += rest.contains(*next) ? 1 : 0;
    }
    return {first, last};
  }

  /// Those of them that are left when the rest of the budget has covered the first few.
  std::span<const Vertex> branching_set() {
    return list_uncovered<most_bit_vertices / 64>().subspan(std::min(budget, uncovered_count));
  }
};

/// Base of the built-in bounds, which define `template <int Words> void cover(Node::State&)`.
template <class Derived>
class BitParallelBound : public Bound {
 public:
  void apply(Node& node) final {
    Node::State& state = node.state();
    if (!state.open()) return;
    with_width(state.matrix->vertex_count(),
               [&]<int Words>() { static_cast<Derived*>(this)->template cover<Words>(state); });
  }
};

}  // namespace seesaw
