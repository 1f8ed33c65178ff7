#pragma once

#include <cstdint>
#include <span>

#include "seesaw/graph.hpp"

/// Graphs from the arrays that Python holds. These throw InputError if the arrays are inconsistent.
namespace seesaw::python {

/// Edge i joins sources[i] and targets[i].
Graph graph_from_ends(Vertex vertex_count, std::span<const Vertex> sources,
                      std::span<const Vertex> targets);

/// Vertex v is joined to targets[offsets[v] .. offsets[v + 1]), which may be in any order and need
/// not list v in return.
Graph graph_from_rows(std::span<const std::uint64_t> offsets, std::span<const Vertex> targets);

}  // namespace seesaw::python
