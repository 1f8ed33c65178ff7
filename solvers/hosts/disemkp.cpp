// DiseMKP (Jiang, Xu, Zheng, Wang and Zhou, 2023): multiway search over the bound's branching set,
// for ever longer suffixes of the peeling order.

#include <algorithm>

#include "solvers/hosts/heuristics.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/hosts/partial_solution.hpp"
#include "solvers/hosts/sparse_search.hpp"

namespace seesaw {
namespace {

void search(HostContext& context, const Subgraph& subgraph, int member_count);

template <int Words>
class DiseMkpSearch {
 public:
  using Set = BitSet<Words>;

  DiseMkpSearch(HostContext& context, const Subgraph& subgraph, int member_count)
      : context_(context),
        rows_(subgraph.matrix.rows<Words>()),
        solution_(context, subgraph, member_count),
        lists_(subgraph.matrix.vertex_count()) {}

  /// With no members yet, vertex 0 is the root. Otherwise this is a narrowed copy of a node.
  void run() {
    const bool at_root = solution_.size() == 0;
    Set candidates = solution_.non_members();
    if (at_root) candidates = solution_.push(0, candidates);
    std::span<Vertex> list(lists_.data(), candidates.list(lists_.data()));
    if (at_root) list = drop_poor_partners(list, candidates);
    open_node(list, candidates);
    while (!frames_.empty() && !context_.reached_ceiling()) {
      if (frames_.back().next == frames_.back().end) {
        frames_.pop_back();
        if (frames_.empty()) return;
        solution_.pop();
        context_.leave();
      } else if (!open_child(frames_.back())) {
        solution_.pop();
      }
    }
  }

 private:
  /// A node's stretch of `lists_`: the covered candidates, the branches tried, and those to come.
  struct Frame {
    Set allowed;  ///< The candidates before `next`.
    std::size_t begin;
    std::size_t next;
    std::size_t end;
  };

  /// Adds the next branch to S. True if that leaves a frame to branch on.
  bool open_child(Frame& frame) {
    ++context_.meter.nodes;
    context_.meter.spend(64 * Words);
    const std::size_t position = frame.next++;
    Set candidates = solution_.push(lists_[position], frame.allowed);
    frame.allowed.insert(lists_[position]);
    const int surplus = candidates.size() - solution_.budget();
    if (surplus <= 0 || !context_.enter(surplus)) return false;
    if (lists_.size() < 2 * frame.end) lists_.resize(4 * frame.end);
    Vertex* const first = lists_.data() + frame.end;
    Vertex* last = first;
    for (const Vertex v : std::span(lists_.data() + frame.begin, position - frame.begin)) {
      *last = v;
      last += candidates.contains(v) ? 1 : 0;
    }
    std::span<Vertex> list(first, last);
    if (solution_.size() <= 2) list = drop_poor_partners(list, candidates);
    if (open_node(list, candidates)) return true;
    context_.leave();
    return false;
  }

  /// The pair rule with the newest member, in one pass from the end of the list.
  std::span<Vertex> drop_poor_partners(std::span<Vertex> list, Set& candidates) {
    const Vertex u = solution_.newest();
    Set shared = candidates & rows_[u];
    const int too_few = solution_.budget() - solution_.slack(u);
    for (auto next = list.rbegin(); next != list.rend(); ++next) {
      const Vertex v = *next;
      const int counted_twice = rows_[u].contains(v) ? 0 : 1;
      if (solution_.slack(v) + shared.count_common(rows_[v]) - counted_twice > too_few) continue;
      shared.erase(v);
      candidates.erase(v);
      ++context_.counters.pair_rule_vertices;
    }
    context_.meter.spend(list.size() * Words);
    const auto dropped = [&](Vertex v) { return !candidates.contains(v); };
    return {list.begin(), std::remove_if(list.begin(), list.end(), dropped)};
  }

  /// True if the node leaves a frame to branch on.
  bool open_node(std::span<Vertex> list, const Set& candidates) {
    if (std::ssize(list) <= solution_.budget()) return false;
    if (solution_.budget() == 0) {
      solution_.record_with(list.first(1));
      return false;
    }
    if (solution_.worth_narrowing(static_cast<int>(list.size()))) {
      search(context_, solution_.narrowed(list), solution_.size());
      return false;
    }
    if (!solution_.survives_bound(list, candidates.words)) return false;

    // The covered candidates are swapped to the front, as in DiseMKP itself. That shuffles the
    // others, and its tree sizes depend on it. A bound that sorts supplies its own order.
    Node::State& node = context_.node;
    const Set& uncovered = node.uncovered<Words>();
    std::size_t covered = 0;
    for (Vertex& place : list) {
      const bool moves = !uncovered.contains(place);
      std::swap(place, moves ? list[covered] : place);
      covered += moves ? 1 : 0;
    }
    if (node.order.data() != list.data()) {
      const auto sorted = node.list_uncovered<Words>();
      std::copy(sorted.begin(), sorted.end(), list.begin() + covered);
    }
    covered += node.budget;
    const auto begin = static_cast<std::size_t>(list.data() - lists_.data());
    frames_.push_back({candidates - uncovered, begin, begin + covered, begin + list.size()});
    for (const Vertex v : list.first(covered).last(node.budget)) frames_.back().allowed.insert(v);
    return true;
  }

  HostContext& context_;
  const Set* rows_;
  PartialSolution<Words> solution_;
  std::vector<Vertex> lists_;
  std::vector<Frame> frames_;
};

void search(HostContext& context, const Subgraph& subgraph, int member_count) {
  with_width(subgraph.matrix.vertex_count(),
             [&]<int Words>() { DiseMkpSearch<Words>(context, subgraph, member_count).run(); });
}

void search_suffixes(HostContext& context, ReducedGraph& reduced) {
  reduced.tighten();
  SubgraphBuilder builder(context, reduced);
  SparseSearch sparse(context, reduced);
  int suffix_size = 0;
  for (Vertex root = reduced.number_limit(); root-- > 0 && reduced.size() > context.lower_bound;) {
    if (!reduced.contains(root) || ++suffix_size <= context.lower_bound) continue;
    // Without its root a k-plex of this suffix lies in the last one, so each root gains at most 1.
    context.ceiling = context.lower_bound + 1;
    context.prove(context.ceiling + static_cast<int>(root));
    const auto degree = static_cast<int>(reduced.arcs_from(root, root + 1).size());
    if (!context.enter(degree + context.k - context.lower_bound)) continue;
    if (const auto vertices = builder.neighbourhood(root, root + 1)) {
      ++context.meter.nodes;
      if (std::ssize(*vertices) > context.lower_bound) search(context, builder.build(*vertices), 0);
    } else {
      sparse.improve(root, root + 1);
    }
    context.leave_root();
    reduced.tighten();
  }
}

}  // namespace

void run_disemkp(HostContext& context) {
  ForwardGraph core = forward_core(context, peel_and_record(context));
  ReducedGraph reduced(context, std::move(core));
  context.search([&] { search_suffixes(context, reduced); });
}

}  // namespace seesaw
