#pragma once

#include <string>

#include "seesaw/groups.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

/// Draws disjoint k-plexes as SVG: their adjacency matrix, ordered by group. If there are too many
/// to read, it draws the first ones and says so. Of a group, it needs `vertices` and `upper_bound`.
std::string draw_groups(const Graph& graph, const Labels& labels, int k,
                        std::span<const Group> groups);

}  // namespace seesaw
