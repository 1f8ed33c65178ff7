#include <algorithm>
#include <set>

#include "graph/io/detect.hpp"
#include "graph/io/encoding.hpp"
#include "graph/io/metis.hpp"
#include "graph/io/read_stream.hpp"

namespace seesaw {
namespace {

EdgeListKind edge_list_kind(std::optional<Format> format) {
  if (format == Format::edges) return EdgeListKind::plain;
  if (format == Format::edges_header) return EdgeListKind::header;
  if (format == Format::edges_sized) return EdgeListKind::sized;
  if (format == Format::edges_indexed) return EdgeListKind::indexed;
  if (format == Format::bipartite) return EdgeListKind::bipartite;
  return EdgeListKind::unknown;
}

/// How many different lengths the rows have, below any title.
std::size_t count_widths(Rows rows) {
  std::set<std::size_t> widths;
  const auto numeric = [](const Row& row) { return parse_whole(row[0]).has_value(); };
  const auto first = std::find_if(rows.begin(), rows.end(), numeric);
  for (auto row = first == rows.end() ? first : first + 1; row != rows.end(); ++row)
    widths.insert(row->width);
  return widths.size();
}

Format read_edges(Reading& reading, const Sample& sample, std::optional<Format> chosen) {
  const EdgeListLayout layout = examine_edge_list(reading, sample, edge_list_kind(chosen));
  read_edge_list(reading, layout);
  if (chosen) return *chosen;
  if (layout.kind == EdgeListKind::bipartite) return Format::bipartite;
  const bool csv = layout.dialect.delimiter != ' ' &&
                   (layout.dialect.delimiter != '\t' || !layout.header.empty());
  return csv ? Format::csv : Format::edges;
}

/// Reads the formats that have no keywords, and says which it was.
Format read_unmarked(Reading& reading, const Head& head, const StreamHints& hints) {
  const bool free = !hints.format;
  const bool named_metis = free && hints.name.format() == Format::metis;
  const MetisFit fit = free ? fit_metis(head.lines, head.complete) : MetisFit::no;
  if (fit >= (named_metis ? MetisFit::possible : MetisFit::likely)) {
    read_metis(reading);
    const Graph& graph = reading.result.graph;
    bool two_columns = !named_metis && graph.vertex_count() > 3;
    for (Vertex v = 0; two_columns && v < graph.vertex_count(); ++v)
      two_columns = graph.degree(v) == 2;
    if (two_columns)
      reading.warn("The file was read as METIS. If it is an edge list, use --format edges-nm.");
    return Format::metis;
  }

  const Sample sample = sample_rows(head, reading.input);
  if (sample.rows.empty()) {
    reading.input.fail(trim(head.lines).find_first_not_of(" \t\n") == head.lines.npos
                           ? "the file is empty"
                           : "the file has no edges, only comments or empty rows");
  }
  const bool guessing = free || hints.format == Format::csv;
  if (guessing || hints.format == Format::matrix) {
    if (const auto layout = examine_matrix(sample, !guessing)) {
      read_matrix(reading, sample.dialect, *layout);
      if (guessing && layout->size <= 4 && !layout->row_names) {
        reading.warn(
            "The file was read as an adjacency matrix. If its rows are edges, use --format edges.");
      }
      return Format::matrix;
    }
    if (!guessing)
      reading.input.fail_at(sample.rows[0].line, "the rows are not those of a matrix of numbers");
  }
  if (hints.format == Format::adjacency_list ||
      (guessing && is_adjacency_list(sample, hints.name.format() == Format::adjacency_list))) {
    read_adjacency_list(reading, sample.dialect);
    if (guessing)
      reading.note(
          "Each row was read as a vertex and its neighbours. If rows are edges, use --format "
          "edges.");
    return Format::adjacency_list;
  }
  const std::size_t widths =
      free && sample.dialect.delimiter == ' ' ? count_widths(sample.rows) : 1;
  if (named_metis &&
      (widths > 1 || hints.name.extension == "metis" || usual_width(sample.rows) > 4)) {
    read_metis(reading);
    return Format::metis;
  }
  if (widths > 3 && parse_whole(sample.rows.back().fields.back())) {
    reading.input.fail_at(sample.rows[0].line,
                          "the rows vary in length, but are neither valid METIS nor a list of each "
                          "vertex's neighbours: choose with --format metis, adjlist or edges");
  }
  return read_edges(reading, sample, hints.format);
}

LoadedGraph read_text(Input& bytes, const StreamHints& hints) {
  TextSource source(bytes);
  Input text(source, bytes.name());
  Reading reading(text);
  const Head head = head_of(text);
  refuse_foreign_text(head, hints.name, text);
  const std::optional<Format> marked = marked_format(head);
  std::optional<Format> format = hints.format ? hints.format : marked;
  const bool bipartite = format == Format::bipartite;
  if (format == Format::matrix_market || (bipartite && marked == Format::matrix_market)) {
    read_matrix_market(reading, bipartite);
  } else if (format == Format::dimacs) {
    read_dimacs(reading);
  } else if (format == Format::gml) {
    read_gml(reading);
  } else if (format == Format::graphml || format == Format::gexf) {
    read_xml(reading);
  } else if (format == Format::metis) {
    read_metis(reading);
  } else if (format == Format::pajek) {
    read_pajek(reading);
  } else {
    format = read_unmarked(reading, head, hints);
  }
  if (reading.result.format.empty()) reading.result.format = name_of(*format);
  return std::move(reading.result);
}

}  // namespace

LoadedGraph read_content(Input& bytes, const StreamHints& hints) {
  refuse_foreign_bytes(bytes);
  const std::optional<Format> format = hints.format ? hints.format : binary_format(bytes);
  if (format == Format::bin_pair)
    bytes.fail("a pair is read from its folder, or from b_degree.bin or b_adj.bin");
  if (format != Format::bin && format != Format::dimacs_binary) return read_text(bytes, hints);
  Reading reading(bytes);
  if (format == Format::bin) {
    read_bin(reading);
  } else {
    read_dimacs_binary(reading);
  }
  reading.result.format = name_of(*format);
  return std::move(reading.result);
}

LoadedGraph read_pair(Input& degrees, Input& neighbours) {
  Reading reading(degrees);
  read_bin_pair(reading, neighbours);
  reading.result.format = name_of(Format::bin_pair);
  return std::move(reading.result);
}

}  // namespace seesaw
