#include "solvers/hosts/decomposition.hpp"

#include <algorithm>

#include "solvers/hosts/heuristics.hpp"
#include "solvers/hosts/sparse_search.hpp"

namespace seesaw {

void search_by_roots(HostContext& context, Kernel& kernel, RootSearch search) {
  SubproblemBuilder builder(context, kernel);
  SparseSearch sparse(context, kernel);
  while (kernel.size() > context.lower_bound && !context.reached_ceiling()) {
    context.prove(kernel.size());
    const Vertex root = kernel.least_degree_vertex();
    if (const auto vertices = builder.neighbourhood(root, 0)) {
      if (std::ssize(*vertices) > context.lower_bound) {
        Subproblem problem = builder.build(*vertices);
        search(context, problem);
      }
    } else if (sparse.improve(root, 0)) {
      kernel.tighten();
      continue;
    }
    kernel.erase(root);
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
    Kernel kernel(context, peeling);
    context.kernel_is_smaller = kernel.size() < std::ssize(peeling.order);
    context.state.begin_search();
    search_by_roots(context, kernel, search);
  }
  if (context.state.best_size() >= largest_scattered) return;

  // The published hosts stop here. A smaller optimum may be scattered over the whole graph, so
  // every subproblem is the whole kernel, and a matrix pays only if that is small.
  constexpr Vertex small_kernel = 448;
  context.prove(largest_scattered);
  context.lower_bound = context.state.best_size();
  context.ceiling = largest_scattered;
  context.matrix_limit = std::min(context.matrix_limit, small_kernel);
  Kernel kernel(context, peeling);
  search_by_roots(context, kernel, search);
}

}  // namespace seesaw
