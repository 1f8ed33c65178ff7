#pragma once

#include <span>

#include "solvers/listing/listing.hpp"

namespace seesaw::listing {

/// Finds a largest k-plex that contains the `required` vertices, which are ascending and a k-plex.
void solve_containing(const Graph& graph, std::span<const Vertex> required, Tuning tuning,
                      SolveState& state);

}  // namespace seesaw::listing
