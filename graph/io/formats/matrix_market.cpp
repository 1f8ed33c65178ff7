#include <optional>

#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

using std::to_string;

struct Size {
  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
  std::uint64_t entries = 0;
};

std::optional<Size> as_size(std::string_view line) {
  Words words(line);
  const auto rows = parse_whole(words.next());
  const auto columns = parse_whole(words.next());
  const auto entries = parse_whole(words.next());
  if (!rows || !columns || !entries || !words.empty()) return std::nullopt;
  return Size{*rows, *columns, *entries};
}

class MatrixMarketReader {
 public:
  explicit MatrixMarketReader(Reading& reading)
      : reading_(reading),
        input_(reading.input),
        bipartite_(reading.request.format == &bipartite_format) {}

  void read() {
    std::optional<Size> commented;
    std::uint64_t commented_line = 0;
    while (true) {
      if (!input_.next_line(line_)) input_.fail("the file is truncated before its size line");
      line_ = trim(line_);
      if (!is_blank_or_comment(line_)) break;
      const auto comment = line_.substr(std::min(line_.find_first_not_of("%#"), line_.size()));
      if (banner_.empty() && lower_case(comment.substr(0, 16)).find("matrixmarket") != line_.npos) {
        banner_ = lower_case(comment.substr(0, 256));
      } else if (const auto size = as_size(comment); size && size->rows == size->columns) {
        commented = size;
        commented_line = input_.line_number();
      }
    }
    directed_ = !bipartite_ && !has(banner_, "symmetric") && !has(banner_, "hermitian");
    if (reading_.options.min_weight &&
        (has(banner_, "complex") || (has(banner_, "skew") && !reading_.options.absolute)))
      input_.fail(
          "the entries are complex or change sign with their direction, so they are no weights");
    if (is_one_of("array", banner_)) return read_array();
    const auto size = as_size(line_);
    // After a commented size, three numbers are a weighted entry, unless the banner rules that out
    // or they are square and too large for a loop within that size.
    const bool sized = size && (is_one_of("pattern", banner_) || !commented ||
                                (size->rows == size->columns && size->rows >= commented->rows));
    if (commented && !sized) {
      return read_without_size(
          reading_.promise(commented->rows, commented->entries, commented_line));
    }
    Words words(line_);
    const auto rows = parse_whole(words.next());
    const auto columns = words.empty() ? rows : parse_whole(words.next());
    if (!size && rows && columns && words.empty() && !input_.ended_mid_line()) {
      if (rows == columns) return read_coordinates({*rows, *rows}, /*has_count=*/false);
      input_.fail("expected the size line \"ROWS COLUMNS ENTRIES\", but found " + excerpt(line_) +
                  "; if that is an edge, use --format edges");
    }
    if (!size) reading_.fail_expected("the size line \"ROWS COLUMNS ENTRIES\"", line_);
    read_coordinates(*size, /*has_count=*/true);
  }

 private:
  bool next_entry() {
    while (input_.next_line(line_)) {
      if ((!line_.empty() && is_digit(line_[0])) || !is_blank_or_comment(trim(line_))) return true;
    }
    return false;
  }

  Promise promise_of(const Size& size) const {
    const std::uint64_t line = input_.line_number();
    reading_.promise(std::max(size.rows, size.columns), size.entries, line);
    if (size.rows != size.columns && !bipartite_) {
      input_.fail("the matrix is " + to_string(size.rows) + " by " + to_string(size.columns) +
                  ", but an adjacency matrix is square; to make its rows and columns separate "
                  "vertices, use --format bipartite");
    }
    return reading_.promise(size.rows + (bipartite_ ? size.columns : 0), size.entries, line);
  }

  Vertex column_vertex(const Size& size, Vertex column) const {
    return column + (bipartite_ ? static_cast<Vertex>(size.rows) : 0);
  }

  void add(Vertex row, Vertex column, Words& value) {
    // A stored zero deserves its warning, however far down it is.
    const bool zero = !value.empty() && !reading_.weights.wanted() &&
                      value.rest().find_first_of("123456789") == line_.npos;
    zero ? reading_.weights.set(0) : reading_.weigh(value);
    reading_.add(row, column, directed_);
  }

