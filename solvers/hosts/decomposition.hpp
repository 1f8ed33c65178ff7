#pragma once

#include "solvers/hosts/subgraph.hpp"

namespace seesaw {

/// Searches a subgraph for the better k-plexes that contain its vertex 0.
using RootSearch = void (*)(HostContext&, Subgraph&);

/// Searches around a vertex of least degree, deletes it, and repeats.
void search_by_roots(HostContext& context, ReducedGraph& reduced, RootSearch search);

/// All of kPlexS and KPLEX but the search of a subgraph.
void run_two_hop_host(HostContext& context, RootSearch search);

}  // namespace seesaw
