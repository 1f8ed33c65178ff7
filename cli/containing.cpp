#include "cli/containing.hpp"

#include <set>

#include "harness/support/text.hpp"

namespace seesaw::cli {

Option containing_option(std::vector<std::string>* labels) {
  return {"--containing", "LABEL", "Only k-plexes with this vertex; may be repeated", labels};
}

std::vector<Vertex> containing_vertices(const std::vector<std::string>& labels,
                                        const LoadedGraph& loaded) {
  std::set<std::string> missing(labels.begin(), labels.end());
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < loaded.graph.vertex_count() && !missing.empty(); ++v) {
    if (missing.erase(loaded.labels[v]) != 0) vertices.push_back(v);
  }
  if (!missing.empty()) {
    throw InputError("--containing: the graph has no vertex " + json_string(*missing.begin()));
  }
  return vertices;
}

}  // namespace seesaw::cli
