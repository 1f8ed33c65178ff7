#pragma once

#include <string>

#include "seesaw/graph.hpp"

// A graph's arrays in a file, which every run maps instead of parsing the graph again.
namespace seesaw {

void write_snapshot(const Graph& graph, const std::string& file);
Graph map_snapshot(const std::string& file);

/// The size of those arrays.
std::uint64_t graph_bytes(const Graph& graph);

}  // namespace seesaw
