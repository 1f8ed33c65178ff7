// Node-link JSON, as NetworkX, D3, vis.js and Cytoscape write it: a list of nodes, and one of
// links.

#include <unordered_set>
#include <utility>

#include "graph/io/bytes/json_stream.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/reading/declared_nodes.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

class NodeLinkReader {
 public:
  explicit NodeLinkReader(Reading& reading) : reading_(reading), json_(reading.input) {}

  void read() {
    read_container();
    if (json_.peek() != '\0') {
      json_.fail("more follows the JSON; to make JSON Lines one list, use `jq -s . IN > OUT`");
    }
    if (has_adjacency_ && !has_links_) {
      json_.fail(
          "the file is NetworkX's adjacency JSON, which is not read; convert it with `python3 -c "
          "\"import json, networkx as n; "
          "n.write_graphml(n.adjacency_graph(json.load(open('IN'))), 'OUT')\"`");
    }
    if (!has_links_) refuse();
    reading_.has_directions = directed_;
    finish();
  }

 private:
  /// A node or a link.
  struct Record {
    std::string id{}, name{}, source{}, target{};
    bool numeric_ends = true;
    std::uint64_t line = 0;
    std::vector<std::pair<std::string, std::string>> values{};  ///< A link's other attributes.
    int ranks[4]{};  ///< Of the keys that gave the four texts.
  };
  struct Node {
    std::string id, name;
    std::uint64_t line;
  };
  struct End {
    std::string id;
    std::uint64_t line;
  };

  [[noreturn]] void refuse() const {
    json_.fail(
        "the file is JSON, but has no \"links\" or \"edges\" with a source and a target; it may be "
        "a server's error message. Write a graph with networkx.node_link_data, or a table with "
        "pandas' to_csv");
  }

  /// The top level, or a wrapper such as "graph" or "elements".
  void read_container() {
    if (json_.peek() == '[') return json_.items([&] { read_element(); });
    if (json_.peek() != '{') return json_.skip();
    json_.members([&](const std::string& key) { read_member(key); });
  }

  void read_member(const std::string& key) {
    const bool list = json_.peek() == '[';
    const bool nodes = is_one_of(key, "nodes vertices") && (list || json_.peek() == '{');
    const bool links = is_one_of(key, "links edges") && list;
    has_adjacency_ = has_adjacency_ || key == "adjacency";
    if ((nodes && has_nodes_) || (links && has_links_)) {
      if (!std::exchange(has_second_graph_, true)) reading_.warn_of_second_graph(json_.line());
      json_.skip();
    } else if (nodes && list) {
      has_nodes_ = true;
      json_.items([&] { add_node(read_record()); });
    } else if (nodes) {
      has_nodes_ = true;
      json_.members([&](const std::string& id) {
        add_node(read_record());
        nodes_.back().id = id;
      });
    } else if (links) {
      has_links_ = true;
      json_.items([&] { add_link(read_record()); });
    } else if (key == "directed" && !list && json_.peek() != '{') {
      directed_ = json_.scalar() != "false";
    } else if (is_one_of(key, "graph graphs elements")) {
      read_container();
    } else {
      json_.skip();
    }
  }

  /// In a plain list, an object is a link, a node or a whole graph.
  void read_element() {
    if (json_.peek() != '{') return json_.skip();
    Record record{.line = json_.line()};
    bool whole_graph = false;
    json_.members([&](const std::string& key) {
      const bool part = is_one_of(key, "nodes links edges") && json_.peek() == '[';
      whole_graph = whole_graph || part;
      part ? read_member(key) : read_field(key, record);
    });
    if (whole_graph) return;
    if (record.source.empty() && record.target.empty()) return add_node(std::move(record));
    has_links_ = true;
    add_link(record);
  }

  Record read_record() {
    Record record{.line = json_.line()};
    if (json_.peek() == '{') {
      json_.members([&](const std::string& key) { read_field(key, record); });
    } else if (json_.peek() == '[') {  // [source, target], perhaps with a weight.
      int place = 0;
      json_.items([&] {
        read_field(++place == 1                        ? "source"
                   : place == 2                        ? "target"
                   : place == 3 && json_.peek() != '{' ? "weight"
                                                       : "attributes",
                   record);
      });
    } else {
      record.id = read_id();
    }
    return record;
  }

  void read_field(const std::string& written, Record& record, bool nested = false) {
    const std::string key = lower_case(written);
    // Another spelling, or a key within "data", may be the user's attribute, so it gives way.
    const auto is = [&](std::string_view usual, std::string_view other, int& best,
                        const std::string& field) {
      const int rank = (nested ? 1 : 3) + (written == usual);
      if ((key != usual && key != other) || (rank <= best && !field.empty())) return false;
      best = rank;
      return true;
    };
    const bool source = is("source", "from", record.ranks[0], record.source);
    if (source || is("target", "to", record.ranks[1], record.target)) {
      record.numeric_ends = record.numeric_ends && is_digit(json_.peek());
      (source ? record.source : record.target) = read_id();
    } else if (is("id", "key", record.ranks[2], record.id)) {
      record.id = read_id();
    } else if (is("name", "label", record.ranks[3], record.name)) {
      record.name = read_id();
    } else if (is_one_of(key, "data attributes") && json_.peek() == '{') {
      json_.members([&](const std::string& inner) { read_field(inner, record, true); });
    } else if (json_.peek() != '{' && json_.peek() != '[') {
      record.values.emplace_back(written, json_.scalar());
    } else {
      json_.skip();
    }
  }

