#pragma once

#include <algorithm>
#include <vector>

#include "bounds/key_sort.hpp"
#include "bounds/node_state.hpp"

namespace seesaw {

/// How much of the paper's Section 3 a colour class uses.
enum class ClassStrength {
  gcb,      ///< An independent set I, capped at min(|I|, k).
  tisub,    ///< Capped by Lemma 1.
  relaxed,  ///< And enlarged by Rules 1 and 2.
};

/// Memory that a colouring bound keeps between nodes.
struct ColouringScratch {
  KeySort sorter;
  std::vector<BitWord> masks;
  std::vector<int> key_scale;  ///< By slack.

  void prepare(const Node::State& node) {
    sorter.reserve(node.matrix->vertex_count());
    const std::size_t words = std::size_t{2} * (node.k + 1) * node.matrix->words();
    if (masks.size() < words) masks.resize(words);
    // 420 / (slack - 1) is exact up to a slack of 8, and keeps every key below 2^23.
    while (std::ssize(key_scale) <= node.k) {
      const int spare_slack = static_cast<int>(key_scale.size()) - 1;
      key_scale.push_back(spare_slack < 1 ? 1 : std::max(1, 420 / spare_slack));
    }
  }
};

/// Returns the first vertex of `set` in a list, and moves `next` past it. There must be one.
template <int Words>
[[gnu::always_inline]] inline Vertex scan_to_member(const Vertex*& next, const BitSet<Words>& set) {
  while (!set.contains(*next)) ++next;
  return *next++;
}

/// Visits a maximal independent set of `available`, chosen greedily along a list from `next`.
template <int Words, class Visit>
[[gnu::always_inline]] inline void pick_independent_set(const BitSet<Words>* rows,
                                                        const Vertex* next, BitSet<Words> available,
                                                        Visit visit) {
  do {
    const Vertex v = scan_to_member(next, available);
    visit(v);
    available.erase(v);
    available -= rows[v];
  } while (!available.empty());
}

/// TryColor (Algorithm 2) on the uncovered candidates of one node. `FixedK` is k, or 0 for any.
template <int Words, int FixedK>
class ColourClasses {
 public:
  using Set = BitSet<Words>;

  ColourClasses(Node::State& node, ColouringScratch& scratch, ClassStrength strength)
      : node_(node), rows_(node.matrix->rows<Words>()), strength_(strength) {
    scratch.prepare(node);
    slack_at_least_ = &Set::at(scratch.masks.data());
    neighbours_above_ = slack_at_least_ + k() + 2;
    sort_candidates(scratch);
    first_uncovered_ = node.order.data();
  }

  /// Builds the next class, with a cap of at most node.limit(), and lists it at node.next_list().
  [[gnu::always_inline]] const Group<Words>& build() {
    scan_to_member(first_uncovered_, node_.uncovered<Words>());
    --first_uncovered_;
    list_ = node_.next_list();
    class_ = {};
    std::fill_n(neighbours_above_, FixedK, Set{});
    pick_independent_set(rows_, first_uncovered_, affordable(), [&](Vertex v) { add(v); });
    // Lemma 1: if j vertices of an independent set join S, each of them needs a slack of j.
    class_.cap = 1;
    for (int j = 2; j <= depth(); ++j) {
      class_.cap += class_.vertices.count_common(slack_at_least_[j]) >= j ? 1 : 0;
    }
    independent_size_ = class_.size;
    if (strength_ == ClassStrength::relaxed) apply_rule_1();
    size_after_rule_1_ = class_.size;
    if (strength_ == ClassStrength::relaxed) apply_rule_2();
    return class_;
  }

  /// Covers the class built last.
  void take() {
    node_.take_listed(class_);
    ++node_.counters.colour_classes;
    node_.counters.rule_1_vertices += size_after_rule_1_ - independent_size_;
    node_.counters.rule_2_vertices += class_.size - size_after_rule_1_;
  }

 private:
  int k() const { return FixedK > 0 ? FixedK : node_.k; }

  /// At least any cap that the class can have. A constant is faster where it is small.
  int depth() const { return FixedK > 0 ? FixedK : std::min(node_.k, class_.size); }

