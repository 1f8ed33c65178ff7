#pragma once

// The one format that is two files: .bin, split after the degrees.

#include <string>
#include <utility>

#include "graph/io/bytes/file_name.hpp"
#include "graph/io/bytes/input.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

inline bool is_pair_degrees(const FileName& name) {
  return name.stem.ends_with("b_degree") && name.extension == "bin";
}
inline bool is_pair_neighbours(const FileName& name) {
  return name.stem.ends_with("b_adj") && name.extension == "bin";
}

/// The paths of b_degree.bin and b_adj.bin, given either of them or their folder.
std::pair<std::string, std::string> pair_paths(const std::string& path);

LoadedGraph read_pair(Input& degree_file, Input& neighbours, const ReadOptions& options);
void write_pair(const Graph& graph, const std::string& path);

}  // namespace seesaw