  /// A tuple is spelled as Python prints it. D3 may put a whole node where its id was.
  std::string read_id() {
    std::string id;
    if (json_.peek() == '{') {
      const Record node = read_record();
      id = node.id.empty() ? node.name : node.id;
    } else if (json_.peek() == '[') {
      json_.items([&] { id.append(id.empty() ? "" : ", ").append(read_id()); });
      id = '(' + id + ')';
    } else {
      const bool quoted = json_.peek() == '"';
      id = json_.scalar();
      if (!quoted && is_missing_value(id)) return "";
      if (const auto whole = quoted ? std::nullopt : parse_whole(id)) id = std::to_string(*whole);
    }
    return id;
  }

  void add_node(Record node) {
    nodes_.push_back({std::move(node.id), std::move(node.name), node.line});
  }

  void add_link(const Record& link) {
    if (link.source.empty() || link.target.empty())
      reading_.input.fail_at(link.line, "this JSON link lacks its \"source\" or its \"target\"");
    numeric_ends_ = numeric_ends_ && link.numeric_ends;
    const auto index_of = [&](const std::string& id) {
      const auto [entry, is_new] = end_indices_.try_emplace(id, ends_.size());
      if (is_new) reading_.check_name(id, link.line);
      if (is_new) ends_.push_back({id, link.line});
      return entry->second;
    };
    const Vertex source = index_of(link.source);
    reading_.weights.reset();
    for (const auto& [name, value] : link.values)
      reading_.weights.set_attribute(name, value, link.line);
    reading_.add(source, index_of(link.target), /*directed=*/true);
  }

  /// Older writers give an end as a place in the list of nodes.
  void resolve_places() {
    std::unordered_set<std::string_view> ids;
    for (const Node& node : nodes_) ids.insert(node.id);
    const auto is_id = [&](const End& end) { return ids.contains(end.id); };
    const auto is_place = [&](const End& end) {
      return parse_unsigned(end.id).value_or(UINT64_MAX) < nodes_.size();
    };
    if (!numeric_ends_ || std::all_of(ends_.begin(), ends_.end(), is_id) ||
        !std::all_of(ends_.begin(), ends_.end(), is_place))
      return;
    const std::string sentence = "The links' numbers were read as places in the list of nodes";
    if (std::any_of(ends_.begin(), ends_.end(), is_id)) {
      reading_.warn(sentence + ", because some of them are no node's id.");
    } else {
      reading_.note(sentence + ".");
    }
    for (End& end : ends_) end.id = nodes_[*parse_unsigned(end.id)].id;
  }

  void finish() {
    DeclaredNodes declared(reading_);
    // Without ids, links refer to the nodes' names or to their places.
    for (std::size_t place = 0; place < nodes_.size(); ++place) {
      Node& node = nodes_[place];
      reading_.check_name(node.id.empty() ? node.name : node.id, node.line);
      if (!node.id.empty() && !reading_.options.names) continue;
      reading_.check_name(node.name, node.line);
      if (node.id.empty())
        node.id = numeric_ends_ || node.name.empty() ? std::to_string(place) : node.name;
      if (!node.name.empty()) declared.set_name(node.id, node.name);
    }
    resolve_places();
    for (const Node& node : nodes_) declared.add_node(node.id, node.line);
    if (nodes_.empty()) {
      for (const End& end : ends_) declared.add_node(end.id, end.line);
    }
    std::vector<VertexIds::Code> codes;
    codes.reserve(ends_.size());
    for (const End& end : ends_) codes.push_back(declared.refer_to(end.id, end.line));
    reading_.edges.renumber([&](Vertex end) { return codes[end]; });
    declared.finish();
  }

  Reading& reading_;
  JsonStream json_;
  std::vector<Node> nodes_;
  std::vector<End> ends_;  ///< Each once. Only the whole file shows what they refer to.
  std::unordered_map<std::string, Vertex> end_indices_;
  bool directed_ = true;
  bool numeric_ends_ = true;
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool has_adjacency_ = false;
  bool has_second_graph_ = false;
};

bool is_json(Reading& reading) {
  std::string_view opening = reading.head().opening;
  while (opening.starts_with("//") || opening.starts_with("```")) take_line(opening);
  if (starts_with_pair(opening, "[", "{")) opening.remove_prefix(opening.find('{'));
  return starts_with_pair(opening, "{", "\"}");
}

}  // namespace

constexpr Format node_link_format{.name = "json",
                                  .extensions = "json cyjs",
                                  .other_names = "node-link",
                                  .recognises = is_json,
                                  .read = [](Reading& reading) { NodeLinkReader(reading).read(); }};

}  // namespace seesaw
