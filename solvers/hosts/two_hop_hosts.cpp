// kPlexS (Chang, Xu and Strash, 2022) and KPLEX (Wang, Zhou, Luo and Xiao, 2023): one binary
// search with two ways of choosing the vertex to branch on.

#include <algorithm>
#include <optional>
#include <utility>

#include "solvers/hosts/decomposition.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/hosts/reduced_node.hpp"

namespace seesaw {
namespace {

struct Choice {
  Vertex vertex;
  bool forced;  ///< No better k-plex is lost by never excluding it.
};

/// If v has at most one non-neighbour, a best k-plex can take v in addition to that vertex or in
/// exchange for it or, if that is a member, for one of the member's other non-neighbours.
bool nearly_universal(const NodeView& node, Vertex v) { return node.degree(v) + 2 >= node.size(); }

/// kPlexS works through the bound's branching set, and bounds again only after an inclusion.
class KplexsBranching {
 public:
  static constexpr bool peels_again = false;
  static bool uses_pair_rule(const HostContext& /*context*/) { return true; }

  [[gnu::noinline]] std::optional<Choice> choose(HostContext& context, NodeView& node) {
    ++context.meter.nodes;
    if (!node.needs_branching()) return std::nullopt;
    if (has_no_plan()) {
      for (const Vertex v : node.candidates()) {
        if (!nearly_universal(node, v)) continue;
        ++context.counters.forced_vertices;
        return descend(v);
      }
      if (!node.survives_bound()) return std::nullopt;
      const std::span<const Vertex> set = context.node.branching_set();
      pending_.insert(pending_.end(), set.begin(), set.end());
    }
    while (pending_.size() > begin_) {
      const Vertex v = pending_.back();
      pending_.pop_back();
      if (node.is_candidate(v)) return descend(v);
    }
    return std::nullopt;
  }

  bool has_no_plan() const { return pending_.size() == begin_; }

  /// Returns to the node of the latest choice.
  void ascend() {
    pending_.resize(begin_);
    begin_ = begins_.back();
    begins_.pop_back();
  }

 private:
  Choice descend(Vertex v) {
    const bool last = has_no_plan();
    begins_.push_back(begin_);
    begin_ = pending_.size();
    return {v, last};
  }

  std::vector<Vertex> pending_;  ///< What is left of each node's branching set.
  std::size_t begin_ = 0;        ///< Where the current node's begins.
  std::vector<std::size_t> begins_;
};

/// KPLEX bounds at every node, but branches by a rule of its own.
class KplexBranching {
 public:
  static constexpr bool peels_again = true;
  static bool uses_pair_rule(const HostContext& context) {
    return context.k >= 10 || (context.k >= 3 && context.graph_was_reduced);
  }

  [[gnu::noinline]] std::optional<Choice> choose(HostContext& context, NodeView& node) {
    if (!node.needs_branching()) return std::nullopt;
    ++context.meter.nodes;
    for (const Vertex v : node.candidates()) {
      if (node.degree(v) + context.k + 1 < node.size() || !exchangeable(context.k, node, v))
        continue;
      ++context.counters.forced_vertices;
      return Choice{v, true};
    }
    if (!node.survives_bound()) return std::nullopt;
    if (context.node.uncovered_count == context.node.budget + 1) {
      return Choice{context.node.branching_set().front(), true};
    }
    if (!pending_.empty()) {
      const Vertex next = pop_pending();
      if (node.is_candidate(next)) return Choice{next, false};
    }
    refill(context, node);
    return Choice{pop_pending(), false};
  }

  bool has_no_plan() const { return pending_.empty(); }
  void ascend() { pending_.clear(); }

 private:
  /// For a candidate with at most k non-neighbours: whether some best k-plex contains it.
  static bool exchangeable(int k, const NodeView& node, Vertex v) {
    if (nearly_universal(node, v)) return true;
    if (node.solution().slack(v) < k) return false;
    int others = 0;
    int unsafe = 0;
    Vertex previous = v;
    Vertex last = v;
    node.for_each_non_neighbour(v, [&](Vertex u) {
      if (u == v) return;
      ++others;
      unsafe += node.degree(u) + k < node.size() ? 1 : 0;
      previous = std::exchange(last, u);
    });
    // All but one of them fit any subset of S and C, so v can replace that one.
    if (unsafe <= 1) return true;
    // Of two that are not adjacent, v can replace either, and costs the other nothing more.
    return others == 2 && !node.adjacent(previous, last);
  }

