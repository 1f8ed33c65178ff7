// Random graphs, written as people and their programs write them, must read back the same.

#include <gtest/gtest.h>
#include <iconv.h>

#include <algorithm>
#include <functional>

#include "graph/io/formats/formats.hpp"
#include "graph/io/write.hpp"
#include "tests/graph/files.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

using std::to_string;
using Random = std::mt19937_64;

std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (v < u) edges.emplace_back(v, u);
    }
  }
  return edges;
}

/// With a cycle through all vertices and some chords, as an edge list cannot hold isolated ones.
Graph connected_graph(Random& random) {
  const auto n = static_cast<Vertex>(9 + random() % 30);
  std::vector<Edge> edges = edges_of(mixed_graph(n, random));
  for (Vertex v = 0; v < n; ++v) edges.emplace_back(v, (v + 1) % n);
  for (Vertex v = 0; v < 4; ++v) edges.emplace_back(v, v + 3);
  return Graph::from_edges(n, edges);
}

enum Ids { from_zero, from_one, gaps, huge, words, scripts, awkward, id_kinds };

Labels labels_of(Ids kind, Vertex n) {
  const std::vector<std::string> stems[] = {{"ann", "Bo", "gene_", "x"},
                                            {"Zoë", "Иван", "李", "محمد", "😀", "Œuvre"},
                                            {"Doe, J. ", "a;b", "say \"hi\" ", "#tag", "%20", "<&>",
                                             "=1+", "it's ", "a\\", "(p) ", "a|b"}};
  std::vector<std::string> names;
  for (std::uint64_t v = 0; v < n; ++v) {
    const std::uint64_t numbers[] = {v, v + 1, 5 + v * v * 1009, UINT64_MAX - v * 7919};
    names.push_back(kind < words
                        ? to_string(numbers[kind])
                        : stems[kind - words][v % stems[kind - words].size()] + to_string(v));
  }
  return Labels(names);
}

std::string recoded(std::string text, const char* encoding) {
  std::string result(4 * text.size(), '\0');
  char* from = text.data();
  char* to = result.data();
  std::size_t unread = text.size();
  std::size_t room = result.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  result.resize(result.size() - room);
  return result;
}

