// nauty's graph6, sparse6 and digraph6: a graph in each line, with six bits in each character.

#include <algorithm>
#include <bit>

#include "graph/io/formats/formats.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

class SixBits {
 public:
  explicit SixBits(std::string_view text) : text_(text) {}

  static bool holds(char c) { return c >= '?' && c <= '~'; }
  std::uint64_t left() const { return 6 * text_.size() - place_; }
  std::uint64_t take(unsigned count) {
    std::uint64_t value = 0;
    for (; count != 0; --count, ++place_)
      value = value << 1 | ((text_[place_ / 6] - '?') >> (5 - place_ % 6) & 1);
    return value;
  }

 private:
  std::string_view text_;
  std::uint64_t place_ = 0;
};

struct SixBitGraph {
  enum Kind { triangle, sparse, square } kind;
  std::uint64_t vertices;
  SixBits bits;

  /// How many characters follow the size of a graph that is not sparse.
  std::uint64_t matrix_characters() const {
    return ((kind == square ? vertices * vertices : vertices * (vertices - 1) / 2) + 5) / 6;
  }
  bool has_right_length() const { return kind == sparse || bits.left() / 6 == matrix_characters(); }
};

std::string_view without_six_bit_header(std::string_view line) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (line.starts_with(header)) line.remove_prefix(header.size());
  }
  return line;
}

std::optional<SixBitGraph> parse_six_bit_line(std::string_view line) {
  const auto kind = line.starts_with(':')   ? SixBitGraph::sparse
                    : line.starts_with('&') ? SixBitGraph::square
                                            : SixBitGraph::triangle;
  line.remove_prefix(kind == SixBitGraph::triangle ? 0 : 1);
  if (!std::all_of(line.begin(), line.end(), SixBits::holds)) return std::nullopt;
  const std::size_t escapes = line.starts_with("~~") ? 2 : line.starts_with('~') ? 1 : 0;
  const unsigned size_bits = escapes == 0 ? 6 : 18 * escapes;
  SixBits bits(line.substr(escapes));
  if (bits.left() < size_bits) return std::nullopt;
  const std::uint64_t vertices = bits.take(size_bits);
  return SixBitGraph{kind, vertices, bits};
}

bool is_graph6(Reading& reading) {
  const bool named = format_of(reading.request.name) == &graph6_format;
  std::size_t graphs = 0;
  for (std::string_view rest = reading.head().lines; !rest.empty();) {
    const std::string_view written = take_line(rest);
    if (is_blank_or_comment(written)) continue;
    const std::string_view line = without_six_bit_header(written);
    if (line != written) return true;
    if (graphs != 0 && line.starts_with(';')) continue;  // The difference to the graph before.
    const auto graph = parse_six_bit_line(line);
    // A long last line is more likely cut off than a word.
    const bool cut_off = rest.empty() && line.size() >= 20;
    if (!graph || !(named || cut_off || graph->has_right_length())) return false;
    ++graphs;
  }
  return graphs != 0;
}

/// A bit that moves on to the next vertex, then a number: a jump if larger, else a neighbour.
void read_sparse6_bits(Reading& reading, SixBitGraph& graph) {
  const auto width = static_cast<unsigned>(std::bit_width(graph.vertices - 1));
  for (std::uint64_t v = 0; graph.vertices > 1 && graph.bits.left() > width;) {
    v += graph.bits.take(1);
    const std::uint64_t u = graph.bits.take(width);
    if (std::max(u, v) >= graph.vertices) {
      if (graph.bits.left() < 6) return;  // The padding of the last character.
      reading.input.fail("the line goes on after its last vertex: the file is damaged");
    }
    if (u <= v) reading.add(u, v, /*directed=*/false);
    v = std::max(u, v);
  }
}

void read_graph6_bits(Reading& reading, SixBitGraph& graph) {
  if (const std::uint64_t found = graph.bits.left() / 6; !graph.has_right_length()) {
    reading.input.fail(std::string("the graph6 line is ") +
                       (found < graph.matrix_characters() ? "truncated" : "too long") + ": " +
                       std::to_string(graph.vertices) + " vertices take " +
                       counted(graph.matrix_characters(), "character") + ", but it has " +
                       std::to_string(found));
  }
  for (Vertex v = 0; v < graph.vertices; ++v) {
    const std::uint64_t row = graph.kind == SixBitGraph::square ? graph.vertices : v;
    for (Vertex u = 0; u < row; ++u) {
      if (graph.bits.take(1) != 0) reading.add(u, v, graph.kind == SixBitGraph::square);
    }
  }
}

void read_graph6(Reading& reading) {
  std::string_view line;
  const auto next_graph = [&] {
    while (reading.input.next_line(line)) {
      line = without_six_bit_header(trim(line));
      if (!is_blank_or_comment(line)) return true;
    }
    return false;
  };
  if (!next_graph()) reading.input.fail("the file holds no graph");
  auto graph = parse_six_bit_line(line);
  if (!graph) reading.fail_expected("a line of graph6 or sparse6", line);
  const Promise promise = reading.promise(graph->vertices, 0, reading.input.line_number());
  if (graph->kind == SixBitGraph::sparse) {
    reading.result.format = "sparse6";
    read_sparse6_bits(reading, *graph);
  } else {
    read_graph6_bits(reading, *graph);
  }
  if (next_graph()) reading.warn_of_second_graph(reading.input.line_number());
  reading.finish(promise, 0);
}

}  // namespace

constexpr Format graph6_format{.name = "graph6",
                               .extensions = "g6 s6 d6 graph6 sparse6",
                               .other_names = "digraph6",
                               .recognises = is_graph6,
                               .read = read_graph6};

}  // namespace seesaw
