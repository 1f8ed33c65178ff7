#include "solvers/hosts/decomposition.hpp"

#include <algorithm>

#include "solvers/hosts/heuristics.hpp"
#include "solvers/hosts/sparse_search.hpp"

namespace seesaw {
namespace {

/// On a large dense graph, even skipping the roots takes many seconds, which go to counting
/// triangles. A sample that wants only a least value keeps to the first roots, which need no count.
/// Returns the size of the graph at which the search is to stop.
int shorten_sample(const HostContext& context, ReducedGraph& reduced) {
  constexpr int least_share = 8;
  if (context.sampler == nullptr || !context.sampler->wants_only_a_least_value()) return 0;
  const int roots = reduced.deletions_without_edge_rule();
  if (roots < reduced.size() / least_share) return 0;
  reduced.stop_counting_triangles();
  return reduced.size() - roots;
}

}  // namespace

void search_by_roots(HostContext& context, ReducedGraph& prepared, RootSearch search) {
  ReducedGraph reduced = context.sampler != nullptr ? ReducedGraph(prepared) : std::move(prepared);
  reduced.tighten();
  SubgraphBuilder builder(context, reduced);
  SparseSearch sparse(context, reduced);
  const int last_size = shorten_sample(context, reduced);
  while (reduced.size() > std::max(context.lower_bound, last_size) && !context.reached_ceiling()) {
    context.prove(reduced.size());
    const Vertex root = reduced.least_degree_vertex();
    bool finished = true;
    if (context.enter(reduced.degree(root) + context.k - context.lower_bound)) {
      if (const auto vertices = builder.neighbourhood(root, 0)) {
        if (std::ssize(*vertices) > context.lower_bound) {
          Subgraph subgraph = builder.build(*vertices);
          search(context, subgraph);
        }
      } else {
        finished = !sparse.improve(root, 0);
      }
      context.leave_root();
    }
    if (finished) {
      reduced.erase(root);
    } else {
      reduced.tighten();
    }
  }
}

void run_two_hop_host(HostContext& context, RootSearch search) {
  context.node.parts_by_slack = true;
  grow_greedy_cliques(context);
  Peeling peeling = peel_and_record(context);

  // From size 2k - 1 on, any two members of a k-plex are within two hops of each other.
  const int largest_scattered = 2 * context.k - 2;
  context.lower_bound = std::max(context.lower_bound, largest_scattered);
  ForwardGraph core = forward_core(context, peeling);
  if (context.best_size() >= largest_scattered) peeling = {};  // Only small optima need it again.
  ReducedGraph reduced(context, std::move(core));
  context.graph_was_reduced = reduced.size() < static_cast<int>(context.graph.vertex_count());
  context.search([&] {
    search_by_roots(context, reduced, search);
    if (context.best_size() >= largest_scattered) return;

    // The published hosts stop here. A smaller optimum may be scattered over the whole graph, so
    // every subgraph is the whole reduced graph, and a matrix pays only if that is small.
    constexpr Vertex small_graph = 448;
    context.prove(largest_scattered);
    context.lower_bound = context.best_size();
    context.ceiling = largest_scattered;
    context.matrix_limit = std::min(context.matrix_limit, small_graph);
    ReducedGraph larger(context, forward_core(context, peeling));
    search_by_roots(context, larger, search);
  });
}

}  // namespace seesaw
