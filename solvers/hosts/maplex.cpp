// Maplex (Zhou, Hu, Xiao and Fu, 2021): one multiway search of the whole reduced graph, in the
// order of the bound's groups.

#include <algorithm>
#include <type_traits>
#include <utility>

#include "solvers/hosts/decomposition.hpp"
#include "solvers/hosts/heuristics.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/hosts/partial_solution.hpp"

namespace seesaw {
namespace {

/// Degrees in the graph where the search began, by which Relax-Maplex sorts candidates.
struct StartingDegrees {
  int vertex_count;
  std::vector<int> degrees;
};

/// Searches below a node, on a copy with only its members and candidates.
void search_narrowed(HostContext& context, const SolutionBase& solution,
                     std::span<const Vertex> candidates, const StartingDegrees& start);

template <int Words>
class MaplexSearch {
 public:
  using Set = BitSet<Words>;

  MaplexSearch(HostContext& context, const Subgraph& subgraph, int member_count,
               const StartingDegrees& start)
      : context_(context),
        start_(start),
        rows_(subgraph.matrix.rows<Words>()),
        solution_(context, subgraph, member_count),
        list_(subgraph.matrix.vertex_count() + 1) {}

  /// Searches below the node that the subgraph describes, or below its child with vertex 0.
  void run(bool with_root) {
    Set candidates = solution_.non_members();
    if (with_root) candidates = solution_.push(0, candidates);
    if (!open_node(candidates, candidates.list(list_.data()) - list_.data())) return;
    while (!frames_.empty()) {
      if (next_child()) continue;
      groups_.resize(frames_.back().first_group);
      frames_.pop_back();
      if (frames_.empty()) return;
      solution_.pop();
      context_.leave();
    }
  }

 private:
  /// A candidate, in its group.
  struct Entry {
    Vertex vertex;
    int label;  ///< At most so many of the candidates up to this one can join S.
    std::uint32_t group;
  };
  /// On wide rows a set for each group of each open node could fill the memory.
  static constexpr bool groups_as_sets = Words <= 17;
  struct CappedGroup {
    std::conditional_t<groups_as_sets, Set, BitSet<1>> vertices;
    int cap;
  };
  struct Frame {
    Set candidates;
    std::size_t begin;
    std::size_t first_group;
    int count;
  };

  /// Branches on the newest node's last candidate. False if the node is exhausted.
  bool next_child() {
    Frame& frame = frames_.back();
    const int budget = solution_.budget();
    const Entry* const entries = entries_.data() + frame.begin;
    if (frame.count <= budget || entries[frame.count - 1].label <= budget) return false;
    if (solution_.size() == 0) context_.prove(entries[frame.count - 1].label);
    const int earlier = --frame.count;
    const Vertex v = entries[earlier].vertex;
    frame.candidates.erase(v);
    context_.meter.spend(4 * earlier + 16 * Words);
    if (solution_.slack(v) + neighbours_that_can_join(v, frame) <= budget) {
      ++context_.counters.look_ahead_vertices;
      return true;
    }

    ++context_.meter.nodes;
    Set candidates = solution_.push(v, frame.candidates);
    solution_.record_if_better();
    const int surplus = candidates.size() - solution_.budget();
    if (surplus > 0 && context_.enter(surplus)) {
      Vertex* end = list_.data();
      for (int i = 0; i < earlier; ++i) {
        *end = entries[i].vertex;
        end += candidates.contains(*end) ? 1 : 0;
      }
      const int count = drop_poor_partners(candidates, end);
      if (open_node(candidates, count)) return true;
      context_.leave();
    }
    solution_.pop();
    return true;
  }

  /// The look-ahead: besides slack(v) non-neighbours, v brings at most a cap from each group.
  int neighbours_that_can_join(Vertex v, const Frame& frame) const {
    const Set neighbours = rows_[v] & frame.candidates;
    const Entry* entry = entries_.data() + frame.begin;
    const Entry* const end = entry + frame.count;
    const CappedGroup* const groups = groups_.data() + frame.first_group;
    int total = 0;
    for (std::uint32_t group = 0; group <= end->group; ++group) {
      int count = 0;
      if constexpr (groups_as_sets) {
        count = neighbours.count_common(groups[group].vertices);
      } else {
        for (; entry != end && entry->group == group; ++entry) {
          count += neighbours.contains(entry->vertex) ? 1 : 0;
        }
      }
      total += std::min(count, groups[group].cap);
    }
    return total;
  }

  /// A k-plex with both v and the newest member has at most 2k vertices besides their common
  /// neighbours, and 2 fewer if they are not adjacent. Returns the number of candidates left.
  int drop_poor_partners(Set& candidates, const Vertex* end) {
    const Set row = rows_[solution_.newest()];
    Set shared = (candidates | solution_.member_set()) & row;
    const int too_few = context_.lower_bound - 2 * context_.k;
    // On wide rows most candidates have no common neighbour at all, which is cheaper to see.
    constexpr bool wide = Words > 17;
    Set within_two_hops{};
    if constexpr (wide) shared.for_each([&](Vertex u) { within_two_hops |= rows_[u]; });
    Vertex* kept = list_.data();
    for (const Vertex* next = kept; next != end; ++next) {
      const Vertex v = *next;
      const int common = wide && !within_two_hops.contains(v) ? 0 : shared.count_common(rows_[v]);
      if (common + (row.contains(v) ? 0 : -2) > too_few) {
        *kept++ = v;
      } else {
        shared.erase(v);
        candidates.erase(v);
      }
    }
    context_.counters.pair_rule_vertices += end - kept;
    context_.meter.spend((end - list_.data()) * Words);
    return static_cast<int>(kept - list_.data());
  }

