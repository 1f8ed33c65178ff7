#pragma once

#include "solvers/hosts/subproblem.hpp"

namespace seesaw {

/// Searches a subproblem for the better k-plexes that contain its vertex 0.
using RootSearch = void (*)(HostContext&, Subproblem&);

/// Searches around a vertex of least degree, deletes it, and repeats.
void search_by_roots(HostContext& context, Kernel& kernel, RootSearch search);

/// All of kPlexS and KPLEX but the search of a subproblem.
void run_two_hop_host(HostContext& context, RootSearch search);

}  // namespace seesaw
