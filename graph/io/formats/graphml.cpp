// GraphML and GEXF, which agree on <node id> and <edge source target>.

#include <map>
#include <utility>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/bytes/xml_stream.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/reading/declared_nodes.hpp"

namespace seesaw {
namespace {

class XmlReader : XmlStream {
 public:
  explicit XmlReader(Reading& reading)
      : XmlStream(reading.input), reading_(reading), nodes_(reading) {}

  void read() {
    parse();
    if (graphs_ == 0) fail("the file has no <graph> element");
    nodes_.finish();
  }

 private:
  void open(std::string_view tag) override {
    if (depth() == 1) {
      if (tag != "graphml" && tag != "gexf") {
        fail("the file is XML with the root " + excerpt(tag) +
             ", not GraphML or GEXF; export the graph as one of those, or as CSV");
      }
      reading_.result.format = tag;
    }
    if (tag == "graph" && depth() == 2 && ++graphs_ == 2) reading_.warn_of_second_graph(line());
    if (data_depth_ != 0 || graphs_ > 1) return;
    if (tag == "graph") {
      directed_ =
          attribute("edgedefault") == "directed" || attribute("defaultedgetype") == "directed";
    } else if (tag == "node") {
      node_ = attribute("id");
      nodes_.add_node(node_, line());
      if (reading_.options.names && !attribute("label").empty()) set_name(attribute("label"));
    } else if (tag == "edge") {
      open_edge();
    } else if (tag == "data" || tag == "default") {
      data_depth_ = depth();
      if (tag == "data") key_ = attribute("key");
    } else if (tag == "attvalue" && node_.empty()) {
      take_value(attribute(attribute("for").empty() ? "id" : "for"), attribute("value"));
    } else if (tag == "attributes") {
      of_edges_ = attribute("class") == "edge";
    } else if (tag == "key" || tag == "attribute") {
      const std::string name(attribute(tag == "key" ? "attr.name" : "title"));
      key_ = attribute("id");
      if (tag == "key")
        of_edges_ = is_one_of(attribute("for"), "edge all") || attribute("for").empty();
      if (of_edges_) edge_keys_[key_].name = name.empty() ? key_ : name;
      if (attribute("for") == "node" &&
          (name == "name" || (reading_.options.names && name_key_.empty() &&
                              is_one_of(lower_case(name), "name label"))))
        name_key_ = key_;
    } else if (tag == "hyperedge") {
      fail("the file has hyperedges, so it is not a plain graph");
    }
  }

  void open_edge() {
    node_.clear();
    const std::string_view way = attribute(is_gexf() ? "type" : "directed");
    const VertexIds::Code source = nodes_.refer_to(attribute("source"), line());
    edge_ = {source, nodes_.refer_to(attribute("target"), line())};
    edge_directed_ = way.empty() ? directed_ : is_one_of(way, "directed true 1");
    reading_.weights.reset(is_gexf() ? 1 : NAN);
    for (const auto& [id, key] : edge_keys_) {
      if (!key.fallback.empty()) take_value(id, key.fallback);
    }
    if (!attribute("weight").empty())
      reading_.weights.set_attribute("weight", attribute("weight"), line());
  }

  void take_value(std::string_view id, std::string_view text) {
    if (const auto key = edge_keys_.find(id); key != edge_keys_.end())
      reading_.weights.set_attribute(key->second.name, text, line());
  }

  void set_name(std::string_view name) { nodes_.set_name(node_, std::string(name)); }
  bool is_gexf() const { return reading_.result.format == "gexf"; }

  void characters(std::string_view text) override {
    if (data_depth_ != 0 && text_.size() < limits::name_bytes) text_ += text;
  }

  void close(std::string_view tag) override {
    if (tag == "edge" && data_depth_ == 0 && graphs_ <= 1)
      reading_.add(edge_.first, edge_.second, edge_directed_);
    if (depth() != data_depth_) return;
    data_depth_ = 0;
    const std::string text = std::exchange(text_, {});
    std::string_view value = text;
    value.remove_prefix(std::min(value.find_first_not_of(" \t\n"), value.size()));
    value = take_line(value);
    // igraph makes up the ids n0, n1, ... and keeps the user's names as data.
    const bool made_up =
        node_.starts_with('n') && parse_unsigned(std::string_view(node_).substr(1));
    if (tag == "default") {
      if (of_edges_) edge_keys_[key_].fallback = value;
    } else if (node_.empty()) {
      take_value(key_, value);
    } else if (!name_key_.empty() && key_ == name_key_ && (made_up || reading_.options.names)) {
      set_name(text);
    }
  }

  struct Key {
    std::string name, fallback;
  };

  Reading& reading_;
  DeclaredNodes nodes_;
  std::size_t data_depth_ = 0;  ///< Of the open <data> element, whose content is foreign.
  std::size_t graphs_ = 0;
  bool directed_ = false;
  bool of_edges_ = false;  ///< What the keys at hand describe.
  std::map<std::string, Key, std::less<>> edge_keys_;
  std::string name_key_;
  std::string key_;
  std::string node_;  ///< Empty within an edge.
  Edge edge_;
  bool edge_directed_ = false;
  std::string text_;
};

bool is_markup(Reading& reading) {
  const std::string& opening = reading.head().opening;
  return opening.starts_with("<?xml") || opening.starts_with("<!") ||
         opening.starts_with("<graphml") || opening.starts_with("<gexf");
}

void read_xml(Reading& reading) { XmlReader(reading).read(); }

void write_graphml(Output& out, const Graph& graph, const Labels& labels) {
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
         "<graph edgedefault=\"undirected\">\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    out << "<node id=\"" << encode_entities(labels[v]) << "\"/>\n";
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    out << "<edge source=\"" << encode_entities(labels[u]) << "\" target=\""
        << encode_entities(labels[v]) << "\"/>\n";
  });
  out << "</graph>\n</graphml>\n";
}

}  // namespace

constexpr Format graphml_format{.name = "graphml",
                                .extensions = "graphml xml",
                                .recognises = is_markup,
                                .read = read_xml,
                                .write = write_graphml};
constexpr Format gexf_format{.name = "gexf", .extensions = "gexf", .read = read_xml};

}  // namespace seesaw