  void finish(const Size& size, const Promise& promise) {
    reading_.finish(promise);
    if (!bipartite_) return;
    std::vector<std::string> names;
    for (std::uint64_t v = 0; v < promise.vertices; ++v) {
      names.push_back(v < size.rows ? left_side + to_string(v + 1)
                                    : right_side + to_string(v + 1 - size.rows));
    }
    reading_.result.labels = Labels(std::move(names));
  }

  void read_coordinates(const Size& size, bool has_count) {
    const Promise promise = promise_of(size);
    while (next_entry()) {
      Words words(line_);
      const Vertex row = reading_.vertex(words, size.rows);
      add(row, column_vertex(size, reading_.vertex(words, size.columns)), words);
    }
    if (!has_count) {
      if (reading_.listed == 0) input_.fail("the file is truncated after its size line");
      reading_.note("The size line does not count the entries, so a cut would go unnoticed.");
    } else if (bipartite_ || !reading_.accept_doubled_count(promise)) {
      reading_.check_edge_count(promise);
    }
    finish(size, promise);
  }

  /// Network Repository comments out some size lines. The vertices are then those of the edges.
  void read_without_size(const Promise& promise) {
    VertexIds ids;
    const auto end = [&](Words& words) {
      const std::uint64_t id = reading_.number(words, "a vertex number");
      if (id > promise.vertices) reading_.fail_range(id, promise.vertices);
      return ids.number(id);
    };
    do {
      Words words(line_);
      const VertexIds::Code row = end(words);
      add(row, end(words), words);
    } while (next_entry());
    reading_.check_edge_count(promise);
    reading_.finish(ids);
    if (reading_.result.graph.vertex_count() != promise.vertices) {
      reading_.note("The size line is a comment. It gives " + to_string(promise.vertices) +
                    " vertices; only those in an edge were kept.");
    }
  }

  /// Every value, column by column; of a symmetric matrix, only the lower triangle.
  void read_array() {
    Words words(line_);
    Size size;
    size.rows = reading_.number(words, "the number of rows");
    size.columns = reading_.number(words, "the number of columns");
    const Promise promise = promise_of(size);
    const bool triangle = is_one_of("symmetric", banner_) || is_one_of("hermitian", banner_);
    const bool skew = is_one_of("skew-symmetric", banner_);
    for (Vertex column = 0; column < size.columns && size.rows != 0; ++column) {
      for (Vertex row = triangle || skew ? column + skew : 0; row < size.rows; ++row) {
        if (!next_entry()) input_.fail("the file is truncated in column " + to_string(column + 1));
        double entry = 0;
        for (Words parts(line_); !parts.empty();) {
          const auto value = parse_real(parts.next());
          if (!value) reading_.fail_expected("a number", line_);
          if (entry == 0) entry = *value;
        }
        reading_.add_cell(row, column_vertex(size, column), entry, directed_);
      }
    }
    if (next_entry()) input_.fail("the file has more values than its size line promises");
    finish(size, promise);
  }

  Reading& reading_;
  Input& input_;
  bool bipartite_;
  bool directed_ = false;
  std::string banner_;
  std::string_view line_;
};

bool has_banner(Reading& reading) {
  for (std::string_view rest = reading.head().lines; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (!is_blank_or_comment(line)) break;
    const std::string_view comment =
        trim(line.substr(std::min(line.find_first_not_of('%'), line.size())));
    if (lower_case(comment.substr(0, 12)) == "matrixmarket") return true;
  }
  return false;
}

void write_matrix_market(Output& out, const Graph& graph, const Labels&) {
  out << "%%MatrixMarket matrix coordinate pattern symmetric\n" << graph.vertex_count() << " ";
  write_numbered(out << size_line_of(graph), graph, "", 1, true);
}

}  // namespace

constexpr Format matrix_market_format{
    .name = "mtx",
    .extensions = "mtx mm",
    .other_names = "matrix-market matrixmarket",
    .recognises = has_banner,
    .read = [](Reading& reading) { MatrixMarketReader(reading).read(); },
    .write = write_matrix_market,
    .first_number = 1};

}  // namespace seesaw
