#pragma once

#include "seesaw/list.hpp"
#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::listing {

/// Every setting gives the same k-plexes. The threads are those of the options.
ListResult list_kplexes(const Graph& graph, const ListOptions& options,
                        const KplexCallback& on_kplex, engine::Settings settings);

}  // namespace seesaw::listing
