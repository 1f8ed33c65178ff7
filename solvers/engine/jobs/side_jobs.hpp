#pragma once

// Jobs that look for larger k-plexes and lower bounds beside a search.

#include "solvers/engine/schedule/schedule.hpp"
#include "solvers/engine/search/two_hop.hpp"
#include "solvers/engine/search/worker.hpp"

namespace seesaw::engine {

/// The local search on a matrix, with a seed for each thread.
MakeJob walk_job(std::shared_ptr<const MissMatrix> matrix, const Settings& settings);
/// Short local searches around random roots.
MakeJob walk_job(std::shared_ptr<const TwoHopRoots> two_hop, const Settings& settings);

MakeJob colouring_job(std::shared_ptr<const MissMatrix> matrix);
MakeJob eigenvalue_job(std::shared_ptr<const MissMatrix> matrix, const Settings& settings);

/// Refuting a size far above the optimum is cheap, so the bound keeps falling in a long search.
/// `refutes` says whether it showed, within the meter's allowance, that nothing is above a size.
MakeJob probe_job(int floor, std::function<bool(int size, Meter&)> refutes);
MakeJob probe_job(const RootSearch& search, const Settings& settings);

}  // namespace seesaw::engine
