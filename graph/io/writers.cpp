#include "graph/io/writers.hpp"

#include <algorithm>
#include <utility>

#include "graph/io/encoding.hpp"
#include "graph/io/tokens.hpp"

namespace seesaw {
namespace {

/// Calls visit(u, v) for each edge with u < v, in ascending order.
template <typename Visitor>
void for_each_edge(const Graph& graph, Visitor visit) {
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    const auto list = graph.neighbours(u);
    for (auto v = std::upper_bound(list.begin(), list.end(), u); v != list.end(); ++v) visit(u, *v);
  }
}

void write_words(Output& out, std::span<const Vertex> words) {
  out << std::string_view(reinterpret_cast<const char*>(words.data()), words.size_bytes());
}

/// Quotes where a reader could go wrong, and keeps a spreadsheet from running a label as a formula.
std::string table_field(const std::string& label) {
  if (label.find_first_of(" \t\n,;|\"'#%{(") == label.npos && !is_formula(label)) return label;
  std::string field = is_formula(label) ? "\"'" : "\"";
  for (const char c : label) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

/// With character references, which XML, GML and Pajek all know.
std::string escaped(const std::string& label) {
  std::string text;
  for (const char c : label) {
    if (c == '"' || c == '&' || c == '<' || c == '>' || c == '\n' || c == '\t' || c == '\r') {
      text += "&#" + std::to_string(c) + ';';
    } else {
      text += c;
    }
  }
  return text;
}

/// GML is ASCII, and NetworkX holds to that.
std::string ascii(std::string_view utf8) {
  std::string text;
  while (!utf8.empty()) {
    const std::uint32_t code = take_character(utf8);
    text +=
        code < 0x80 ? std::string(1, static_cast<char>(code)) : "&#" + std::to_string(code) + ';';
  }
  return text;
}

void write_table(Output& out, const Graph& graph, const Labels& labels, char delimiter,
                 bool header) {
  const std::string_view between(&delimiter, 1);
  if (header) out << "source" << between << "target\n";
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    out << table_field(labels[u]) << between << table_field(labels[v]) << "\n";
  });
}

void write_edges(Output& out, const Graph& graph, const Labels& labels) {
  bool numeric = true;
  for (Vertex v = 0; numeric && v < graph.vertex_count(); ++v)
    numeric = parse_unsigned(labels[v]).has_value();
  // Names get tabs, under which no reader takes a backslash or a space for anything special.
  write_table(out, graph, labels, numeric ? ' ' : '\t', !numeric);
}

/// Each edge as `prefix` and two numbers, the larger first if `lower_triangle`.
void write_numbered(Output& out, const Graph& graph, std::string_view prefix, std::uint64_t first,
                    bool lower_triangle = false) {
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    if (lower_triangle) std::swap(u, v);
    out << prefix << first + u << " " << first + v << "\n";
  });
}

void write_dimacs_binary(Output& out, const Graph& graph, const std::string& preamble) {
  out << preamble.size() << "\n" << preamble;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::string row(v / 8 + 1, '\0');
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v) row[u / 8] = static_cast<char>(row[u / 8] | 0x80 >> u % 8);
    }
    out << row;
  }
}

void write_metis_lists(Output& out, const Graph& graph) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::string_view between;
    for (const Vertex u : graph.neighbours(v)) out << std::exchange(between, " ") << u + 1;
    out << "\n";
  }
}

void write_graphml(Output& out, const Graph& graph, const Labels& labels) {
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
         "<graph edgedefault=\"undirected\">\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    out << "<node id=\"" << escaped(labels[v]) << "\"/>\n";
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    out << "<edge source=\"" << escaped(labels[u]) << "\" target=\"" << escaped(labels[v])
        << "\"/>\n";
  });
  out << "</graph>\n</graphml>\n";
}

void write_gml(Output& out, const Graph& graph, const Labels& labels) {
  out << "graph [\n  directed 0\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "  node [ id " << v << " label \"" << ascii(escaped(labels[v])) << "\" ]\n";
  }
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    out << "  edge [ source " << u << " target " << v << " ]\n";
  });
  out << "]\n";
}

void write_pajek(Output& out, const Graph& graph, const Labels& labels) {
  out << "*Vertices " << graph.vertex_count() << "\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    out << v + 1 << " \"" << escaped(labels[v]) << "\"\n";
  out << "*Edges\n";
  write_numbered(out, graph, "", 1);
}

}  // namespace

void write_bin_degrees(Output& out, const Graph& graph) {
  if (2 * graph.edge_count() > UINT32_MAX)
    throw InputError("a .bin file holds fewer than 2^31 edges");
  const Vertex header[] = {sizeof(Vertex), graph.vertex_count(),
                           static_cast<Vertex>(2 * graph.edge_count())};
  write_words(out, header);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Vertex degree = graph.degree(v);
    write_words(out, {&degree, 1});
  }
}

void write_bin_neighbours(Output& out, const Graph& graph) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) write_words(out, graph.neighbours(v));
}

void write_format(Output& out, Format format, const Graph& graph, const Labels& labels,
                  char delimiter) {
  const std::string sizes =
      std::to_string(graph.vertex_count()) + ' ' + std::to_string(graph.edge_count()) + '\n';
  switch (format) {
    case Format::bin:
      write_bin_degrees(out, graph);
      return write_bin_neighbours(out, graph);
    case Format::csv:
      return write_table(out, graph, labels, delimiter, true);
    case Format::dimacs:
      return write_numbered(out << "p edge " << sizes, graph, "e ", 1);
    case Format::dimacs_binary:
      return write_dimacs_binary(out, graph, "p edge " + sizes);
    case Format::edges:
      return write_edges(out, graph, labels);
    case Format::edges_sized:
      return write_numbered(out << sizes, graph, "", 0);
    case Format::gml:
      return write_gml(out, graph, labels);
    case Format::graphml:
      return write_graphml(out, graph, labels);
    case Format::matrix_market:
      out << "%%MatrixMarket matrix coordinate pattern symmetric\n" << graph.vertex_count() << " ";
      return write_numbered(out << sizes, graph, "", 1, true);
    case Format::metis:
      return write_metis_lists(out << sizes, graph);
    case Format::pajek:
      return write_pajek(out, graph, labels);
    default:
      throw std::logic_error("no writer for " + name_of(format));
  }
}

}  // namespace seesaw
