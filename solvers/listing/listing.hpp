#pragma once

#include "seesaw/list.hpp"
#include "solvers/auto/settings.hpp"
#include "solvers/listing/ranked_core.hpp"
#include "solvers/listing/team.hpp"

namespace seesaw::listing {

/// Every setting gives the same k-plexes. Tests change them to reach, on small graphs, what only
/// large ones reach otherwise.
struct Tuning {
  /// Its kernel chooses the instruction set, and its moment is the work between two check-ins.
  automatic::Settings shared{};
  /// A larger node gets a matrix only if it is dense, and is split on the adjacency lists if not.
  std::size_t largest_sparse_matrix = 512;
  std::size_t largest_matrix = automatic::MissMatrix::most_vertices;

  bool fits_matrix(std::uint64_t vertices, std::uint64_t edges) const {
    const bool dense = vertices * vertices / 64 <= edges;  // No more words than edges.
    return vertices <= (dense ? largest_matrix : largest_sparse_matrix);
  }
};

ListResult list_kplexes(const Graph& graph, const ListOptions& options,
                        const KplexCallback& on_kplex, Tuning tuning);

void list_core(const RankedCore& core, const Tuning& tuning, Team& team, SolveState& state);

/// Ascending, and each once. Throws InputError on one that the graph lacks.
std::vector<Vertex> distinct_vertices(const Graph& graph, std::vector<Vertex> vertices);

}  // namespace seesaw::listing
