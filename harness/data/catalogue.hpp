#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "seesaw/read.hpp"

// The benchmark graphs and the lookup of graphs by name. Downloads are in fetch.hpp, and the places
// of configs in folders.hpp.
namespace seesaw {

struct CatalogueEntry {
  std::string name;
  std::string suite;
  std::uint64_t vertex_count = 0;  ///< Copies differ in whether they keep isolated vertices.
  std::uint64_t edge_count = 0;
  std::vector<std::string> urls;  ///< To be tried in turn; at least one.

  /// Copies of the sparse graphs may keep isolated vertices.
  bool has_counts(std::uint64_t vertices, std::uint64_t edges) const {
    return edges == edge_count &&
           (suite == "dimacs" ? vertices == vertex_count : vertices >= vertex_count);
  }
};

const std::vector<CatalogueEntry>& catalogue();

/// Null if there is none. Names ignore case, and '-', '_' and '.' are alike.
const CatalogueEntry* find_entry(std::string_view name);

/// The paper's "dimacs" and "realworld", and "networks".
std::vector<std::string> suite_names();

/// Throws InputError, naming the nearest suite, if there is none.
std::vector<CatalogueEntry> suite_entries(std::string_view suite);

/// The entries that the words name, each once. A word is a graph, a suite with or without "suite:",
/// or "all". Throws InputError.
std::vector<CatalogueEntry> select_entries(const std::vector<std::string>& words);

/// The file's name without folders and known extensions: "a/C125.9.clq.xz" gives "C125.9".
std::string graph_name(const std::filesystem::path& file);

/// Where a graph comes from.
struct GraphSource {
  std::string name;
  std::filesystem::path path;  ///< "-" for standard input; empty for a generated graph.
};

/// Looks names up under --data, $SEESAW_DATA, ./data and the user's data folder, subfolders
/// included. Each folder is listed once, when first needed.
class GraphFinder {
 public:
  /// `data_option` is the value of --data, or empty. It is a folder, which need not exist yet, or
  /// an archive of graphs, which is unpacked when first needed.
  explicit GraphFinder(std::string data_option = {}) : data_option_(std::move(data_option)) {}

  /// A file of that name, else the generated graph, else nothing. The result is named as the
  /// catalogue spells it.
  std::optional<GraphSource> find(std::string_view name);

  /// A GRAPH argument: a path, "-" or a name. Throws InputError that says how to get the graph.
  GraphSource resolve(const std::string& argument);

  /// Where downloads go: --data if it is no archive, else $SEESAW_DATA, else the user's data
  /// folder.
  std::filesystem::path download_folder() const;

 private:
  using Listing = std::map<std::string, std::filesystem::path>;
  std::vector<std::filesystem::path> folders() const;

  std::string data_option_;
  std::map<std::filesystem::path, Listing> listings_;
};

/// Reads or generates the graph.
LoadedGraph load_graph(const GraphSource& source, const ReadOptions& options = {});

}  // namespace seesaw
