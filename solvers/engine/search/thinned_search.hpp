#pragma once

#include "solvers/engine/search/worker.hpp"

namespace seesaw::engine {

/// Lends `survey` the search of all roots, with its present strategy, in the form that a forecast
/// samples. A root on the adjacency lists is not thinned: a pass gives up after `most_work` on one.
void survey_roots(const RootSearch& search, std::uint64_t most_work, const Settings& settings,
                  const Survey& survey);

/// The work that the whole search will take, from samples that take about `budget`. `so_far` is
/// what it has taken until now.
double forecast_work(const RootSearch& search, std::uint64_t so_far, std::uint64_t budget,
                     const Settings& settings);

}  // namespace seesaw::engine
