#include "tests/graph/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "graph/io/read_stream.hpp"

namespace seesaw::testing {

LoadedGraph read_bytes(std::string_view bytes, const std::string& format, const std::string& name,
                       const std::string& columns) {
  return read_with({format, columns}, bytes, name);
}

LoadedGraph read_with(const ReadOptions& options, std::string_view bytes, const std::string& name) {
  MemorySource source(bytes);
  Input input(source, name);
  const Format* const format = options.format.empty() ? nullptr : &format_called(options.format);
  return read_stream(input, {FileName(name), format, options});
}

std::string refusal(std::string_view bytes, const std::string& format, const std::string& name,
                    const std::string& columns) {
  try {
    read_bytes(bytes, format, name, columns);
    return "accepted";
  } catch (const InputError& error) {
    return error.what();
  }
}

std::set<std::string> spelled(const Graph& graph, const Labels& labels) {
  std::set<std::string> parts;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.degree(v) == 0) parts.insert(labels[v]);
    for (const Vertex u : graph.neighbours(v)) {
      if (labels[v] <= labels[u]) parts.insert(labels[v] + '~' + labels[u]);
    }
  }
  return parts;
}

std::string sketch(const LoadedGraph& loaded) {
  std::string text;
  for (const std::string& part : spelled(loaded.graph, loaded.labels))
    text += (text.empty() ? "" : " ") + part;
  return text;
}

std::string content_of(const std::filesystem::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return content.str();
}

void put(const std::filesystem::path& path, std::string_view content) {
  std::ofstream(path, std::ios::binary) << content;
}

ScratchFolder::ScratchFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "seesaw-graph-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path = pattern;
}

}  // namespace seesaw::testing
