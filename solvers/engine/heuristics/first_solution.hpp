#pragma once

#include "solvers/engine/sparse/neighbourhood.hpp"

namespace seesaw::engine {

/// Goes on with a local search for so much work, and offers the solve what it has found. False if
/// there is no more to find in this matrix.
bool walk_on(const MissMatrix& matrix, Walk& walk, std::uint64_t work, const Settings& settings,
             Meter& meter);

/// Offers the solve the solutions that peeling and a short local search find.
MatrixPeeling peel_and_walk(const MissMatrix& matrix, const Settings& settings, Meter& meter);

struct Peeled {
  std::vector<Vertex> kplex;
  int least_degree = 0;
};
/// The k-plex that peeling a root's gathered neighbours finds.
Peeled peel_gathered(Neighbourhood& around, const Settings& settings, Meter& meter);

/// Searches locally from a k-plex, given by its names, among the vertices that have most neighbours
/// in it. It goes on from each larger one that it finds.
void improve_nearby(const InducedGraph& graph, std::vector<Vertex> kplex, const Settings& settings,
                    Meter& meter);

/// Offers the solve what a short look at a sparse graph's densest vertices finds.
void find_first_solution(const Core& core, const Settings& settings, Meter& meter);

}  // namespace seesaw::engine
