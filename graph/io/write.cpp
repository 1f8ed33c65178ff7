#include "graph/io/write.hpp"

#include <algorithm>
#include <filesystem>

#include "graph/io/tokens.hpp"
#include "graph/io/writers.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// `first_number` is that of vertex 0, in a format that has no place for labels.
constexpr struct Writable {
  Format format;
  std::optional<std::uint64_t> first_number;
} writables[] = {{Format::bin, 0},         {Format::bin_pair, 0},      {Format::csv, {}},
                 {Format::dimacs, 1},      {Format::dimacs_binary, 1}, {Format::edges, {}},
                 {Format::edges_sized, 0}, {Format::gml, {}},          {Format::graphml, {}},
                 {Format::metis, 1},       {Format::matrix_market, 1}, {Format::pajek, {}}};

const Writable& choose(const std::string& path, const std::string& format) {
  const std::optional<Format> wanted =
      format.empty() ? FileName(path).format() : format_called(format);
  for (const Writable& writable : writables) {
    if (writable.format == wanted && !(wanted == Format::bin_pair && path == "-")) return writable;
  }
  std::string names;
  for (const std::string& name : writable_format_names())
    names += (names.empty() ? "" : ", ") + name;
  throw InputError(path + ": " +
                   (wanted ? "cannot write " + name_of(*wanted) + " here"
                           : "the name does not tell the format") +
                   "; use an extension such as .mtx, .clq, .csv or .bin, or name one of " + names);
}

std::vector<std::string> losses(const Graph& graph, const Labels& labels,
                                const Writable& writable) {
  std::vector<std::string> sentences;
  const Vertex n = graph.vertex_count();
  if (const auto first = writable.first_number) {
    for (Vertex v = 0; v < n && sentences.empty(); ++v) {
      if (labels[v] == std::to_string(*first + v)) continue;
      sentences.push_back("The " + name_of(writable.format) +
                          " format has no labels, so vertices are numbered from " +
                          std::to_string(*first) + ": " + excerpt(labels[v]) + " is now " +
                          std::to_string(*first + v) + ".");
    }
  }
  if (writable.format != Format::csv && writable.format != Format::edges) return sentences;
  std::uint64_t isolated = 0;
  bool formulas = false;
  for (Vertex v = 0; v < n; ++v) {
    isolated += graph.degree(v) == 0;
    formulas = formulas || is_formula(labels[v]);
  }
  if (isolated != 0) {
    sentences.push_back("An edge list has no place for isolated vertices, so " +
                        std::to_string(isolated) + " of them are left out.");
  }
  if (formulas)
    sentences.emplace_back(
        "Labels that a spreadsheet would run as formulas start with an apostrophe.");
  return sentences;
}

void write_pair(const Graph& graph, const std::string& path) {
  if (FileName(path).format() != Format::bin_pair) {
    std::error_code ignored;  // Opening the files reports it.
    std::filesystem::create_directory(path, ignored);
  }
  const auto [degree_path, neighbour_path] = pair_paths(path);
  PendingFile degrees(degree_path);
  PendingFile neighbours(neighbour_path);
  degrees.fill([&](Output& out) { write_bin_degrees(out, graph); });
  neighbours.fill([&](Output& out) { write_bin_neighbours(out, graph); });
  neighbours.commit();
  degrees.commit();
}

}  // namespace

std::vector<std::string> writable_format_names() {
  std::vector<std::string> names;
  for (const Writable& writable : writables) names.push_back(name_of(writable.format));
  return names;
}

std::vector<std::string> write_graph(const Graph& graph, const Labels& labels,
                                     const std::string& path, const std::string& format) {
  const Writable& writable = choose(path, format);
  if (writable.format == Format::bin_pair) {
    write_pair(graph, path);
  } else {
    const bool tabs = FileName(path).extension == "tsv" || lower_case(format) == "tsv";
    PendingFile file(path);
    file.fill(
        [&](Output& out) { write_format(out, writable.format, graph, labels, tabs ? '\t' : ','); });
    file.commit();
  }
  return losses(graph, labels, writable);
}

}  // namespace seesaw
