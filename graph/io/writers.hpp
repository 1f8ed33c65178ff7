#pragma once

#include "graph/io/formats.hpp"
#include "graph/io/output.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

/// The two halves of .bin, and the two files of the pair.
void write_bin_degrees(Output& out, const Graph& graph);
void write_bin_neighbours(Output& out, const Graph& graph);

/// Any writable format that is one file. `delimiter` serves CSV.
void write_format(Output& out, Format format, const Graph& graph, const Labels& labels,
                  char delimiter = ',');

}  // namespace seesaw
