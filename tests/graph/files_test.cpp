// What needs real files: archives, pairs, writing, limits and the published graphs.

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <fstream>
#include <sstream>

#include "graph/io/bytes/output.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/write.hpp"
#include "tests/graph/files.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::testing {
namespace {

#define EXPECT_SAYS(message, words) EXPECT_PRED_FORMAT2(::testing::IsSubstring, words, message)

std::string packed(const std::string& content, const std::string& name) {
  const ScratchFolder folder;
  PendingFile file(folder / name);
  file.fill([&](Output& out) { out << content; });
  file.commit();
  return content_of(folder / name);
}

std::string tar_of(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string tar;
  for (const auto& [name, content] : members) {
    tar += packed(content, name + ".tar").substr(0, 512 + (content.size() + 511) / 512 * 512);
  }
  return tar + std::string(1024, '\0');
}

Graph some_graph() {
  std::mt19937_64 random(1);
  return random_graph(120, 0.5, random);
}

TEST(Archives, TruncationAndDamageAreRefused) {
  const ScratchFolder folder;
  for (const std::string packing : {"gz", "xz", "bz2", "zst", "zip", "tar.gz"}) {
    // An edge list has no count of its own that would give the loss away.
    write_graph(some_graph(), Labels(0), folder / ("a.edges." + packing));
    std::string bytes = content_of(folder / ("a.edges." + packing));
    for (const std::size_t size :
         {std::size_t{20}, bytes.size() / 2, bytes.size() - 9, bytes.size() - 1}) {
      EXPECT_SAYS(refusal(bytes.substr(0, size)), "truncated") << packing << ' ' << size;
    }
    if (packing != "gz") continue;
    bytes[bytes.size() - 6] ^= 1;
    EXPECT_SAYS(refusal(bytes), "incorrect data check");
  }
  EXPECT_SAYS(refusal(tar_of({{"a.txt", "1 2\n2 3\n3 4\n"}}).substr(0, 520)), "truncated");
}

TEST(Archives, TheGraphIsPickedFromOtherFiles) {
  const std::string path = "1 2\n2 3\n";
  EXPECT_EQ(
      sketch(read_bytes(tar_of(
          {{"README", "a b\n"}, {"notes.txt", "x y\n"}, {"out.g", path}, {"meta.g", "c d\n"}}))),
      "1~2 2~3");
  EXPECT_EQ(sketch(read_bytes(tar_of({{"g_coord.mtx", "7 8\n"}, {"g.mtx", path}}), "", "g.tar")),
            "1~2 2~3");
  EXPECT_EQ(sketch(read_bytes(packed("1 2\n", "a.gz") + packed("2 3\n", "a.gz"))), "1~2 2~3");
  EXPECT_EQ(sketch(read_bytes(tar_of({{"g.json", "{\"a\": 1}"}, {"g.txt", path}}))), "1~2 2~3");
  EXPECT_EQ(sketch(read_bytes(tar_of({{"g.json", "{\"links\": [[1, 2]]}"}}))), "1~2");
  EXPECT_SAYS(refusal(tar_of({{"a.edges", path}, {"b.edges", "1 2\n"}})), "more than one graph");
  EXPECT_SAYS(refusal(tar_of({{"readme.html", "<html>"}})), "no graph file");
  EXPECT_SAYS(refusal(tar_of({{"a.clq", "p edge 1 1\ne 1 2\n"}})), "\"a.clq\"): line 2");
  EXPECT_SAYS(refusal(packed("<x/>", "[Content_Types].xml.zip")), "save it as CSV");
}

TEST(Pair, IsReadFromItsFolderEitherFileOrAnArchive) {
  const ScratchFolder folder;
  const Graph graph = some_graph();
  write_graph(graph, Labels(0), folder / "g", "bin-pair");
  put(folder / "g.tar", tar_of({{"b_adj.bin", content_of(folder / "g/b_adj.bin")},
                                {"b_degree.bin", content_of(folder / "g/b_degree.bin")}}));
  for (const char* name : {"g", "g/b_adj.bin", "g/b_degree.bin", "g.tar"}) {
    const LoadedGraph loaded = read_graph(folder / name);
    EXPECT_EQ(spelled(loaded.graph, loaded.labels), spelled(graph, Labels(0))) << name;
  }
  std::filesystem::remove(folder / "g/b_adj.bin");
  EXPECT_THROW(read_graph(folder / "g"), InputError);
  EXPECT_THROW(read_graph(folder.path), InputError);
}

TEST(Bin, NoChangedNeighbourGoesUnnoticed) {
  const ScratchFolder folder;
  const Graph graph = some_graph();
  write_graph(graph, Labels(0), folder / "g.bin");
  const std::string bytes = content_of(folder / "g.bin");
  EXPECT_TRUE(read_bytes(bytes).notes.empty());
  for (std::size_t word = 3 + graph.vertex_count(); word < bytes.size() / 4; word += word % 7 + 1) {
    std::string changed = bytes;
    changed[4 * word] ^= 1;
    ASSERT_FALSE(read_bytes(changed).warnings.empty()) << word;
    changed[4 * word + 3] = '\x80';
    ASSERT_NE(refusal(changed), "accepted") << word;
  }
}

TEST(Bin, ALargeFileReadsLikeASmallOne) {
  const ScratchFolder folder;
  std::mt19937_64 random(2);
  const Graph graph = random_graph(600, 0.9, random);
  write_graph(graph, Labels(0), folder / "g.bin");
  write_graph(read_graph(folder / "g.bin").graph, Labels(0), folder / "again.bin");
  EXPECT_TRUE(content_of(folder / "g.bin") == content_of(folder / "again.bin"));
}

TEST(Limits, LinesNamesAndNesting) {
  std::string long_line = "1 2\n2 3\n3 1\n";
  long_line.resize(limits::line_bytes + (1 << 20), '7');
  EXPECT_SAYS(refusal(long_line), "line 4: the line is longer than the limit");
  EXPECT_SAYS(refusal("a " + std::string(limits::name_bytes + 1, 'b') + "\n"),
              "longer than the limit");
  std::string gml;
  std::string xml = "<graphml>";
  for (std::size_t depth = 0; depth <= limits::nesting; ++depth) {
    gml += "graph [ ";
    xml += "<a>";
  }
  EXPECT_SAYS(refusal(gml), "nested deeper");
  EXPECT_SAYS(refusal(xml), "nested deeper");
  EXPECT_SAYS(refusal("{\"a\":" + std::string(limits::nesting, '[')), "nested deeper");
  std::string layers = "1 2\n";
  for (int layer = 0; layer < limits::wrappers; ++layer) layers = packed(layers, "a.gz");
  EXPECT_EQ(refusal(layers), "accepted");
  EXPECT_SAYS(refusal(packed(layers, "a.gz")), "nested deeper");
}

TEST(Writing, ReportsWhatIsLost) {
  const ScratchFolder folder;
  const Graph graph = Graph::from_edges(3, std::vector<Edge>{{0, 1}});
  const Labels names(std::vector<std::string>{"a", "=b", "c"});
  EXPECT_TRUE(write_graph(graph, Labels(1), folder / "a.mtx").empty());
  EXPECT_TRUE(write_graph(graph, names, folder / "a.graphml").empty());
  EXPECT_SAYS(write_graph(graph, names, folder / "a.mtx").at(0), "no labels");
  EXPECT_SAYS(write_graph(graph, names, folder / "a.csv").at(0), "isolated");
  EXPECT_EQ(content_of(folder / "a.csv"), "source,target\na,\"'=b\"\n");
  EXPECT_THROW(write_graph(graph, names, folder / "a.unknown"), InputError);
  EXPECT_THROW(write_graph(graph, names, folder / "missing/a.csv"), InputError);
}

TEST(Writing, ALabelStaysTextAndComesBack) {
  const ScratchFolder folder;
  const Graph graph = Graph::from_edges(2, std::vector<Edge>{{0, 1}});
  const auto expect_field = [&](const std::string& label, const std::string& field) {
    EXPECT_EQ(table_field(label), field);
    write_graph(graph, Labels(std::vector<std::string>{"a", label}), folder / "a.csv");
    EXPECT_EQ(read_graph(folder / "a.csv").labels[1], label);
  };
  for (const std::string label : {"-2+3", "+5", "@me", "-A1", "-inf", "-1-1", "'=1"})
    expect_field(label, "\"'" + label + '"');
  for (const std::string label : {"-2", "-0.5", "-1e-3", "a-b"}) expect_field(label, label);
  EXPECT_EQ(table_field(" =1"), "\"' =1\"");
}

TEST(Writing, AFailureKeepsTheOldFile) {
  for (const char* name : {"a.mtx", "a.mtx.gz"}) {
    const ScratchFolder folder;
    put(folder / name, "old");
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{100, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    EXPECT_THROW(write_graph(some_graph(), Labels(1), folder / name), std::runtime_error);
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    EXPECT_EQ(content_of(folder / name), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path), {}), 1);
  }
}