  /// Bounds the node whose candidates are in `list_`. True if that leaves a frame to branch on.
  bool open_node(const Set& candidates, int count) {
    if (count <= solution_.budget()) return false;
    const std::span<const Vertex> list(list_.data(), count);
    if (solution_.worth_narrowing(count)) {
      search_narrowed(context_, solution_, list, start_);
      return false;
    }
    Node::State& node = context_.node;
    node.degrees = start_.degrees.data();
    node.degree_base = start_.vertex_count + solution_.size() - context_.k;
    if (!solution_.survives_bound(list, candidates.words)) return false;

    push_frame(candidates, count);
    return true;
  }

  /// Lists the candidates group by group, each uncovered one as a group of its own.
  void push_frame(const Set& candidates, int count) {
    const std::size_t begin = frames_.empty() ? 0 : frames_.back().begin + frames_.back().count;
    if (entries_.size() < begin + count) entries_.resize(begin + count);
    frames_.push_back({candidates, begin, groups_.size(), count});
    Entry* entry = entries_.data() + begin;
    std::uint32_t group = 0;
    int label = 0;
    const auto add_group = [&](const Vertex* vertices, int size, int cap) {
      CappedGroup capped{{}, cap};
      for (int i = 0; i < size; ++i) {
        *entry++ = {vertices[i], label + std::min(i + 1, cap), group};
        if constexpr (groups_as_sets) capped.vertices.insert(vertices[i]);
      }
      groups_.push_back(capped);
      ++group;
      label += cap;
    };
    Node::State& node = context_.node;
    const Vertex* grouped = node.grouped.data();
    for (const auto [size, cap] : node.groups)
      add_group(std::exchange(grouped, grouped + size), size, cap);
    for (const Vertex& v : node.list_uncovered<Words>()) add_group(&v, 1, 1);
  }

  HostContext& context_;
  const StartingDegrees& start_;
  const Set* rows_;
  PartialSolution<Words> solution_;
  std::vector<Vertex> list_;
  std::vector<Entry> entries_;
  std::vector<CappedGroup> groups_;
  std::vector<Frame> frames_;
};

[[gnu::noinline]] void search_subgraph(HostContext& context, const Subgraph& subgraph,
                                       int member_count, const StartingDegrees& start,
                                       bool with_root) {
  with_width(subgraph.matrix.vertex_count(), [&]<int Words>() {
    MaplexSearch<Words>(context, subgraph, member_count, start).run(with_root);
  });
}

[[gnu::noinline]] void search_narrowed(HostContext& context, const SolutionBase& solution,
                                       std::span<const Vertex> candidates,
                                       const StartingDegrees& start) {
  StartingDegrees kept{start.vertex_count, {}};
  for (const Vertex v : solution.members_and(candidates)) kept.degrees.push_back(start.degrees[v]);
  search_subgraph(context, solution.narrowed(candidates), solution.size(), kept, false);
}

void start_search(HostContext& context, const Subgraph& subgraph, bool with_root) {
  ++context.meter.nodes;
  const Vertex n = subgraph.matrix.vertex_count();
  StartingDegrees start{static_cast<int>(n), {}};
  for (Vertex v = 0; v < n; ++v) start.degrees.push_back(subgraph.neighbours_below(v, n));
  search_subgraph(context, subgraph, 0, start, with_root);
}

/// The reduced graph's vertices in reverse peeling order of the reduced graph itself.
std::vector<Vertex> dense_end_first(HostContext& context, ReducedGraph& reduced) {
  DegreeQueue queue(reduced.number_limit(), context.scattered_work());
  for (const Vertex v : reduced.vertices()) queue.insert(v, reduced.arcs(v).size());
  std::vector<Vertex> order(reduced.size());
  for (auto place = order.rbegin(); place != order.rend(); ++place) {
    *place = queue.front(context.scattered_work());
    queue.erase(*place);
    for (const ReducedGraph::Arc arc : reduced.arcs(*place)) {
      if (queue.contains(arc.to)) queue.decrement(arc.to);
    }
  }
  return order;
}

}  // namespace

void run_maplex(HostContext& context) {
  context.node.goal = BoundGoal::all_groups;
  // A child inherits its parent's sorted order. Reversing it among equal keys gives trees like
  // those of the authors' unstable sort; keeping it gives some that are several times larger.
  context.node.reverse_ties = true;
  Peeling peeling = peel_and_record(context);
  extend_along_peeling(context, peeling);
  ForwardGraph core = forward_core(context, peeling);
  peeling = {};
  ReducedGraph reduced(context, std::move(core));
  context.state.begin_search();
  if (reduced.size() <= context.lower_bound) return;
  if (reduced.size() <= static_cast<int>(context.matrix_limit)) {
    const std::vector<Vertex> order = dense_end_first(context, reduced);
    const Subgraph whole = SubgraphBuilder(context, reduced).build(order);
    context.search([&] { start_search(context, whole, false); });
  } else {
    const RootSearch around_root = [](HostContext& shared, Subgraph& subgraph) {
      start_search(shared, subgraph, true);
    };
    context.search([&] { search_by_roots(context, reduced, around_root); });
  }
}

}  // namespace seesaw
