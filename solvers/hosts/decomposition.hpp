#pragma once

#include "solvers/hosts/subgraph.hpp"

namespace seesaw {

/// Searches a subgraph for the better k-plexes that contain its vertex 0.
using RootSearch = void (*)(HostContext&, Subgraph&);

/// Searches around a vertex of least degree, deletes it, and repeats. A solve uses
/// `prepared` up; a sample works on a copy.
void search_by_roots(HostContext& context, ReducedGraph& prepared, RootSearch search);

/// All of kPlexS and KPLEX but the search of a subgraph.
void run_two_hop_host(HostContext& context, RootSearch search);

}  // namespace seesaw
