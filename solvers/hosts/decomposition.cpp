#include "solvers/hosts/decomposition.hpp"

#include <algorithm>

#include "solvers/hosts/heuristics.hpp"
#include "solvers/hosts/sparse_search.hpp"

namespace seesaw {

void search_by_roots(HostContext& context, ReducedGraph& reduced, RootSearch search) {
  SubgraphBuilder builder(context, reduced);
  SparseSearch sparse(context, reduced);
  while (reduced.size() > context.lower_bound && !context.reached_ceiling()) {
    context.prove(reduced.size());
    const Vertex root = reduced.least_degree_vertex();
    if (const auto vertices = builder.neighbourhood(root, 0)) {
      if (std::ssize(*vertices) > context.lower_bound) {
        Subgraph subgraph = builder.build(*vertices);
        search(context, subgraph);
      }
    } else if (sparse.improve(root, 0)) {
      reduced.tighten();
      continue;
    }
    reduced.erase(root);
  }
}

void run_two_hop_host(HostContext& context, RootSearch search) {
  context.node.parts_by_slack = true;
  grow_greedy_cliques(context);
  const Peeling peeling = peel_and_record(context);

  // From size 2k - 1 on, any two members of a k-plex are within two hops of each other.
  const int largest_scattered = 2 * context.k - 2;
  context.lower_bound = std::max(context.lower_bound, largest_scattered);
  {
    ReducedGraph reduced(context, peeling);
    context.graph_was_reduced = reduced.size() < std::ssize(peeling.order);
    context.state.begin_search();
    search_by_roots(context, reduced, search);
  }
  if (context.state.best_size() >= largest_scattered) return;

  // The published hosts stop here. A smaller optimum may be scattered over the whole graph, so
  // every subgraph is the whole reduced graph, and a matrix pays only if that is small.
  constexpr Vertex small_graph = 448;
  context.prove(largest_scattered);
  context.lower_bound = context.state.best_size();
  context.ceiling = largest_scattered;
  context.matrix_limit = std::min(context.matrix_limit, small_graph);
  ReducedGraph reduced(context, peeling);
  search_by_roots(context, reduced, search);
}

}  // namespace seesaw
