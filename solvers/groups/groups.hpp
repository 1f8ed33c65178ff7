#pragma once

#include "seesaw/groups.hpp"
#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::groups {

/// Every setting gives exact groups, though not the same ones. The threads are those of the
/// options.
GroupsResult find_groups(const Graph& graph, const GroupOptions& options,
                         engine::Settings settings);

}  // namespace seesaw::groups
