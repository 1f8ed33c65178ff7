#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "solvers/hosts/node_view.hpp"

namespace seesaw {

/// The current node of kPlexS's or KPLEX's binary search, kept at the fixed point of the degree
/// rule and, on request, the pair rule. The pair rule deletes edges from the subgraph's matrix.
template <int Words>
class ReducedNode {
 public:
  using Set = BitSet<Words>;

  ReducedNode(HostContext& context, Subgraph& subgraph, int member_count)
      : context_(context),
        rows_(subgraph.matrix.rows<Words>()),
        solution_(context, subgraph, member_count),
        candidates_(solution_.non_members()),
        view_(context, solution_, candidates_.words) {}

  NodeView& view() { return view_; }

  /// The candidates beyond those that the budget covers.
  int surplus() const { return candidates_.size() - solution_.budget(); }

  [[gnu::noinline]] void include(Vertex v) {
    undo_.push_back({candidates_, deleted_edges_.size()});
    candidates_ = solution_.push(v, candidates_);
  }

  /// Undoes the latest include() and all since, and drops that vertex from the candidates.
  void exclude_newest() {
    candidates_ = undo_.back().candidates;
    candidates_.erase(solution_.newest());
    for (; deleted_edges_.size() > undo_.back().deleted_edges; deleted_edges_.pop_back()) {
      const auto [u, v] = deleted_edges_.back();
      rows_[u].insert(v);
      rows_[v].insert(u);
    }
    undo_.pop_back();
    solution_.pop();
  }

  /// False if no better k-plex is left.
  [[gnu::noinline]] bool reduce(bool with_pair_rule) {
    solution_.record_if_better();
    while (apply_degree_rule()) {
      if (!with_pair_rule) return true;
      if (!members_can_pair()) return false;
      if (!drop_poor_partners() && !delete_poor_edges()) return true;
    }
    return false;
  }

 private:
  struct Undo {
    Set candidates;
    std::size_t deleted_edges;
  };

  /// A k-plex with v has at most k vertices besides v's neighbours.
  bool apply_degree_rule() {
    const int too_few = context_.lower_bound - context_.k;
    int* const degrees = view_.degrees_.data();
    view_.count_ = candidates_.size();
    while (view_.count_ > solution_.budget()) {
      context_.meter.spend(view_.size() * (Words + 4));
      const Set live = candidates_ | solution_.member_set();
      int least = most_bit_vertices;
      for (const Vertex v : solution_.members()) {
        least = std::min(least, degrees[v] = live.count_common(rows_[v]));
      }
      if (least <= too_few) return false;
      Vertex* end = view_.list_.data();
      candidates_.for_each([&](Vertex v) {
        *end++ = v;
        least = std::min(least, degrees[v] = live.count_common(rows_[v]));
      });
      view_.least_degree_ = least;
      if (least > too_few) return true;
      drop_candidates(context_.counters.degree_rule_vertices,
                      [&](Vertex v) { return degrees[v] <= too_few; });
    }
    return false;
  }

  template <class Doomed>
  bool drop_candidates(std::uint64_t& counter, Doomed doomed) {
    for (int i = 0; i < Words; ++i) {
      BitWord lost = 0;
      for (BitWord rest = candidates_.words[i]; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        lost |= BitWord{doomed(64 * i + bit)} << bit;
      }
      candidates_.words[i] &= ~lost;
    }
    const int lost = view_.count_ - candidates_.size();
    view_.count_ -= lost;
    counter += lost;
    return lost > 0;
  }

  // The pair rule. With u and v, S gains at most their common neighbours in C and, of each one's
  // non-neighbours, its slack. A candidate that is not adjacent to the other counts in both slacks.

  bool members_can_pair() {
    const std::span<const Vertex> members = solution_.members();
    for (std::size_t i = 1; i < members.size(); ++i) {
      const Set shared = candidates_ & rows_[members[i]];
      const int too_few = solution_.budget() - solution_.slack(members[i]);
      for (const Vertex v : members.first(i)) {
        if (solution_.slack(v) + shared.count_common(rows_[v]) <= too_few) return false;
      }
      context_.meter.spend(i * Words);
    }
    return true;
  }

  bool drop_poor_partners() {
    bool dropped = false;
    for (const Vertex u : solution_.members()) {
      const Set row = rows_[u];
      const Set shared = candidates_ & row;
      const int too_few = solution_.budget() - solution_.slack(u);
      context_.meter.spend(view_.count_ * (Words + 2));
      dropped |= drop_candidates(context_.counters.pair_rule_vertices, [&](Vertex v) {
        return solution_.slack(v) + shared.count_common(rows_[v]) - !row.contains(v) <= too_few;
      });
    }
    return dropped;
  }

  /// Deleting the edge of a pair that no better k-plex contains leaves every better one intact.
  bool delete_poor_edges() {
    const std::size_t before = deleted_edges_.size();
    Set later = candidates_;
    for (auto next = view_.candidates().rbegin(); next != view_.candidates().rend(); ++next) {
      const Vertex u = *next;
      later.erase(u);
      Set shared = candidates_ & rows_[u];
      const int too_few = solution_.budget() - solution_.slack(u);
      const Set partners = later & shared;
      context_.meter.spend((partners.size() + 4) * (Words + 2));
      partners.for_each([&](Vertex v) {
        if (solution_.slack(v) + shared.count_common(rows_[v]) > too_few) return;
        shared.erase(v);
        rows_[u].erase(v);
        rows_[v].erase(u);
        deleted_edges_.emplace_back(u, v);
      });
    }
    context_.counters.pair_rule_edges += deleted_edges_.size() - before;
    return deleted_edges_.size() > before;
  }

  HostContext& context_;
  Set* rows_;
  PartialSolution<Words> solution_;
  Set candidates_;
  NodeView view_;
  std::vector<Undo> undo_;
  std::vector<Edge> deleted_edges_;
};

}  // namespace seesaw
