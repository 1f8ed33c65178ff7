#pragma once

#include "solvers/auto/sparse/cores.hpp"

namespace seesaw::automatic {

/// Beyond this size every k-plex has diameter at most two.
inline int two_hop_floor(const SolveState& state) { return 2 * state.k() - 2; }

/// Peels each root's neighbours, which finds a good k-plex and shows most roots to be hopeless for
/// sizes above the floor. Returns the others, the most promising first.
std::vector<Vertex> screen_roots(const RankedGraph& graph, const Settings& settings,
                                 SolveState& state);

/// Finds the optimum among the roots that the screen left, if it is above the floor.
void search_two_hops(RankedGraph& graph, std::span<const Vertex> vertices, const Settings& settings,
                     SolveState& state);

}  // namespace seesaw::automatic
