#include <optional>
#include <set>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

constexpr std::string_view pajek_side_sections =
    "partition vector permutation cluster hierarchy description";

bool starts_pajek(std::string_view line) {
  const std::string word = lower_case(Words(line.substr(0, 20)).next());
  return word.starts_with('*') &&
         (is_one_of(word, "*vertices *network") || is_one_of(word.substr(1), pajek_side_sections));
}

class PajekReader {
 public:
  explicit PajekReader(Reading& reading) : reading_(reading), input_(reading.input) {}

  void read() {
    for (std::string_view line; section_ != Section::past_network && input_.next_line(line);) {
      line = trim(line);
      if (is_blank_or_comment(line)) continue;
      Words words(line);
      if (line[0] == '*' && (section_ != Section::title || starts_pajek(line))) {
        end_section();
        start_section(line.substr(1));
      } else if (section_ == Section::vertices) {
        read_vertex(words);
      } else if (section_ == Section::edges || section_ == Section::lists) {
        read_edges(words);
      } else if (section_ == Section::matrix) {
        read_matrix_values(words);
      } else if (section_ == Section::none) {
        reading_.fail_expected("\"*Vertices N\"", line);
      }
    }
    end_section();
    if (!promise_) input_.fail("the file has no network: \"*Vertices N\" is missing");
    if (!has_edge_section_)
      input_.fail("the file is truncated: it ends before any *Edges or *Arcs section");
    reading_.warn_of_relations(std::max(relations_.size(), matrices_));
    reading_.finish(*promise_);
    reading_.rename(std::move(names_));
  }

 private:
  /// A partition, a vector and the like have a *Vertices of their own, between the last two.
  enum class Section {
    title,
    none,
    vertices,
    edges,
    lists,
    matrix,
    past_network,
    other,
    other_values
  };

  Vertex vertex(Words& words) const { return reading_.vertex(words, promise_->vertices); }

  void start_section(std::string_view line) {
    const std::size_t colon = std::min(line.find(':'), line.size());
    Words words(line.substr(0, colon));
    const std::string name = lower_case(words.next());
    if (name == "network" || (name == "vertices" && section_ != Section::other)) {
      section_ = promise_            ? Section::past_network
                 : name == "network" ? Section::none
                                     : Section::vertices;
      if (promise_) reading_.warn_of_second_graph(input_.line_number());
      if (section_ != Section::vertices) return;
      promise_ = reading_.promise(reading_.number(words, "the number of vertices"), 0,
                                  input_.line_number());
      if (!words.next_whole(first_mode_) || first_mode_ >= promise_->vertices) first_mode_ = 0;
    } else if (is_one_of(name, "edges arcs edgeslist arcslist matrix")) {
      if (!promise_) input_.fail("edges come before \"*Vertices N\"");
      has_edge_section_ = true;
      directed_ = !name.starts_with("edges") && first_mode_ == 0;
      section_ = name == "matrix"         ? Section::matrix
                 : name.ends_with("list") ? Section::lists
                                          : Section::edges;
      values_ = 0;
      matrices_ += section_ == Section::matrix;
      relation_ = parse_unsigned(Words(line.substr(std::min(colon + 1, line.size()))).next());
    } else if (name == "vertices") {
      section_ = Section::other_values;
    } else if (is_one_of(name, pajek_side_sections)) {
      section_ =
          is_one_of(name, "description cluster hierarchy") ? Section::other_values : Section::other;
    } else {
      reading_.fail_expected("a Pajek section such as *Vertices or *Edges", '*' + name);
    }
  }

  /// A row may start with its relation, as in "2: 1 5".
  void read_edges(Words& words) {
    std::optional<std::uint64_t> relation = relation_;
    const std::string_view row = words.rest();
    if (const std::size_t end = row.find_first_not_of("0123456789");
        end != row.npos && row[end] == ':') {
      relation = parse_unsigned(row.substr(0, end));
      words = Words(row.substr(end + 1));
    }
    if (relation) relations_.insert(*relation);
    const Vertex u = vertex(words);
    if (section_ == Section::edges) {
      const Vertex v = vertex(words);
      // The weight may be left out before a keyword, as in "1 2 c Red".
      if (!parse_real(Words(words).next())) words = Words("");
      reading_.weigh(words, 1);
      return reading_.add(u, v, directed_);
    }
    while (!words.empty()) {
      // A minus sign marks the tie as negative.
      const bool negative = words.rest()[0] == '-';
      words = Words(words.rest().substr(negative));
      negative ? reading_.weights.set(-1) : reading_.weights.reset(1);
      reading_.add(u, vertex(words), directed_);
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
      reading_.add_cell(values_ / matrix_columns(), first_mode_ + values_ % matrix_columns(),
                        *value, directed_);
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
  Section section_ = Section::title;
  std::optional<std::uint64_t> relation_;
  std::set<std::uint64_t> relations_;
  std::size_t matrices_ = 0;
  std::optional<Promise> promise_;
  std::uint64_t first_mode_ = 0;
  std::uint64_t values_ = 0;
  bool has_edge_section_ = false;
  bool directed_ = false;
  std::unordered_map<std::string, std::string> names_;
};

/// Pajek passes over any text above the first section.
bool is_pajek(Reading& reading) {
  std::string_view rest = reading.head().opening;
  if (rest.starts_with("*vertices") || rest.starts_with("*network")) return true;
  while (!rest.empty()) {
    Words words(take_line(rest));
    if (words.next() == "*vertices" && parse_unsigned(words.next())) return true;
  }
  return false;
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
