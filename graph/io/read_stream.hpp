#pragma once

#include <optional>

#include "graph/io/formats.hpp"
#include "graph/io/input.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

/// What is known about a stream besides its bytes.
struct StreamHints {
  FileName name;
  std::optional<Format> format;  ///< The user's choice.
  int wrappers = 0;              ///< Layers of compression and archives around it.
};

/// Reads a graph that may be compressed or in an archive.
LoadedGraph read_stream(Input& input, const StreamHints& hints);

/// Reads the one graph among the files of an archive.
LoadedGraph read_archive(Input& input, const StreamHints& hints);

/// Reads bytes that need no unpacking.
LoadedGraph read_content(Input& bytes, const StreamHints& hints);

LoadedGraph read_pair(Input& degrees, Input& neighbours);

}  // namespace seesaw