/// Compares each file in a table with its n and m, which are in the third and fourth columns.
void expect_listed_sizes(const char* subfolder, const char* table, std::size_t file_column,
                         int files) {
  const char* shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name a folder of published graphs";
  const std::filesystem::path folder = std::filesystem::path(shared) / subfolder;
  std::ifstream rows(folder / table);
  for (std::string row; std::getline(rows, row);) {
    std::vector<std::string> cells;
    std::istringstream line(row);
    for (std::string cell; std::getline(line, cell, '\t');) cells.push_back(cell);
    if (cells.size() <= file_column || !is_regular_file(folder / cells[file_column])) continue;
    const LoadedGraph loaded = read_graph(folder / cells[file_column]);
    EXPECT_EQ(std::to_string(loaded.graph.vertex_count()), cells[2]) << cells[0];
    EXPECT_EQ(std::to_string(loaded.graph.edge_count()), cells[3]) << cells[0];
    --files;
  }
  EXPECT_LE(files, 0);
}

TEST(Published, FilesAsFound) { expect_listed_sizes("as-found", "EXPECTED.tsv", 0, 31); }

TEST(Published, FilesThatPassForEdgeLists) {
  const char* shared = std::getenv("SEESAW_SHARED");
  if (shared == nullptr) GTEST_SKIP() << "SEESAW_SHARED does not name a folder of published graphs";
  const std::filesystem::path folder = std::filesystem::path(shared) / "misread";
  std::ifstream rows(folder / "EXPECTED.tsv");
  std::string file, n, m, must, rest;
  int files = 0;
  for (std::getline(rows, rest); rows >> file >> n >> m >> must && std::getline(rows, rest);
       ++files) {
    const std::string bytes = content_of(folder / file);
    if (const std::string message = refusal(bytes, "", file); message != "accepted") {
      EXPECT_TRUE(must == "refuse" || must == "either") << message;
      EXPECT_SAYS(message, must == "refuse" ? "not symmetric" : "not supported");
      continue;
    }
    const LoadedGraph loaded = read_bytes(bytes, "", file);
    const bool right = std::to_string(loaded.graph.vertex_count()) == n &&
                       std::to_string(loaded.graph.edge_count()) == m;
    EXPECT_TRUE(must == "warn" ? !loaded.warnings.empty() : right) << file;
  }
  EXPECT_GE(files, 37);
}

TEST(Published, BenchmarkGraphs) { expect_listed_sizes("graphs", "MANIFEST.tsv", 4, 144); }

}  // namespace
}  // namespace seesaw::testing
