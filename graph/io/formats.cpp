#include "graph/io/formats.hpp"

#include "graph/io/tokens.hpp"
#include "graph/names.hpp"
#include "seesaw/read.hpp"

namespace seesaw {
namespace {

constexpr struct {
  Format format;
  std::string_view name;
  std::string_view extensions;
  std::string_view other_names;
} formats[] = {
    {Format::adjacency_list, "adjlist", "adjlist adj", "adjacency-list"},
    {Format::bin, "bin", "bin", "binary"},
    {Format::bin_pair, "bin-pair", "", "pair"},
    {Format::bipartite, "bipartite", "", ""},
    {Format::csv, "csv", "csv tsv", ""},
    {Format::dimacs, "dimacs", "clq col dimacs mis", ""},
    {Format::dimacs_binary, "dimacs-binary", "b", "clq.b"},
    {Format::edges, "edges", "edges edgelist el txt ncol konect", "edge-list snap"},
    {Format::edges_header, "edges-header", "", ""},
    {Format::edges_indexed, "edges-indexed", "", ""},
    {Format::edges_sized, "edges-nm", "", ""},
    {Format::gexf, "gexf", "gexf", ""},
    {Format::gml, "gml", "gml", ""},
    {Format::graphml, "graphml", "graphml xml", ""},
    {Format::matrix, "matrix", "", "adjacency-matrix"},
    {Format::metis, "metis", "metis graph", ""},
    {Format::matrix_market, "mtx", "mtx mm", "matrix-market matrixmarket"},
    {Format::pajek, "pajek", "net paj pajek", ""},
};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const auto& row : formats) names.emplace_back(row.name);
  return names;
}

std::string name_of(Format format) {
  for (const auto& row : formats) {
    if (row.format == format) return std::string(row.name);
  }
  return {};
}

Format format_called(std::string_view name) {
  const std::string lower = lower_case(name);
  std::string known;
  for (const auto& row : formats) {
    if (lower == row.name || is_one_of(lower, row.extensions) || is_one_of(lower, row.other_names))
      return row.format;
    known.append(known.empty() ? "" : ", ").append(row.name);
  }
  throw InputError("unknown format " + excerpt(name) + "; did you mean " +
                   nearest_name(name, format_names()) + "? The formats are " + known);
}

FileName::FileName(std::string_view path) : stem(lower_case(path.substr(path.rfind('/') + 1))) {
  const auto take_extension = [&] {
    const std::size_t dot = stem.rfind('.');
    extension = dot == stem.npos ? "" : stem.substr(dot + 1);
    stem = stem.substr(0, dot);
  };
  take_extension();
  if (extension == "tgz") {
    archive = "tar";
    compression = "gz";
    take_extension();
  }
  if (is_one_of(extension, "gz xz bz2 zst")) {
    compression = extension;
    take_extension();
  }
  if (is_one_of(extension, "zip tar")) {
    archive = extension;
    take_extension();
  }
}

std::optional<Format> FileName::format() const {
  if (is_pair_degrees() || is_pair_neighbours()) return Format::bin_pair;
  for (const auto& row : formats) {
    if (is_one_of(extension, row.extensions)) return row.format;
  }
  return std::nullopt;
}

std::pair<std::string, std::string> pair_paths(const std::string& path) {
  const FileName name(path);
  if (name.format() != Format::bin_pair) return {path + "/b_degree.bin", path + "/b_adj.bin"};
  const std::string_view half = name.is_pair_degrees() ? "b_degree" : "b_adj";
  const std::size_t place = lower_case(path).rfind(half);
  const auto with = [&](const char* other) {
    return half == other ? path : std::string(path).replace(place, half.size(), other);
  };
  return {with("b_degree"), with("b_adj")};
}

}  // namespace seesaw
