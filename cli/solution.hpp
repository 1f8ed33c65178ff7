#pragma once

#include <optional>
#include <string>
#include <vector>

#include "seesaw/read.hpp"

namespace seesaw::cli {

struct Solution {
  std::vector<Vertex> vertices;
  std::optional<std::string> stated_size;  ///< As written, if the file has one.
};

/// Reads the text or the JSON that `seesaw solve` prints, a JSON array, or a plain list of labels,
/// from a file or from standard input for "-". Throws InputError on a label that the graph lacks.
Solution read_solution(const std::string& path, const LoadedGraph& loaded);

}  // namespace seesaw::cli
