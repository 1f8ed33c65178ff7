#include "harness/data/catalogue.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>
#include <sstream>

#include "graph/generators.hpp"
#include "graph/names.hpp"
#include "harness/data/collection.hpp"
#include "harness/data/embedded.hpp"
#include "harness/data/folders.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::array graph_extensions = {
    ".gz"sv,       ".xz"sv,      ".bz2"sv, ".zst"sv, ".zip"sv, ".tar"sv,    ".tgz"sv,   ".bin"sv,
    ".b"sv,        ".clq"sv,     ".col"sv, ".mis"sv, ".mtx"sv, ".mm"sv,     ".graph"sv, ".dimacs"sv,
    ".metis"sv,    ".graphml"sv, ".xml"sv, ".gml"sv, ".net"sv, ".paj"sv,    ".pajek"sv, ".edges"sv,
    ".edgelist"sv, ".el"sv,      ".csv"sv, ".tsv"sv, ".txt"sv, ".konect"sv, ".ncol"sv,  ".dat"sv,
    ".dl"sv,       ".g6"sv,      ".s6"sv,  ".d6"sv,  ".lad"sv, ".sif"sv,    ".cyjs"sv};

/// Network Repository writes C125.9 as C125-9 and p_hat300-2 as p-hat300-2.
std::string name_key(std::string_view name) {
  std::string key = lower_case(name);
  std::replace_if(
      key.begin(), key.end(), [](char letter) { return letter == '_' || letter == '.'; }, '-');
  return key;
}

std::vector<CatalogueEntry> parse_catalogue() {
  std::istringstream text{std::string(catalogue_text())};
  std::string header;
  std::getline(text, header);
  std::vector<CatalogueEntry> entries;
  for (CatalogueEntry entry;
       text >> entry.name >> entry.suite >> entry.vertex_count >> entry.edge_count;) {
    entries.push_back(entry);
    for (std::string url; text.peek() != '\n' && text >> url;) entries.back().urls.push_back(url);
  }
  return entries;
}

/// Of several files of one name the nearest wins, then the first by path, whatever the order in
/// which the file system lists them.
std::map<std::string, fs::path> list_graphs(const fs::path& folder) {
  constexpr int deepest = 8;  // Ends cycles of symbolic links.
  std::map<std::string, fs::path> graphs;
  std::vector<fs::path> level = {folder};
  for (int depth = 0; depth <= deepest && !level.empty(); ++depth) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (const fs::path& parent : level) {
      for (fs::directory_iterator at(parent, error), end; !error && at != end;
           at.increment(error)) {
        if (!at->path().filename().string().starts_with('.')) paths.push_back(at->path());
      }
    }
    std::sort(paths.begin(), paths.end());
    level.clear();
    for (const fs::path& path : paths) {
      if (fs::is_directory(path, error)) {
        level.push_back(path);
      } else if (fs::is_regular_file(path, error)) {
        graphs.emplace(name_key(graph_name(path)), path);
      }
    }
  }
  return graphs;
}

std::string nearest_entry(const std::string& word, std::vector<std::string> other_names = {}) {
  for (const CatalogueEntry& entry : catalogue()) other_names.push_back(entry.name);
  return nearest_name(word, other_names);
}

std::vector<CatalogueEntry> entries_of(const std::string& word) {
  constexpr std::string_view prefix = "suite:";
  const std::vector<std::string> suites = suite_names();
  if (word == "all") return catalogue();
  if (word.starts_with(prefix)) return suite_entries(word.substr(prefix.size()));
  if (std::count(suites.begin(), suites.end(), lower_case(word)) != 0) return suite_entries(word);
  if (const CatalogueEntry* entry = find_entry(word)) return {*entry};
  throw InputError("there is no graph or suite '" + word + "'; did you mean '" +
                   nearest_entry(word, suites) + "'?");
}

bool is_collection_file(const fs::path& data) {
  std::error_code error;
  return fs::is_regular_file(data, error);
}

std::string environment_folder() {
  const char* const folder = std::getenv("SEESAW_DATA");
  return folder == nullptr ? "" : folder;
}

}  // namespace

const std::vector<CatalogueEntry>& catalogue() {
  static const std::vector<CatalogueEntry> entries = parse_catalogue();
  return entries;
}

const CatalogueEntry* find_entry(std::string_view name) {
  const std::string key = name_key(name);
  for (const CatalogueEntry& entry : catalogue()) {
    if (entry.name.size() == key.size() && name_key(entry.name) == key) return &entry;
  }
  return nullptr;
}

