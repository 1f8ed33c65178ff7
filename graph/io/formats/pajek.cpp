#include <optional>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

class PajekReader {
 public:
  explicit PajekReader(Reading& reading) : reading_(reading), input_(reading.input) {}

  void read() {
    for (std::string_view line; input_.next_line(line);) {
      line = trim(line);
      if (is_blank_or_comment(line)) continue;
      Words words(line);
      if (line[0] == '*') {
        end_section();
        start_section(Words(line.substr(1)));
      } else if (section_ == Section::vertices) {
        read_vertex(words);
      } else if (section_ == Section::edges) {
        const Vertex u = vertex(words);
        reading_.edges.add(u, vertex(words));
      } else if (section_ == Section::lists) {
        for (const Vertex u = vertex(words); !words.empty();) reading_.edges.add(u, vertex(words));
      } else if (section_ == Section::matrix) {
        read_matrix_values(words);
      } else if (section_ == Section::none) {
        reading_.fail_expected("\"*Vertices N\"", line);
      }
    }
    end_section();
    if (!promise_ || !has_edge_section_) {
      input_.fail("the file is truncated: it ends before any *Edges or *Arcs section");
    }
    reading_.finish(*promise_);
    reading_.rename(std::move(names_));
  }

 private:
  enum class Section { none, vertices, edges, lists, matrix, other };

  Vertex vertex(Words& words) const { return reading_.vertex(words, promise_->vertices); }

  void start_section(Words words) {
    const std::string name = lower_case(words.next());
    if (name == "network" || (name == "vertices" && section_ != Section::other)) {
      if (promise_) input_.fail("a second network starts here, but a file may hold only one");
      if (name == "network") return;
      promise_ = reading_.promise(reading_.number(words, "the number of vertices"), 0,
                                  input_.line_number());
      if (!words.next_whole(first_mode_) || first_mode_ >= promise_->vertices) first_mode_ = 0;
      section_ = Section::vertices;
    } else if (is_one_of(name, "edges arcs edgeslist arcslist matrix")) {
      if (!promise_) input_.fail("edges come before \"*Vertices N\"");
      has_edge_section_ = true;
      section_ = name == "matrix"         ? Section::matrix
                 : name.ends_with("list") ? Section::lists
                                          : Section::edges;
      values_ = 0;
    } else if (is_one_of(name,
                         "vertices partition vector permutation cluster hierarchy description")) {
      section_ = promise_ ? Section::other : Section::none;
    } else {
      reading_.fail_expected("a Pajek section such as *Vertices or *Edges", '*' + name);
    }
  }

  /// The matrix of a two-mode network has a row for each vertex of the first mode only.
  std::uint64_t matrix_columns() const { return promise_->vertices - first_mode_; }
  std::uint64_t matrix_values() const {
    return (first_mode_ == 0 ? promise_->vertices : first_mode_) * matrix_columns();
  }

  void end_section() const {
    if (section_ == Section::matrix && values_ != matrix_values()) {
      input_.fail("the matrix is truncated: it has " + std::to_string(values_) + " of " +
                  counted(matrix_values(), "value"));
    }
  }

  void read_matrix_values(Words& words) {
    for (; !words.empty(); ++values_) {
      const std::string_view word = words.next();
      const auto value = parse_real(word);
      if (!value) reading_.fail_expected("a number", word);
      if (values_ == matrix_values()) input_.fail("the matrix has too many values");
      if (*value == 0) continue;
      reading_.edges.add(values_ / matrix_columns(), first_mode_ + values_ % matrix_columns());
    }
  }

  void read_vertex(Words& words) {
    const Vertex v = vertex(words);
    std::string_view name = words.rest();
    if (name.starts_with('"')) {
      std::size_t close = name.find('"', 1);
      // Some writers escape a quote within a name, and others leave it bare.
      while (close < name.size() - 1 && !is_blank(name[close + 1]))
        close = name.find('"', close + 1);
      name = name.substr(1, close - 1);
    } else {
      name = words.next();
    }
    reading_.check_name(name);
    if (!name.empty()) names_[std::to_string(v + 1)] = decode_entities(name);
  }

  Reading& reading_;
  Input& input_;
  Section section_ = Section::none;
  std::optional<Promise> promise_;
  std::uint64_t first_mode_ = 0;
  std::uint64_t values_ = 0;
  bool has_edge_section_ = false;
  std::unordered_map<std::string, std::string> names_;
};

bool is_pajek(Reading& reading) {
  const std::string& opening = reading.head().opening;
  return opening.starts_with("*vertices") || opening.starts_with("*network");
}

void write_pajek(Output& out, const Graph& graph, const Labels& labels) {
  out << "*Vertices " << graph.vertex_count() << "\n";
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    out << v + 1 << " \"" << encode_entities(labels[v]) << "\"\n";
  out << "*Edges\n";
  write_numbered(out, graph, "", 1);
}

}  // namespace

constexpr Format pajek_format{.name = "pajek",
                              .extensions = "net paj pajek",
                              .recognises = is_pajek,
                              .read = [](Reading& reading) { PajekReader(reading).read(); },
                              .write = write_pajek};

}  // namespace seesaw
