// GraphML and GEXF, which agree on <node id> and <edge source target>.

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
    if (tag == "node") {
      node_ = attribute("id");
      nodes_.add_node(node_, line());
    } else if (tag == "edge") {
      node_.clear();
      nodes_.add_edge(attribute("source"), attribute("target"), line());
    } else if (tag == "data") {
      data_depth_ = depth();
      // igraph makes up the ids n0, n1, ... and keeps the user's names as data.
      in_name_ = !name_key_.empty() && attribute("key") == name_key_ && node_.starts_with('n') &&
                 parse_unsigned(std::string_view(node_).substr(1));
    } else if (tag == "key" && attribute("attr.name") == "name" && attribute("for") == "node") {
      name_key_ = attribute("id");
    } else if (tag == "hyperedge") {
      fail("the file has hyperedges, so it is not a plain graph");
    }
  }

  void characters(std::string_view text) override {
    if (in_name_ && name_.size() < limits::name_bytes) name_ += text;
  }

  void close(std::string_view) override {
    if (depth() != data_depth_) return;
    data_depth_ = 0;
    if (std::exchange(in_name_, false)) nodes_.set_name(node_, std::exchange(name_, {}));
  }

  Reading& reading_;
  DeclaredNodes nodes_;
  std::size_t data_depth_ = 0;  ///< Of the open <data> element, whose content is foreign.
  std::size_t graphs_ = 0;
  bool in_name_ = false;
  std::string name_key_;
  std::string node_;
  std::string name_;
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
