#pragma once

#include "graph/peeling.hpp"
#include "solvers/hosts/context.hpp"

namespace seesaw {

/// Peels the input graph. Records the first remainder that is a k-plex, and the upper bounds that
/// the peeling order proves.
Peeling peel_and_record(HostContext& context);

/// Maplex: extends the best k-plex with earlier vertices of the peeling order, latest first.
void extend_along_peeling(HostContext& context, const Peeling& peeling);

/// kPlexS and KPLEX: grows a clique from each of the ten vertices of highest degree.
void grow_greedy_cliques(HostContext& context);

}  // namespace seesaw