  /// Orders the candidates by non-neighbours over spare slack, and fills the slack masks.
  void sort_candidates(ColouringScratch& scratch) {
    constexpr int no_spare_slack = 1 << 23;
    const std::span<const Vertex> list = node_.candidates;
    const Set candidates = node_.uncovered<Words>();
    const int* const slacks = node_.slack;
    const int* const scale = scratch.key_scale.data();
    std::int32_t* key = scratch.sorter.keys();
    Set* const levels = slack_at_least_;
    std::fill_n(levels, k() + 2, Set{});
    const auto set_keys = [&](auto non_neighbours) {
      for (const Vertex v : list) {
        const int slack = slacks[v];
        const int missing = non_neighbours(v, slack);
        levels[slack].insert(v);
        *key++ = missing * scale[slack] + ((slack == 1) & (missing > 0)) * no_spare_slack;
      }
    };
    if (node_.goal == BoundGoal::value) {
      set_keys([](Vertex, int) { return 0; });
    } else if (const int* const degrees = node_.degrees) {
      set_keys([=, base = node_.degree_base](Vertex v, int s) { return base - degrees[v] + s; });
    } else {
      const auto size = static_cast<int>(list.size());
      set_keys([&](Vertex v, int) { return size - candidates.count_common(rows_[v]); });
    }
    node_.order = scratch.sorter.sort(list, node_.reverse_ties);
    // GCB knows nothing of slack, which is to give every candidate the most.
    if (strength_ == ClassStrength::gcb) levels[k()] = candidates;
    for (int slack = k() - 1; slack > 0; --slack) levels[slack] |= levels[slack + 1];
  }

  /// A cap above the limit needs more than `limit` vertices with a slack above it, so only the
  /// first `limit` of those are offered.
  Set affordable() const {
    const Set& uncovered = node_.uncovered<Words>();
    const int limit = node_.limit();
    if (limit >= k()) return uncovered;
    const Set roomy = uncovered & slack_at_least_[limit + 1];
    if (roomy.size() <= limit) return uncovered;
    Set offered = uncovered - roomy;
    const Vertex* next = first_uncovered_;
    for (int taken = 0; taken < limit; ++taken) offered.insert(scan_to_member(next, roomy));
    return offered;
  }

  // Rule 1: a vertex that is neither loose nor in conflict is adjacent to none of the class and has
  // a slack within the cap, so with it at most `cap` join. The others number at most `cap`.
  [[gnu::always_inline]] void apply_rule_1() {
    const int cap = class_.cap;
    Set plain = class_.vertices - slack_at_least_[cap + 1];
    int places = cap - class_.vertices.count_common(slack_at_least_[cap + 1]);
    Set eligible = node_.uncovered<Words>() - class_.vertices - neighbours_above_[cap - 1];
    // The authors' code leaves the vertices of smaller slack to Rule 2.
    if (node_.goal != BoundGoal::value) eligible &= slack_at_least_[cap];
    for (const Vertex* next = first_uncovered_; places > 0 && !eligible.empty();) {
      const Vertex v = scan_to_member(next, eligible);
      eligible.erase(v);
      const int cost = 1 + plain.count_common(rows_[v]);
      if (cost > places) continue;
      places -= cost;
      plain -= rows_[v];
      add(v);
      eligible -= neighbours_above_[cap - 1];
    }
  }

  // Rule 2: with v, at most slack(v) of its non-neighbours join, itself included, so v may enter
  // if it has at most cap - slack(v) neighbours in the class. It must come after Rule 1.
  [[gnu::always_inline]] void apply_rule_2() {
    const int cap = class_.cap;
    Set eligible = node_.uncovered<Words>() - slack_at_least_[cap];
    for (const Vertex* next = first_uncovered_;; add(scan_to_member(next, eligible))) {
      eligible -= class_.vertices;
      for (int slack = 1; slack < (FixedK == 2 ? 2 : cap); ++slack) {
        eligible -= slack_at_least_[slack] & neighbours_above_[cap - slack];
      }
      if (eligible.empty()) return;
    }
  }

  [[gnu::always_inline]] void add(Vertex v) {
    class_.vertices.insert(v);
    list_[class_.size++] = v;
    if (strength_ != ClassStrength::relaxed) return;
    if (FixedK == 0 && class_.size <= k()) neighbours_above_[class_.size - 1] = {};
    const Set row = rows_[v];
    for (int count = depth() - 1; count > 0; --count) {
      neighbours_above_[count] |= neighbours_above_[count - 1] & row;
    }
    neighbours_above_[0] |= row;
    node_.pace<Words>();
  }

  Node::State& node_;
  const Set* rows_;
  ClassStrength strength_;
  Set* slack_at_least_ = nullptr;    ///< [s]: the candidates with a slack of s or more.
  Set* neighbours_above_ = nullptr;  ///< [c]: the vertices with over c neighbours in the class.
  const Vertex* first_uncovered_ = nullptr;
  Group<Words> class_{};
  Vertex* list_ = nullptr;
  int independent_size_ = 0;
  int size_after_rule_1_ = 0;
};

}  // namespace seesaw
