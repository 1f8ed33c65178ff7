// GraphML and GEXF, which agree on <node id> and <edge source target>. Expat streams them, where a
// document tree would take many times the file's size.

#include <expat.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/reading/declared_nodes.hpp"

namespace seesaw {
namespace {

std::string_view attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (*attributes == name) return attributes[1];
  }
  return {};
}

class XmlReader {
 public:
  explicit XmlReader(Reading& reading)
      : reading_(reading), nodes_(reading), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), handler<&XmlReader::open>, handler<&XmlReader::close>);
    XML_SetCharacterDataHandler(parser_.get(), handler<&XmlReader::characters>);
    XML_SetEntityDeclHandler(parser_.get(),
                             [](void* self, auto...) { handler<&XmlReader::refuse_entity>(self); });
  }

  void read() {
    Input& input = reading_.input;
    // Expat refuses blanks before the declaration.
    const std::string_view head = input.peek(1024);
    const std::string_view blanks = head.substr(0, head.find_first_not_of(" \t\n"));
    skipped_lines_ = std::count(blanks.begin(), blanks.end(), '\n');
    input.skip(blanks.size());
    for (bool last = false; !last;) {
      // Expat scans an unfinished token again with each block, so the blocks grow with it.
      const std::string_view block = input.peek(std::max<std::size_t>(65536, unreported_));
      last = block.empty();
      unreported_ += block.size();
      const auto size = static_cast<int>(block.size());
      if (XML_Parse(parser_.get(), block.data(), size, last) != XML_STATUS_OK) {
        if (failure_) std::rethrow_exception(failure_);
        fail(std::string(last ? "the file is truncated: " : "the XML is broken: ") +
             XML_ErrorString(XML_GetErrorCode(parser_.get())));
      }
      input.skip(block.size());
      if (unreported_ >= limits::line_bytes) {
        fail("a tag is longer than the limit of " + std::to_string(limits::line_bytes >> 20) +
             " MiB");
      }
    }
    if (!has_graph_) fail("the file has no <graph> element");
    nodes_.finish();
  }

 private:
  /// Exceptions must not pass through C frames, so they wait in `failure_`.
  template <auto method, typename... Arguments>
  static void handler(void* context, Arguments... arguments) {
    auto& self = *static_cast<XmlReader*>(context);
    if (self.failure_) return;
    self.unreported_ = 0;
    try {
      (self.*method)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  std::uint64_t line() const { return skipped_lines_ + XML_GetCurrentLineNumber(parser_.get()); }
  [[noreturn]] void fail(const std::string& cause) const { reading_.input.fail_at(line(), cause); }
  void refuse_entity() { fail("the file declares an entity, which graph files have no use for"); }

  void open(const char* qualified_name, const char** attributes) {
    std::string_view tag = qualified_name;
    tag.remove_prefix(tag.find(':') + 1);
    if (++depth_ > limits::nesting) {
      fail("elements are nested deeper than the limit of " + std::to_string(limits::nesting));
    }
    if (depth_ == 1) {
      if (tag != "graphml" && tag != "gexf") {
        fail("the file is XML with the root " + excerpt(tag) + ", not GraphML or GEXF");
      }
      reading_.result.format = tag;
    }
    if (data_depth_ != 0) return;
    if (tag == "node") {
      node_ = attribute(attributes, "id");
      nodes_.add_node(node_, line());
    } else if (tag == "edge") {
      node_.clear();
      nodes_.add_edge(attribute(attributes, "source"), attribute(attributes, "target"), line());
    } else if (tag == "data") {
      data_depth_ = depth_;
      // igraph makes up the ids n0, n1, ... and keeps the user's names as data.
      in_name_ = !name_key_.empty() && attribute(attributes, "key") == name_key_ &&
                 node_.starts_with('n') && parse_unsigned(std::string_view(node_).substr(1));
    } else if (tag == "key" && attribute(attributes, "attr.name") == "name" &&
               attribute(attributes, "for") == "node") {
      name_key_ = attribute(attributes, "id");
    } else if (tag == "graph" && depth_ == 2) {
      if (has_graph_) fail("a second graph starts here, but a file may hold only one");
      has_graph_ = true;
    } else if (tag == "hyperedge") {
      fail("the file has hyperedges, so it is not a plain graph");
    }
  }

  void characters(const char* text, int length) {
    if (in_name_ && name_.size() < limits::name_bytes) name_.append(text, length);
  }

  void close(const char*) {
    if (depth_-- != data_depth_) return;
    data_depth_ = 0;
    if (std::exchange(in_name_, false)) nodes_.set_name(node_, std::exchange(name_, {}));
  }

  Reading& reading_;
  DeclaredNodes nodes_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::uint64_t skipped_lines_ = 0;
  std::size_t unreported_ = 0;  ///< Bytes given to Expat since it last called back.
  std::size_t depth_ = 0;
  std::size_t data_depth_ = 0;  ///< Of the open <data> element, whose content is foreign.
  bool has_graph_ = false;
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