std::vector<std::string> suite_names() { return {"dimacs", "realworld", "networks"}; }

std::vector<CatalogueEntry> suite_entries(std::string_view suite) {
  std::vector<CatalogueEntry> entries;
  for (const CatalogueEntry& entry : catalogue()) {
    if (entry.suite == lower_case(suite)) entries.push_back(entry);
  }
  if (entries.empty()) {
    throw InputError("there is no suite '" + std::string(suite) + "'; did you mean '" +
                     nearest_name(suite, suite_names()) + "'?");
  }
  return entries;
}

std::vector<CatalogueEntry> select_entries(const std::vector<std::string>& words) {
  std::vector<CatalogueEntry> selected;
  std::set<std::string> seen;
  for (const std::string& word : words) {
    for (const CatalogueEntry& entry : entries_of(word)) {
      if (seen.insert(entry.name).second) selected.push_back(entry);
    }
  }
  return selected;
}

std::string graph_name(const fs::path& file) {
  fs::path name = file.filename();
  if (name.empty() || name == "b_degree.bin" || name == "b_adj.bin") {
    return fs::absolute(file).lexically_normal().parent_path().filename();
  }
  while (std::count(graph_extensions.begin(), graph_extensions.end(),
                    lower_case(name.extension().string())) != 0) {
    name = name.stem();
  }
  return name;
}

std::vector<fs::path> GraphFinder::folders() const {
  std::vector<fs::path> found;
  for (const fs::path& folder : {fs::path(data_option_), fs::path(environment_folder()),
                                 fs::path("data"), user_folder() / "data"}) {
    if (folder.empty()) continue;
    const fs::path full = fs::absolute(folder);
    if (std::count(found.begin(), found.end(), full) == 0) found.push_back(full);
  }
  return found;
}

fs::path GraphFinder::download_folder() const {
  if (!data_option_.empty() && !is_collection_file(data_option_)) return data_option_;
  const std::string folder = environment_folder();
  return folder.empty() ? user_folder() / "data" : fs::path(folder);
}

std::optional<GraphSource> GraphFinder::find(std::string_view name) {
  const CatalogueEntry* const entry = find_entry(name);
  const std::string spelled = entry != nullptr ? entry->name : std::string(name);
  for (const fs::path& folder : folders()) {
    const auto [listing, is_new] = listings_.try_emplace(folder);
    if (is_new) {
      const bool is_packed =
          is_collection_file(data_option_) && folder == fs::absolute(data_option_);
      listing->second =
          list_graphs(is_packed ? unpacked_folder(folder, download_folder()) : folder);
    }
    const auto file = listing->second.find(name_key(name));
    if (file != listing->second.end()) return GraphSource{spelled, file->second};
  }
  const std::vector<std::string> generated = generated_graph_names();
  if (std::count(generated.begin(), generated.end(), spelled) != 0) return GraphSource{spelled, {}};
  return std::nullopt;
}

GraphSource GraphFinder::resolve(const std::string& argument) {
  if (argument == "-") return {"-", "-"};
  if (argument.empty()) throw InputError("the graph's name is empty");
  std::error_code error;
  const fs::file_status status = fs::status(argument, error);
  const bool is_path = argument.find('/') != std::string::npos;
  if (is_path || (fs::exists(status) && !fs::is_directory(status))) {
    return {graph_name(argument), argument};
  }
  if (auto source = find(argument)) return *source;
  if (fs::is_directory(status)) return {argument, argument};
  if (const CatalogueEntry* entry = find_entry(argument)) {
    throw InputError(entry->name + " is not under " + download_folder().string() +
                     "; download it with 'seesaw data fetch " + entry->name +
                     "', or name its folder with --data");
  }
  throw InputError(argument + ": no such file, and no graph of that name; the nearest name is '" +
                   nearest_entry(argument) + "'");
}

LoadedGraph load_graph(const GraphSource& source, const ReadOptions& options) {
  if (!source.path.empty()) return read_graph(source.path, options);
  if (options.min_weight || options.absolute || options.mutual || options.names ||
      !options.weight.empty() || !options.sheet.empty())
    throw InputError(source.name +
                     ": a built-in graph has no weights, directions, names or sheets");
  LoadedGraph loaded;
  loaded.graph = generate_graph(source.name);
  loaded.labels = Labels(1);
  loaded.format = "generated";
  return loaded;
}

}  // namespace seesaw
