// Graph formats that are known by their keywords, and not read.

#include "graph/io/formats/foreign.hpp"

namespace seesaw {
namespace {

using Opening = std::string_view;

bool is_dot(Opening text) {
  if (text.starts_with("/*") && has(text, "*/")) text.remove_prefix(text.find("*/") + 2);
  std::string_view line;
  while (!text.empty() && (line.empty() || line.starts_with("//"))) line = take_line(text);
  return is_one_of(Words(line.substr(0, line.find('{'))).next(), "graph digraph strict") &&
         (has(line, "{") || text.starts_with('{')) && !has(line, "{}") && !has(line, "{'");
}

/// The third line starts with the matrix type, such as RUA, and the fourth with Fortran formats.
bool is_harwell_boeing(Opening text) {
  for (int line = 0; line < 3; ++line) {
    const std::string_view type = Words(take_line(text)).next();
    if (type.size() == 3 && has("rcpiq", type.substr(0, 1)) && has("ae", type.substr(2)) &&
        trim(text).starts_with('(') && has(text.substr(0, 10), "i"))
      return true;
  }
  return false;
}

bool is_bracketed(Opening text) {
  return starts_with_pair(text, "{", "\"'{}") || starts_with_pair(text, "[", "[{\"(0123456789") ||
         (text.starts_with('{') &&
          (has(text.substr(0, 20), ": [") || has(text.substr(0, 20), ": {"))) ||
         text.starts_with("array([") || text.starts_with("tensor([");
}

bool is_mathematica(Opening text) {
  return (text.starts_with('{') || text.starts_with("graph[{")) &&
         (has(text, "->") || has(text, "directededge"));
}

constexpr Foreign<Opening> other_formats[] = {
    {"Graphviz DOT", "`gv2gml IN > OUT`", is_dot},
    {"LEDA", "`python3 -c \"import networkx as n; n.write_graphml(n.read_leda('IN'), 'OUT')\"`",
     [](Opening text) { return text.starts_with("leda.graph"); }},
    {"Harwell-Boeing",
     "`python3 -c \"import scipy.io as s; s.mmwrite(open('OUT', 'wb'), s.hb_read('IN'))\"`",
     is_harwell_boeing},
    {"GUESS GDF", "`sed '1,/^edgedef>/d' IN | cut -d, -f1,2 > OUT`",
     [](Opening text) { return text.starts_with("nodedef>"); }},
    {"NetDraw VNA", "`sed '1,/^.tie data/Id; /^[*]/,$d' IN > OUT`",
     [](Opening text) { return text.starts_with("*node data") || text.starts_with("*tie data"); }},
    {"Tulip TLP", "`grep -oP '\\(edge \\d+ \\K\\d+ \\d+' IN > OUT`",
     [](Opening text) { return text.starts_with("(tlp "); }},
    {"Ligra's AdjacencyGraph",
     "`awk 'NR == 2 {n = $1} NR > 3 && NR <= n + 3 {s[NR - 4] = $1} NR > n + 3 {while (v + 1 < n "
     "&& s[v + 1] <= NR - n - 4) v++; print v + 0, $1}' IN > OUT`",
     [](Opening text) { return text.starts_with("adjacencygraph\n"); }},
    {"TSPLIB", "`grep -E '^ *[0-9]+ +[0-9]+ *$' IN > OUT`",
     [](Opening text) { return has(text, "\nedge_data_section"); }},
    {"input for nauty's dreadnaut", "`sed '1s/^;n/n=/' IN | nauty-dretog > OUT`",
     [](Opening text) {
       return starts_with_pair(text, ";n", "0123456789") ||
              ((text.starts_with('!') || text.starts_with("n=")) && has(text, " g\n"));
     }},
    {"igraph's summary of a graph", "write the graph with write_graphml",
     [](Opening text) { return text.starts_with("igraph ") && has(text, " --"); }},
    {"a Magma graph", "print its AdjacencyMatrix without the brackets",
     [](Opening text) { return has(text.substr(0, 40), ":= graph<"); }},
    {"a Maple or Magma matrix", "`tr -d '[]);' < IN | sed '1d; s/,$//' > OUT`",
     [](Opening text) { return has(text.substr(0, 40), ":= matrix("); }},
    {"a GAP record", "print its UndirectedEdges, one pair in each line",
     [](Opening text) { return has(text, "isgraph") && has(text, ":="); }},
    {"a Mathematica list of edges", "write it there with Export[\"OUT.graphml\", Graph[edges]]",
     is_mathematica},
    {"a LaTeX table", "export the table as CSV",
     [](Opening text) { return text.starts_with("\\begin{"); }},
    {"a list in brackets, as Python prints it or as JSON",
     "write a graph with networkx.write_graphml, or an array with numpy.savetxt", is_bracketed},
};

}  // namespace

void refuse_other_formats(Reading& reading) {
  for (const auto& [name, remedy, recognises] : other_formats) {
    if (recognises(reading.head().opening)) refuse_by_name(reading.input, name, remedy);
  }
}

}  // namespace seesaw
