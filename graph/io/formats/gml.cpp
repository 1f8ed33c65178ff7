#include "graph/io/bytes/encoding.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/io/limits.hpp"
#include "graph/io/reading/declared_nodes.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// GML is a list of keys and values, where a value is a word, a string or a list in brackets.
class GmlReader {
 public:
  explicit GmlReader(Reading& reading)
      : reading_(reading), input_(reading.input), nodes_(reading) {}

  void read() {
    for (Token token = next(); token != Token::end; token = next()) {
      if (token == Token::close) {
        close_list();
        continue;
      }
      if (token != Token::word) reading_.fail_expected("a key", text_);
      const std::string key = lower_case(text_);
      token = next();
      if (token == Token::end) input_.fail("the file is truncated after the key " + excerpt(key));
      if (token == Token::close) input_.fail("the key " + excerpt(key) + " has no value");
      if (token == Token::open) {
        open_list(key);
      } else if (depth_ == 2 && in_graph_) {
        set_field(key);
      } else if (depth_ == 1 && in_graph_ && key == "directed") {
        directed_ = text_ == "1";
      }
    }
    if (depth_ != 0) input_.fail("the file is truncated: a \"[\" is never closed");
    if (graphs_ == 0) input_.fail("the file ends without a \"graph [ ... ]\"");
    reading_.has_directions = directed_;  // The key may come after the edges.
    nodes_.finish();
  }

 private:
  enum class Token { word, string, open, close, end };

  struct Item {
    std::string kind, id, label, name, source, target;
    std::uint64_t line = 0;
  };

  Token next() {
    while ((rest_ = Words(rest_).rest()).empty() || rest_[0] == '#') {
      if (!input_.next_line(rest_)) return Token::end;
    }
    if (rest_[0] == '"') return next_string();
    const std::size_t length = std::min(rest_.find_first_of(" \t[]\""), rest_.size());
    text_ = rest_.substr(0, std::max<std::size_t>(length, 1));
    rest_.remove_prefix(text_.size());
    return length != 0 ? Token::word : text_ == "[" ? Token::open : Token::close;
  }

  Token next_string() {
    const std::uint64_t first_line = input_.line_number();
    rest_.remove_prefix(1);
    string_.clear();
    while (rest_.find('"') == rest_.npos) {
      string_.append(rest_) += '\n';
      if (string_.size() > limits::line_bytes || !input_.next_line(rest_)) {
        input_.fail_at(first_line, "the file is truncated, or a quote here is never closed");
      }
    }
    const std::size_t close = rest_.find('"');
    text_ = string_.append(rest_.substr(0, close));
    rest_.remove_prefix(close + 1);
    return Token::string;
  }

  void open_list(const std::string& key) {
    if (++depth_ > limits::nesting) {
      input_.fail("lists are nested deeper than the limit of " + std::to_string(limits::nesting));
    }
    if (depth_ == 1) {
      in_graph_ = key == "graph" && ++graphs_ == 1;
      if (key == "graph" && graphs_ == 2) reading_.warn_of_second_graph(input_.line_number());
    } else if (depth_ == 2) {
      item_ = {};
      item_.kind = key;
      reading_.weights.reset();
      item_.line = input_.line_number();
    }
  }

  void set_field(const std::string& key) {
    std::string* field = key == "id"       ? &item_.id
                         : key == "source" ? &item_.source
                         : key == "target" ? &item_.target
                         : key == "label"  ? &item_.label
                         : key == "name"   ? &item_.name
                                           : nullptr;
    if (field == nullptr && item_.kind == "edge")
      reading_.weights.set_attribute(key, text_, input_.line_number());
    if (field == nullptr) return;
    reading_.check_name(text_);
    *field = decode_entities(text_);
  }

  void close_list() {
    if (depth_ == 0) input_.fail("this \"]\" closes nothing");
    if (depth_-- != 2 || !in_graph_) return;
    if (item_.kind == "edge")
      nodes_.add_edge(item_.source, item_.target, item_.line, /*directed=*/true);
    if (item_.kind != "node") return;
    const std::string& name = item_.label.empty() ? item_.name : item_.label;
    if (item_.id.empty()) return nodes_.add_node_without_id(name);
    nodes_.add_node(item_.id, item_.line);
    if (!name.empty()) nodes_.set_name(item_.id, name);
  }

  Reading& reading_;
  Input& input_;
  DeclaredNodes nodes_;
  std::string_view rest_;
  std::string_view text_;
  std::string string_;
  std::size_t depth_ = 0;
  bool in_graph_ = false;
  bool directed_ = false;
  std::size_t graphs_ = 0;
  Item item_;
};

bool is_gml(Reading& reading) {
  std::string_view opening = reading.head().opening;
  while (!opening.empty() && !starts_with_pair(trim(opening), "graph", "[")) {
    std::string_view rest = opening;
    const std::string_view line = take_line(rest);
    if (!is_blank_or_comment(line)) {
      if (!is_one_of(Words(line).next(), "creator version comment")) return false;
      if (has(line, " graph [")) return true;
    }
    opening = rest;
  }
  return !opening.empty();
}

/// GML is ASCII, and NetworkX holds to that.
std::string ascii(std::string_view utf8) {
  std::string text;
  while (!utf8.empty()) {
    const std::uint32_t code = take_character(utf8);
    text +=
        code < 0x80 ? std::string(1, static_cast<char>(code)) : "&#" + std::to_string(code) + ';';
  }
  return text;
}

void write_gml(Output& out, const Graph& graph, const Labels& labels) {
  out << "graph [\n  directed 0\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out << "  node [ id " << v << " label \"" << ascii(encode_entities(labels[v])) << "\" ]\n";
  }
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    out << "  edge [ source " << u << " target " << v << " ]\n";
  });
  out << "]\n";
}

}  // namespace

constexpr Format gml_format{.name = "gml",
                            .extensions = "gml",
                            .recognises = is_gml,
                            .read = [](Reading& reading) { GmlReader(reading).read(); },
                            .write = write_gml};

}  // namespace seesaw
