#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "seesaw/read.hpp"

namespace seesaw::cli {

Option containing_option(std::vector<std::string>* labels);

/// Throws InputError on a label that the graph lacks.
std::vector<Vertex> containing_vertices(const std::vector<std::string>& labels,
                                        const LoadedGraph& loaded);

}  // namespace seesaw::cli
