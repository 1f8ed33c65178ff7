#pragma once

#include "graph/io/formats/formats.hpp"

namespace seesaw {

/// Reads a graph that may be compressed or in an archive.
LoadedGraph read_stream(Input& input, const Request& request);

/// Reads the one graph among the files of an archive.
LoadedGraph read_archive(Input& input, const Request& request);

/// Reads bytes that need no unpacking.
LoadedGraph read_content(Input& bytes, const Request& request);

/// Reads text that is decoded.
LoadedGraph read_text(Input& text, const Request& request);

}  // namespace seesaw
