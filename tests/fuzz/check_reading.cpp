#include "tests/fuzz/check_reading.hpp"

#include <zlib.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <set>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/read_stream.hpp"

namespace seesaw::testing {
namespace {

void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "violated: %s\n", claim);
  std::abort();
}

void check(const LoadedGraph& loaded) {
  const Graph& graph = loaded.graph;
  std::set<std::string> labels;
  // A header can declare millions of vertices in a few bytes.
  for (Vertex v = 0; v < std::min<Vertex>(graph.vertex_count(), 10'000); ++v) {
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
  for (const auto& [u, v] : loaded.first_edges)
    require(std::max(u, v) < graph.vertex_count() && graph.adjacent(u, v), "first edges are edges");
  for (const auto* sentences : {&loaded.notes, &loaded.warnings}) {
    require(std::all_of(sentences->begin(), sentences->end(), is_utf8), "notes are text");
  }
}

/// No mutation keeps a zip file's checksums, so a workbook's parts come bare, between form feeds.
std::string zipped_workbook(std::string_view parts) {
  std::string zip;
  const auto add_number = [&](std::uint64_t number, int bytes) {
    for (; bytes-- > 0; number >>= 8) zip += static_cast<char>(number);
  };
  for (const std::string_view name :
       {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", "xl/1.xml",
        "xl/2.xml", "xl/styles.xml"}) {
    const std::string_view part = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(part.size() + 1, parts.size()));
    if (part.empty()) continue;
    zip += "PK\3\4";
    add_number(10, 10);  // The version; no flags, compression or date.
    add_number(crc32_z(0, reinterpret_cast<const Bytef*>(part.data()), part.size()), 4);
    add_number(part.size(), 4);
    add_number(part.size(), 4);
    add_number(name.size(), 4);
    zip.append(name).append(part);
  }
  return zip + "PK\5\6" + std::string(18, '\0');
}

}  // namespace

bool check_reading(std::string bytes, std::string_view format, std::string_view columns) {
  Request request{FileName("input")};
  if (!format.empty()) request.format = &format_called(format);
  request.options.columns = columns;
  // The length chooses the other options, so that a mutation may try new ones.
  if (bytes.size() % 5 == 1) request.options.min_weight = 1;
  request.options.mutual = bytes.size() % 7 == 1;
  request.options.names = bytes.size() % 11 == 1;
  request.options.survey_weights = true;
  if (request.format == &xlsx_format) bytes = zipped_workbook(bytes);
  MemorySource source(bytes);
  Input input(source, "input");
  try {
    check(read_stream(input, request));
    return true;
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with("input") && is_utf8(message), "errors are text and name the file");
    return false;
  }
}

}  // namespace seesaw::testing
