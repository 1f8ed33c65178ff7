#include "seesaw/read.hpp"

#include <archive.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>

#include "graph/io/shared_library.hpp"
#include "graph/io/write.hpp"

namespace seesaw {
namespace {

std::string unpack(const std::string& packed, const std::string& path) {
  static const struct {
    SharedLibrary library{{"libarchive.so.13"}, "read compressed files"};
    SEESAW_IMPORT(library, archive_read_new);
    SEESAW_IMPORT(library, archive_read_support_filter_xz);
    SEESAW_IMPORT(library, archive_read_support_format_raw);
    SEESAW_IMPORT(library, archive_read_open_memory);
    SEESAW_IMPORT(library, archive_read_next_header);
    SEESAW_IMPORT(library, archive_read_data);
    SEESAW_IMPORT(library, archive_read_free);
  } api;
  const std::shared_ptr<archive> reader(api.archive_read_new(), api.archive_read_free);
  api.archive_read_support_filter_xz(reader.get());
  api.archive_read_support_format_raw(reader.get());
  archive_entry* entry = nullptr;
  api.archive_read_open_memory(reader.get(), packed.data(), packed.size());
  api.archive_read_next_header(reader.get(), &entry);
  std::string text;
  char block[65536];
  while (const auto count = api.archive_read_data(reader.get(), block, sizeof block)) {
    if (count < 0) throw InputError(path + ": the compressed data is damaged");
    text.append(block, count);
  }
  return text;
}

}  // namespace

std::vector<std::string> format_names() { return {"bin", "dimacs", "mtx"}; }

LoadedGraph read_graph(const std::string& path, const ReadOptions&) {
  std::ifstream file(path == "-" ? "/dev/stdin" : path, std::ios::binary);
  if (!file) throw InputError(path + ": " + std::strerror(errno));
  std::string text = (std::ostringstream() << file.rdbuf()).str();
  if (text.starts_with("\xFD" "7zXZ")) text = unpack(text, path);
  LoadedGraph loaded;
  if (text.size() >= 12 && text.starts_with(std::string_view("\4\0\0\0", 4))) {
    const auto* words = reinterpret_cast<const Vertex*>(text.data());
    const std::uint64_t n = words[1];
    if (text.size() != 4 * (3 + n + words[2])) throw InputError(path + ": the file is truncated");
    std::vector<std::uint64_t> offsets(n + 1);
    for (Vertex v = 0; v < n; ++v) offsets[v + 1] = offsets[v] + words[3 + v];
    loaded.graph = Graph::from_adjacency(offsets, {words + 3 + n, words + 3 + n + words[2]});
    loaded.format = "bin";
    return loaded;
  }
  loaded.format = text.starts_with('%') ? "mtx" : "dimacs";
  loaded.labels = Labels(1);
  std::istringstream lines(text);
  std::vector<Edge> edges;
  Vertex n = 0;
  bool sized = false;
  for (std::string line; std::getline(lines, line);) {
    const auto digit = line.find_first_of("0123456789");
    if (digit == std::string::npos || line[0] == '%' || line[0] == 'c' || line[0] == 'n') continue;
    char* rest = nullptr;
    const auto u = static_cast<Vertex>(std::strtoul(&line[digit], &rest, 10));
    const auto v = static_cast<Vertex>(std::strtoul(rest, nullptr, 10));
    if (sized) edges.emplace_back(u - 1, v - 1);
    if (!sized) n = u;
    sized = true;
  }
  if (!sized) throw InputError(path + ": the file holds no graph");
  loaded.graph = Graph::from_edges(n, edges);
  return loaded;
}

std::vector<std::string> writable_format_names() { return format_names(); }

std::vector<std::string> write_graph(const Graph& graph, const Labels&, const std::string& path,
                                     const std::string& format) {
  const std::string kind = format.empty() ? path.substr(path.rfind('.') + 1) : format;
  const bool dimacs = kind == "dimacs" || kind == "clq";
  if (!dimacs && kind != "bin" && kind != "mtx") throw InputError(path + ": unknown format");
  const std::string partial = path == "-" ? "/dev/stdout" : path + ".part";
  std::ofstream out(partial, std::ios::binary);
  const Vertex n = graph.vertex_count();
  if (kind == "bin") {
    std::vector<Vertex> words{4, n, static_cast<Vertex>(2 * graph.edge_count())};
    for (Vertex v = 0; v < n; ++v) words.push_back(graph.degree(v));
    for (Vertex v = 0; v < n; ++v) {
      for (const Vertex u : graph.neighbours(v)) words.push_back(u);
    }
    out.write(reinterpret_cast<const char*>(words.data()), 4 * words.size());
  } else {
    if (!dimacs) out << "%%MatrixMarket matrix coordinate pattern symmetric\n" << n << ' ';
    out << (dimacs ? "p edge " : "") << n << ' ' << graph.edge_count() << '\n';
    for (Vertex v = 0; v < n; ++v) {
      for (const Vertex u : graph.neighbours(v)) {
        if (u < v) out << (dimacs ? "e " : "") << v + 1 << ' ' << u + 1 << '\n';
      }
    }
  }
  out.close();
  if (!out || (path != "-" && std::rename(partial.c_str(), path.c_str()) != 0)) {
    throw std::runtime_error(path + ": cannot write the file");
  }
  return {};
}

}  // namespace seesaw
