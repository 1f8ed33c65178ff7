#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "seesaw/graph.hpp"

namespace seesaw {

/// The DIMACS graphs that have a mathematical definition, spelled as DIMACS does.
std::vector<std::string> generated_graph_names();

/// The published graph of exactly that name; DIMACS calls vertex v "v + 1". Throws InputError on a
/// name that generated_graph_names() lacks.
Graph generate_graph(std::string_view name);

}  // namespace seesaw
