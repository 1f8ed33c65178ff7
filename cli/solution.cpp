#include "cli/solution.hpp"

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "graph/io/bytes/encoding.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

using Json = nlohmann::json;

/// One line of a list, or one element of a JSON array.
struct Item {
  std::string place;
  std::string text;
  bool may_be_one_label;
  bool may_be_several;
};

struct Listing {
  std::vector<Item> items;
  std::optional<std::string> stated_size;
};

/// In UTF-8 with '\n' for line ends, whatever the shell or the editor wrote.
std::string read_text(FileSource& file) {
  constexpr std::size_t most_bytes = 256 << 20;
  Input bytes(file, file.name());
  TextSource source(bytes);
  std::string text;
  char block[1 << 16];
  while (const std::size_t count = source.read(block, sizeof block)) {
    text.append(block, count);
    if (text.size() > most_bytes) bytes.fail("over 256 MB, which is too long for a solution");
  }
  return is_utf8(text) ? text : utf8_from_windows_1252(text);
}

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string::npos) return "";
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

Listing list_json(const Json& document, const std::string& name) {
  const Json& vertices = document.contains("vertices") ? document["vertices"] : document;
  if (!vertices.is_array()) throw InputError(name + ": the JSON has no array \"vertices\"");
  Listing listing;
  if (document.contains("size") && document["size"].is_primitive()) {
    listing.stated_size = document["size"].dump();
  }
  for (const Json& label : vertices) {
    const std::string place = name + ": element " + std::to_string(listing.items.size() + 1);
    if (!label.is_string() && !label.is_number()) throw InputError(place + " is not a label");
    listing.items.push_back(
        {place, label.is_string() ? label.get<std::string>() : label.dump(), true, false});
  }
  return listing;
}

Listing list_text(const std::string& text, const std::string& name) {
  const bool from_solve = text.find("\nupper bound  ") != std::string::npos;
  Listing listing;
  std::size_t number = 0;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string line = trimmed(text.substr(start, end - start));
    start = end + 1;
    const std::string place = name + ":" + std::to_string(++number);
    if (!from_solve) {
      if (!line.empty()) listing.items.push_back({place, line, true, true});
    } else if (line.starts_with("size ")) {
      listing.stated_size = trimmed(line.substr(std::strlen("size")));
    } else if (line.starts_with("vertices")) {
      listing.items.push_back({place, line.substr(std::strlen("vertices")), false, true});
    }
  }
  if (listing.items.empty()) throw InputError(name + ": there is no list of vertices in it");
  return listing;
}

/// Splits at spaces, tabs, commas and semicolons, but not inside a JSON string.
std::vector<std::string> split(const std::string& line) {
  constexpr const char* separators = " \t,;";
  std::vector<std::string> labels;
  for (std::size_t start = line.find_first_not_of(separators); start < line.size();) {
    std::size_t end = start;
    if (line[start] == '"') {
      for (++end; end < line.size() && line[end] != '"'; ++end) {
        if (line[end] == '\\') ++end;
      }
    }
    end = std::min(line.find_first_of(separators, end), line.size());
    const std::string word = line.substr(start, end - start);
    const Json quoted = word[0] == '"' ? Json::parse(word, nullptr, false) : Json();
    labels.push_back(quoted.is_string() ? quoted.get<std::string>() : word);
    start = line.find_first_not_of(separators, end);
  }
  return labels;
}

}  // namespace

Solution read_solution(const std::string& path, const LoadedGraph& loaded) {
  FileSource file(path);
  const std::string& name = file.name();
  const std::string text = read_text(file);
  const Json document = Json::parse(text, nullptr, false);
  if (document.is_discarded() && text.starts_with("{\"")) {
    throw InputError(name + ": the JSON is malformed or cut short");
  }
  const Listing listing =
      document.is_structured() ? list_json(document, name) : list_text(text, name);

  // Only the solution's labels are indexed, as the graph may have many millions.
  std::unordered_map<std::string, std::optional<Vertex>> vertex_of;
  for (const Item& item : listing.items) {
    vertex_of.try_emplace(item.text);
    for (const std::string& label : split(item.text)) vertex_of.try_emplace(label);
  }
  for (Vertex v = 0; v < loaded.graph.vertex_count(); ++v) {
    const auto wanted = vertex_of.find(loaded.labels[v]);
    if (wanted != vertex_of.end()) wanted->second = v;
  }

  Solution solution{{}, listing.stated_size};
  for (const Item& item : listing.items) {
    const bool whole = !item.may_be_several || (item.may_be_one_label && vertex_of[item.text]);
    for (const std::string& label : whole ? std::vector{item.text} : split(item.text)) {
      const std::optional<Vertex> vertex = vertex_of[label];
      if (!vertex) {
        throw InputError(item.place + ": the graph has no vertex " + json_string(label));
      }
      solution.vertices.push_back(*vertex);
    }
  }
  return solution;
}

}  // namespace seesaw::cli
