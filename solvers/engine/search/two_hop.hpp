#pragma once

#include "solvers/engine/search/remains.hpp"
#include "solvers/engine/sparse/cores.hpp"

namespace seesaw::engine {

/// From this size on every k-plex has diameter at most two.
inline int least_two_hop_size(const SolveState& state) { return 2 * state.k() - 1; }

/// The roots that hold the k-plexes of that size or more, each with the vertices within two hops.
struct TwoHopRoots {
  /// Peels each vertex's earlier neighbours, which finds a good k-plex and shows most vertices to
  /// be hopeless as roots.
  TwoHopRoots(std::shared_ptr<const Core> core, const Settings& settings, SolveState& state);
  /// Those that an earlier run left open.
  TwoHopRoots(const InducedGraph& input, const Remains& remains, const Settings& settings,
              SolveState& state);

  RankedGraph graph;
  std::vector<Vertex> ranks;  ///< The most promising first.
};

Roots roots_of(const std::shared_ptr<const TwoHopRoots>& two_hop, const Settings& settings,
               SolveState& state);

}  // namespace seesaw::engine
