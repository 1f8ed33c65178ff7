#pragma once

#include "solvers/auto/sparse/cores.hpp"

namespace seesaw::automatic {

/// Peels each root's neighbours, which finds a good k-plex and shows most roots to be hopeless for
/// sizes of 2k - 1 and more. Returns the others, the most promising first.
std::vector<Vertex> screen_roots(const RankedGraph& graph, const Settings& settings,
                                 SolveState& state);

/// Finds the optimum among the roots that the screen left, if it has 2k - 1 vertices or more.
void search_two_hops(RankedGraph& graph, std::span<const Vertex> vertices, const Settings& settings,
                     SolveState& state);

}  // namespace seesaw::automatic
