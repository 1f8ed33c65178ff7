// DiseMKP (Jiang, Xu, Zheng, Wang and Zhou, 2023): multiway search over the bound's branching set,
// for ever longer suffixes of the peeling order.

#include <algorithm>

#include "solvers/hosts/heuristics.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/hosts/partial_solution.hpp"
#include "solvers/hosts/sparse_search.hpp"

namespace seesaw {
namespace {

void search(HostContext& context, const Subproblem& problem, int member_count);

template <int Words>
class DiseMkpSearch {
 public:
  using Set = BitSet<Words>;

  DiseMkpSearch(HostContext& context, const Subproblem& problem, int member_count)
      : context_(context),
        problem_(problem),
        rows_(problem.matrix.rows<Words>()),
        solution_(context, problem, member_count),
        list_(problem.matrix.vertex_count()) {}

  /// With no members yet, vertex 0 is the root. Otherwise this is a narrowed copy of a node.
  void run() {
    Set candidates = solution_.non_members();
    if (solution_.size() == 0) {
      candidates = solution_.push(0, candidates);
      drop_poor_partners(candidates);
    }
    open_node(candidates);
    while (!frames_.empty() && !context_.reached_ceiling()) {
      Frame& frame = frames_.back();
      if (frame.next == branches_.size()) {
        branches_.resize(frame.begin);
        frames_.pop_back();
        if (!frames_.empty()) solution_.pop();
        continue;
      }
      const Vertex v = branches_[frame.next++];
      ++context_.tree_size;
      context_.pacer.spend(64 * Words);
      candidates = solution_.push(v, frame.allowed);
      frame.allowed.insert(v);
      if (solution_.size() <= 2) drop_poor_partners(candidates);
      if (!open_node(candidates)) solution_.pop();
    }
  }

 private:
  struct Frame {
    Set allowed;  ///< The covered candidates, and the branches already tried.
    std::size_t begin;
    std::size_t next;
  };

  /// The pair rule with the newest member, in one pass from the sparse end.
  void drop_poor_partners(Set& candidates) {
    const Vertex u = solution_.newest();
    Set shared = candidates & rows_[u];
    const int too_few = solution_.budget() - solution_.slack(u);
    for (const Vertex* next = candidates.list(list_.data()); next != list_.data();) {
      const Vertex v = *--next;
      const int counted_twice = rows_[u].contains(v) ? 0 : 1;
      if (solution_.slack(v) + shared.count_common(rows_[v]) - counted_twice > too_few) continue;
      shared.erase(v);
      candidates.erase(v);
      ++context_.counters.pair_rule_vertices;
    }
    context_.pacer.spend(list_.size() * Words);
  }

  /// True if the node leaves a frame to branch on.
  bool open_node(const Set& candidates) {
    const int count = candidates.size();
    if (count <= solution_.budget()) return false;
    const std::span<const Vertex> list(list_.data(), candidates.list(list_.data()));
    if (solution_.budget() == 0) {
      solution_.record_with(list.first(1));
      return false;
    }
    if (solution_.worth_narrowing(count)) {
      const Subproblem narrowed = problem_.induced(solution_.members_and(list), context_.pacer);
      search(context_, narrowed, solution_.size());
      return false;
    }
    if (!solution_.survives_bound(list, candidates)) return false;
    frames_.push_back({candidates, branches_.size(), branches_.size()});
    context_.node.append_branching_set<Words>(branches_);
    Frame& frame = frames_.back();
    for (std::size_t i = frame.begin; i < branches_.size(); ++i) frame.allowed.erase(branches_[i]);
    return true;
  }

  HostContext& context_;
  const Subproblem& problem_;
  const Set* rows_;
  PartialSolution<Words> solution_;
  std::vector<Vertex> list_;
  std::vector<Vertex> branches_;
  std::vector<Frame> frames_;
};

void search(HostContext& context, const Subproblem& problem, int member_count) {
  with_width(problem.matrix.vertex_count(),
             [&]<int Words>() { DiseMkpSearch<Words>(context, problem, member_count).run(); });
}

}  // namespace

void run_disemkp(HostContext& context) {
  Kernel kernel(context, peel_and_record(context));
  context.run.begin_search();
  SubproblemBuilder builder(context, kernel);
  SparseSearch sparse(context, kernel);
  int suffix_size = 0;
  for (Vertex root = kernel.number_limit(); root-- > 0 && kernel.size() > context.lower_bound;) {
    if (!kernel.contains(root) || ++suffix_size <= context.lower_bound) continue;
    // Without its root a k-plex of this suffix lies in the last one, so each root gains at most 1.
    context.ceiling = context.lower_bound + 1;
    context.prove(context.ceiling + static_cast<int>(root));
    if (const auto vertices = builder.neighbourhood(root, root + 1)) {
      ++context.tree_size;
      if (std::ssize(*vertices) > context.lower_bound) search(context, builder.build(*vertices), 0);
    } else {
      sparse.improve(root, root + 1);
    }
    kernel.tighten();
  }
}

}  // namespace seesaw
