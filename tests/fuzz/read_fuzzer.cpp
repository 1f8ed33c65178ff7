// Any bytes give InputError or a sound graph. SEESAW_FUZZ_FORMAT aims at one reader; without it,
// the content decides.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <set>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/read_stream.hpp"

namespace {

using namespace seesaw;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "violated: %s\n", claim);
  std::abort();
}

void check(const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  std::set<std::string> labels;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto list = graph.neighbours(v);
    require(std::adjacent_find(list.begin(), list.end(), std::greater_equal()) == list.end(),
            "lists ascend");
    for (const Vertex u : list) {
      require(u != v && u < graph.vertex_count(), "neighbours are other vertices");
      require(std::binary_search(graph.neighbours(u).begin(), graph.neighbours(u).end(), v),
              "lists are symmetric");
    }
    const std::string label = loaded.labels[v];
    require(!label.empty() && is_utf8(label), "labels are text");
    require(labels.insert(label).second, "labels differ");
  }
  for (const auto* sentences : {&loaded.notes, &loaded.warnings}) {
    require(std::all_of(sentences->begin(), sentences->end(), is_utf8), "notes are text");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const format = std::getenv("SEESAW_FUZZ_FORMAT");
  Request request{FileName("input")};
  if (format != nullptr) request.format = &format_called(format);
  MemorySource source({reinterpret_cast<const char*>(data), size});
  Input input(source, "input");
  try {
    check(read_stream(input, request));
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input") && is_utf8(message), "errors are text and name the file");
  }
  return 0;
}
