#include <optional>

#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

/// The rest of "p edge N M", where the word may be another or missing.
Promise read_problem_line(const Reading& reading, Words& words) {
  if (!words.empty() && !is_digit(words.rest()[0])) {
    if (is_one_of(lower_case(words.next()), "cnf wcnf sat hs")) {
      reading.input.fail("the p line announces a formula or a hypergraph, not a graph");
    }
  }
  const std::uint64_t vertices = reading.number(words, "the number of vertices");
  const std::uint64_t edges = reading.number(words, "the number of edges");
  return reading.promise(vertices, edges, reading.input.line_number());
}

/// Published files count an edge once or twice, whichever way they list it.
void finish_dimacs(Reading& reading, const Promise& promise) {
  const std::uint64_t listed = reading.listed;
  if (listed < promise.edges && !reading.accept_doubled_count(promise, /*usual=*/listed >= 50))
    reading.check_edge_count(promise);
  reading.finish(promise);
  if (listed > promise.edges && reading.result.graph.edge_count() != promise.edges &&
      !(reading.options.min_weight && listed == 2 * promise.edges)) {
    reading.check_edge_count(promise);
  }
}

void read_dimacs(Reading& reading) {
  std::optional<Promise> promise;
  std::uint64_t skipped = 0;
  for (std::string_view line; reading.input.next_line(line);) {
    Words words(line);
    if (words.empty()) continue;
    const char first = words.rest()[0];
    const bool bare_edge = is_digit(first);  // As in the PACE challenges.
    const std::string_view word = bare_edge ? "e" : words.next();
    const char kind = word.size() == 1 ? static_cast<char>(word[0] | ' ') : '?';
    if (kind == 'e' || kind == 'a') {
      if (!promise) {
        reading.input.fail(
            "an edge comes before the line \"p edge N M\"; to read a file without one, use "
            "--format edges-indexed");
      }
      const Vertex u = reading.vertex(words, promise->vertices);
      const Vertex v = reading.vertex(words, promise->vertices);
      reading.weigh(words);
      reading.add(u, v, /*directed=*/kind == 'a');
    } else if (kind == 'p') {
      if (promise) reading.input.fail("a second p line: the file holds more than one graph");
      promise = read_problem_line(reading, words);
    } else if (kind == 'n' || kind == 'v' || kind == 'd' || kind == 'x' || kind == 'f') {
      ++skipped;
    } else if (first != 'c' && first != 'C' && !is_blank_or_comment(trim(line))) {
      reading.fail_expected("a line that starts with c, p or e", line);
    }
  }
  if (!promise) reading.input.fail("the file ends without a line \"p edge N M\"");
  if (skipped != 0) reading.note("Skipped " + counted(skipped, "line") + " of vertex data.");
  finish_dimacs(reading, *promise);
}

void read_dimacs_binary(Reading& reading) {
  Input& input = reading.input;
  std::string_view line;
  if (!input.next_line(line)) input.fail("the file is empty");
  Words length_word(line);
  std::uint64_t remaining = reading.number(length_word, "the length of the preamble");
  std::optional<Promise> promise;
  while (remaining != 0) {
    if (!input.next_line(line) || line.size() >= remaining) {
      input.fail("the file is truncated, or its preamble is not as long as line 1 says");
    }
    remaining -= line.size() + 1;
    Words words(line.substr(0, line.find('\r')));
    if (words.next() == "p") promise = read_problem_line(reading, words);
  }
  if (!promise) input.fail("the preamble has no line \"p edge N M\"");
  // Row v of the lower triangle has v + 1 bits, the most significant first, in whole bytes.
  for (Vertex v = 0; v < promise->vertices; ++v) {
    const std::string_view row = input.peek(v / 8 + 1);
    if (row.size() <= v / 8) {
      input.fail_at(0, "the file is truncated in row " + std::to_string(v + 1) + " of " +
                           std::to_string(promise->vertices));
    }
    for (Vertex u = 0; u <= v; ++u) {
      if ((row[u / 8] & 0x80 >> u % 8) != 0) reading.add(u, v, /*directed=*/false);
    }
    input.skip(row.size());
  }
  if (input.peek(64).find_first_not_of(std::string_view("\0\r\n", 3)) != line.npos) {
    input.fail_at(0, "the file goes on after the last row of its matrix");
  }
  finish_dimacs(reading, *promise);
}

bool is_problem_line(std::string_view line) {
  Words words(line);
  if (!is_one_of(words.next(), "p P")) return false;
  const std::string kind = lower_case(words.next());
  if (is_one_of(kind, "edge edges col clq band cnf sp tw")) return true;
  const bool first = parse_unsigned(kind) || parse_unsigned(words.next());
  return first && parse_unsigned(words.next()) && words.empty();
}

bool is_dimacs(Reading& reading) {
  std::string_view lines = reading.head().lines;
  std::size_t edges = 0;
  for (std::size_t others = 0; !lines.empty() && others < 5;) {
    const std::string_view line = take_line(lines);
    if (is_blank_or_comment(line) || line[0] == 'c' || line[0] == 'C') continue;
    Words words(line);
    const std::string_view kind = words.next();
    if (is_problem_line(line)) {
      // "p 3 4" may be a weighted edge, so the next line must agree.
      if (!is_digit(words.next()[0])) return true;
      if (others == 0 && is_one_of(Words(take_line(lines)).next(), "e a")) return true;
    }
    if (kind == "e" && parse_unsigned(words.next()) && parse_unsigned(words.next())) {
      ++edges;
    } else {
      ++others;
    }
    if (edges > 5) break;
  }
  return edges > 5 || (edges >= 2 && lines.empty());
}

bool is_dimacs_binary(Reading& reading) {
  const std::string_view start = reading.input.peek(16);
  const std::size_t line_end = start.find('\n');
  const auto length = parse_unsigned(trim(start.substr(0, line_end)));
  if (line_end == start.npos || !length || *length > 1 << 20) return false;
  std::string_view preamble = reading.input.peek(line_end + 1 + *length).substr(line_end + 1);
  while (!preamble.empty()) {
    const std::string_view line = take_line(preamble);
    if (is_problem_line(line) && !is_digit(line[2])) return true;
    if (!line.empty() && line[0] != 'c') break;
  }
  return false;
}

void write_dimacs(Output& out, const Graph& graph, const Labels&) {
  write_numbered(out << "p edge " << size_line_of(graph), graph, "e ", 1);
}

void write_dimacs_binary(Output& out, const Graph& graph, const Labels&) {
  const std::string preamble = "p edge " + size_line_of(graph);
  out << preamble.size() << "\n" << preamble;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::string row(v / 8 + 1, '\0');
    for (const Vertex u : graph.neighbours(v)) {
      if (u < v) row[u / 8] = static_cast<char>(row[u / 8] | 0x80 >> u % 8);
    }
    out << row;
  }
}

}  // namespace

constexpr Format dimacs_format{.name = "dimacs",
                               .extensions = "clq col dimacs mis",
                               .recognises = is_dimacs,
                               .read = read_dimacs,
                               .write = write_dimacs,
                               .first_number = 1};
constexpr Format dimacs_binary_format{.name = "dimacs-binary",
                                      .extensions = "b",
                                      .other_names = "clq.b",
                                      .sign = Sign::bytes,
                                      .recognises = is_dimacs_binary,
                                      .read = read_dimacs_binary,
                                      .write = write_dimacs_binary,
                                      .first_number = 1};

}  // namespace seesaw