  /// Prefers a non-neighbour of the root that is about to run out of degree or slack. Otherwise
  /// queues a candidate of least degree and its non-neighbours, lowest degree first.
  void refill(const HostContext& context, const NodeView& node) {
    pending_.clear();
    const SolutionBase& solution = node.solution();
    const Vertex root = solution.members().front();
    constexpr Vertex none = ~Vertex{0};
    Vertex best = none;
    node.for_each_non_neighbour(root, [&](Vertex v) {
      const bool critical = int{node.degree(v) + context.k <= context.lower_bound + 1} |
                            (solution.slack(v) == 1) | (solution.slack(root) == 1);
      best = std::min(best, critical ? v : none);
    });
    if (best != none) return pending_.push_back(rank(best, 0));
    for (const Vertex v : node.candidates()) best = std::min(best, rank(v, node.degree(v)));
    node.for_each_non_neighbour(vertex_of(best),
                                [&](Vertex v) { pending_.push_back(rank(v, node.degree(v))); });
  }

  /// Most queues are dropped after a vertex or two, so they are never sorted.
  Vertex pop_pending() {
    Vertex least = pending_.back();
    pending_.pop_back();
    for (Vertex& other : pending_) {
      const Vertex larger = std::max(least, other);
      least = std::min(least, other);
      other = larger;
    }
    return vertex_of(least);
  }

  /// Orders vertices by degree, with ties to the sparse end.
  static Vertex rank(Vertex v, int degree) { return (degree + 1) * most_bit_vertices - 1 - v; }
  static Vertex vertex_of(Vertex rank) { return most_bit_vertices - 1 - rank % most_bit_vertices; }

  std::vector<Vertex> pending_;  ///< Ranks. Inherited by inclusions, discarded by exclusions.
};

/// Searches below a node, on a copy with only its members and candidates.
template <class Branching>
[[gnu::noinline]] void search_narrowed(HostContext& context, const SolutionBase& solution,
                                       std::span<const Vertex> candidates);

struct Inclusion {
  bool forced;
  bool entered;  ///< False if a sample skips it.
  std::uint64_t tree_size;
};

/// Leaves an inclusion's subtree, and returns its size.
std::uint64_t close(HostContext& context, const Inclusion& inclusion) {
  if (context.sampler == nullptr) return context.meter.nodes - inclusion.tree_size;
  if (inclusion.entered) context.leave();
  return context.sampler->typical_subtree();
}

/// Searches below the node whose members are the subgraph's first vertices.
template <class Branching, int Words>
void search_below(HostContext& context, Subgraph& subgraph, int member_count) {
  // A copy on narrower rows repays its cost where the subtree next door was at least this large.
  constexpr std::uint64_t large_subtree = 64;
  ReducedNode<Words> node(context, subgraph, member_count);
  Branching branching;
  const bool with_pair_rule = Branching::uses_pair_rule(context);
  std::vector<Inclusion> path;
  std::uint64_t last_subtree = 0;
  bool alive = node.reduce(false);
  while (!context.reached_ceiling()) {
    if (alive && last_subtree >= large_subtree && branching.has_no_plan() &&
        width_for(node.view().size()) < Words) {
      search_narrowed<Branching>(context, node.view().solution(), node.view().candidates());
      alive = false;
    } else if (const auto choice = alive ? branching.choose(context, node.view()) : std::nullopt) {
      last_subtree /= 2;
      node.include(choice->vertex);
      const bool entered = context.enter(node.surplus());
      path.push_back({choice->forced, entered, context.meter.nodes});
      alive = entered && node.reduce(with_pair_rule);
    } else if (!path.empty()) {
      last_subtree = close(context, path.back());
      node.exclude_newest();
      branching.ascend();
      alive = !path.back().forced && node.reduce(with_pair_rule);
      path.pop_back();
    } else {
      return;
    }
  }
}

template <class Branching>
void search_narrowed(HostContext& context, const SolutionBase& solution,
                     std::span<const Vertex> candidates) {
  Subgraph subgraph = solution.narrowed(candidates);
  with_width(subgraph.matrix.vertex_count(), [&]<int Words>() {
    search_below<Branching, Words>(context, subgraph, solution.size());
  });
}

/// Peels and reduces a subgraph and forces its root in, then searches what is left.
template <class Branching, int Words>
void search_with_root(HostContext& context, Subgraph& subgraph) {
  ReducedNode<Words> node(context, subgraph, 0);
  NodeView& view = node.view();
  if (!node.reduce(false)) return;
  view.record_peeled();
  if (!node.reduce(true) || !view.is_candidate(0)) return;
  if (Branching::peels_again) {
    view.record_peeled();
  } else {
    ++context.meter.nodes;  // kPlexS counts the step that forces the root.
  }
  node.include(0);
  if (node.reduce(true)) search_narrowed<Branching>(context, view.solution(), view.candidates());
}

template <class Branching>
void search(HostContext& context, Subgraph& subgraph) {
  with_width(subgraph.matrix.vertex_count(),
             [&]<int Words>() { search_with_root<Branching, Words>(context, subgraph); });
}

}  // namespace

void run_kplexs(HostContext& context) { run_two_hop_host(context, search<KplexsBranching>); }
void run_kplex(HostContext& context) { run_two_hop_host(context, search<KplexBranching>); }

}  // namespace seesaw