/// With any line ends, byte-order mark and Unicode encoding.
std::string saved_anyhow(std::string text, Random& random) {
  if (random() % 3 == 0 && !text.ends_with("\n\n")) text.pop_back();
  const std::string line_end = std::array{"\n", "\r\n", "\r"}[random() % 3];
  std::string result = random() % 2 == 0 ? "\xEF\xBB\xBF" : "";
  for (const char c : text) result += c == '\n' ? line_end : std::string(1, c);
  return recoded(result, std::array{"UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                    "UTF-32BE"}[random() % 6]);
}

::testing::AssertionResult reads_as(const std::string& bytes, const Graph& graph,
                                    const Labels& labels) {
  try {
    const LoadedGraph loaded = read_bytes(bytes);
    if (spelled(loaded.graph, loaded.labels) == spelled(graph, labels))
      return ::testing::AssertionSuccess();
    return ::testing::AssertionFailure()
           << "misread as " << loaded.format << ": " << sketch(loaded).substr(0, 200);
  } catch (const InputError& error) {
    return ::testing::AssertionFailure() << error.what();
  }
}

TEST(Spellings, EveryWrittenFormatIsKnownByItsContent) {
  Random random(1);
  for (int round = 0; round < 140; ++round) {
    for (const std::string& name : writable_format_names()) {
      if (name == "bin-pair") continue;
      const bool table = name == "csv" || name.starts_with("edges");
      const Graph graph = table ? connected_graph(random) : mixed_graph(3 + random() % 30, random);
      Labels labels = labels_of(static_cast<Ids>(round % id_kinds), graph.vertex_count());
      std::string text;
      Output out([&](std::string_view block) { text += block; });
      format_called(name).write(out, graph, labels);
      out.flush();
      if (name == "bin" || name == "edges-nm") labels = Labels(0);
      if (name.starts_with("dimacs") || name == "metis" || name == "mtx") labels = Labels(1);
      const bool binary = name == "bin" || name == "dimacs-binary";
      ASSERT_TRUE(reads_as(binary ? text : saved_anyhow(text, random), graph, labels))
          << name << '\n'
          << text.substr(0, 300);
    }
  }
}

TEST(Spellings, EveryFormatSurvivesEveryPacking) {
  Random random(2);
  const ScratchFolder folder;
  for (const char* name : {"a.bin", "a.csv", "a.tsv", "a.clq", "a.clq.b", "a.edges", "a.gml",
                           "a.graphml", "a.graph", "a.mtx", "a.net", "b_adj.bin"}) {
    for (const std::string packing :
         {"", ".gz", ".xz", ".bz2", ".zst", ".zip", ".tar", ".tar.gz", ".tgz", ".tar.zst"}) {
      const std::string path = folder / (name + packing);
      const bool pair = format_of(FileName(path)) == &bin_pair_format;
      if (pair && !FileName(path).archive.empty()) continue;
      const Graph graph = connected_graph(random);
      write_graph(graph, Labels(0), path);
      const LoadedGraph loaded = pair ? read_graph(path) : read_bytes(content_of(path));
      EXPECT_EQ(edges_of(loaded.graph), edges_of(graph)) << path;
      EXPECT_EQ(edges_of(read_graph(path).graph), edges_of(graph)) << path;
    }
  }
}

/// One way to write rows.
struct Style {
  Style(Ids ids, Random& random)
      : delimiter(std::array{",", ";", "\t", " ", ", ", "   "}[random() % 6]),
        blanks(delimiter[0] == ' '),
        quote_all(ids == awkward || random() % 4 == 0) {}

  std::string row(const std::vector<std::string>& fields) const {
    std::string line;
    for (const std::string& field : fields) {
      if (&field != fields.data()) line += delimiter;
      if (!quote_all && !(blanks && field.empty())) {
        line += field;
        continue;
      }
      line += '"';
      for (const char c : field) line.append(c == '"' ? 2 : 1, c);
      line += '"';
    }
    return line + '\n';
  }

  std::string delimiter;
  bool blanks;
  bool quote_all;
};

std::string messy_edge_list(const Graph& graph, const Labels& labels, Ids ids, Random& random) {
  const auto chance = [&](unsigned one_in) { return random() % one_in == 0; };
  const Style style(ids, random);
  std::vector<Edge> rows;
  const bool both_ways = chance(3);
  for (const auto& [u, v] : edges_of(graph)) {
    rows.push_back(chance(2) ? Edge(u, v) : Edge(v, u));
    if (both_ways) rows.emplace_back(rows.back().second, rows.back().first);
    if (chance(30)) rows.emplace_back(u, chance(2) ? u : v);
  }
  if (chance(2)) std::shuffle(rows.begin(), rows.end(), random);
  const std::vector<std::string> headers[] = {{},
                                              {},
                                              {"source", "target"},
                                              {"From", "To"},
                                              {"node_1", "node_2"},
                                              {"V1", "V2"},
                                              {"SourceID", "TargetID"}};
  std::vector<std::string> header = headers[random() % 7];
  const std::size_t extra = random() % 3;
  const bool index = !header.empty() && chance(3);
  const std::string decimals = ids < huge && chance(4) ? ".0" : "";
  std::string text = std::array{"", "", "# made by a tool\n", "% a comment\n%\n",
                                "Survey of our club members this year\n\n"}[random() % 5];
  if (!header.empty()) {
    for (std::size_t i = 0; i < extra; ++i) header.emplace_back(i == 0 ? "weight" : "time");
    if (index) header.emplace(header.begin());
    text += style.row(header);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::vector<std::string> fields{labels[rows[i].first], labels[rows[i].second] + decimals};
    if (extra > 0)
      fields.push_back(to_string(1 + random() % 9) + (style.delimiter == ";" ? ",5" : ".5"));
    if (extra > 1) fields.push_back(to_string(1'600'000'000 + random() % 1000));
    if (index) fields.insert(fields.begin(), to_string(i));
    text += style.row(fields) + (chance(40) ? "\n" : "");
  }
  return text;
}

std::string messy_matrix(const Graph& graph, const Labels& labels, Ids ids, Random& random) {
  const Style style(ids, random);
  const bool header = ids != from_zero || random() % 2 == 0;
  const bool row_names = header && (ids < words || random() % 2 == 0);
  const std::string decimals = random() % 2 == 0 ? "" : ".000000000000000000e+00";
  std::vector<std::string> names(row_names ? 1 : 0);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) names.push_back(labels[v]);
  std::string text = header ? style.row(names) : "";
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::vector<std::string> fields(row_names ? 1 : 0, labels[v]);
    for (Vertex u = 0; u < graph.vertex_count(); ++u)
      fields.push_back((graph.adjacent(u, v) ? "1" : "0") + decimals);
    text += style.row(fields);
  }
  return text;
}

std::string messy_adjacency_list(const Graph& graph, const Labels& labels, Ids ids,
                                 Random& random) {
  const Style style(ids, random);
  const bool both_ways = random() % 2 == 0;
  std::string text;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::vector<std::string> fields{labels[v]};
    for (const Vertex u : graph.neighbours(v)) {
      if (both_ways || v < u) fields.push_back(labels[u]);
    }
    text += style.row(fields);
  }
  return text;
}

void expect_same_graphs(
    int rounds,
    const std::function<std::string(const Graph&, const Labels&, Ids, Random&)>& write) {
  Random random(3);
  for (int round = 0, failures = 0; round < rounds && failures < 5; ++round) {
    const Graph graph = connected_graph(random);
    const auto ids = static_cast<Ids>(round % id_kinds);
    const Labels labels = labels_of(ids, graph.vertex_count());
    const std::string text = write(graph, labels, ids, random);
    const auto same = reads_as(saved_anyhow(text, random), graph, labels);
    EXPECT_TRUE(same) << "round " << round << '\n' << text.substr(0, 200);
    failures += !same;
  }
}

TEST(Spellings, MessyEdgeLists) { expect_same_graphs(1400, messy_edge_list); }
TEST(Spellings, MessyMatrices) { expect_same_graphs(420, messy_matrix); }
TEST(Spellings, MessyAdjacencyLists) { expect_same_graphs(420, messy_adjacency_list); }

TEST(Spellings, FilesLongerThanTheSampleAndTheBuffers) {
  Random random(4);
  const Graph graph = random_graph(300, 0.3, random);
  for (const auto& write : {messy_edge_list, messy_matrix, messy_adjacency_list}) {
    for (const Ids ids : {from_zero, gaps, awkward}) {
      const Labels labels = labels_of(ids, graph.vertex_count());
      const std::string text = write(graph, labels, ids, random);
      EXPECT_TRUE(reads_as(saved_anyhow(text, random), graph, labels)) << text.substr(0, 200);
    }
  }
  const ScratchFolder folder;
  for (const std::string& format : writable_format_names()) {
    write_graph(graph, Labels(0), folder / format, format);
    EXPECT_EQ(edges_of(read_graph(folder / format).graph), edges_of(graph)) << format;
  }
}

TEST(FromEdges, AgreesWithSortingAtEverySize) {
  Random random(5);
  for (const auto& [n, m] :
       {Edge(1, 3), Edge(7, 100), Edge(300, 5'000), Edge(40, 80'000), Edge(200'000, 300'000)}) {
    std::vector<Edge> edges;
    std::vector<Edge> expected;
    for (Vertex i = 0; i < m; ++i) {
      const auto u = static_cast<Vertex>(i % 3 == 0 ? 0 : random() % n);
      const auto v = static_cast<Vertex>(random() % n);
      edges.emplace_back(v, u);
      if (u != v) expected.insert(expected.end(), {{u, v}, {v, u}});
    }
    std::sort(expected.begin(), expected.end());
    expected.erase(std::unique(expected.begin(), expected.end()), expected.end());
    const Graph graph = Graph::from_edges(n, edges);
    std::vector<Edge> arcs;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Vertex u : graph.neighbours(v)) arcs.emplace_back(v, u);
    }
    EXPECT_TRUE(arcs == expected) << n;
  }
  EXPECT_THROW(Graph::from_edges(2, std::vector<Edge>{{0, 2}}), InputError);
}

}  // namespace
}  // namespace seesaw::testing
