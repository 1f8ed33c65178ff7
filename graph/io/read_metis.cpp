#include <optional>

#include "graph/io/metis.hpp"
#include "graph/io/reading.hpp"

namespace seesaw {
namespace {

using std::to_string;

/// Reads the header "N M [FMT [NCON]]", and then one vertex's line at a time.
class MetisLines {
 public:
  explicit MetisLines(Reading& reading) : reading_(reading) {
    do {
      if (!reading.input.next_line(line_)) reading.input.fail("the file has no header \"N M\"");
    } while (is_blank_or_comment(trim(line_)));
    Words words(line_);
    const std::uint64_t vertices = reading.number(words, "the number of vertices");
    promise_ = reading.promise(vertices, reading.number(words, "the number of edges"),
                               reading.input.line_number());
    const std::uint64_t flags = words.empty() ? 0 : reading.number(words, "the format flags");
    const std::uint64_t weights = words.empty() ? 1 : reading.number(words, "the weight count");
    if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1 || weights > 1000 || !words.empty()) {
      reading.fail_expected("a METIS header \"N M [FMT [NCON]]\"", line_);
    }
    edge_weights_ = flags % 10 == 1;
    leading_words_ = flags / 100 + flags / 10 % 10 * std::max<std::uint64_t>(weights, 1);
  }

  /// Calls `visit` with the next vertex and each of its neighbours. False at the end of the file.
  template <typename Visitor>
  bool next(Visitor visit) {
    while (reading_.input.next_line(line_)) {
      Words words(line_);
      if (words.empty() ? vertices_ == promise_.vertices : is_blank_or_comment(words.rest()))
        continue;
      if (vertices_ == promise_.vertices) {
        reading_.input.fail("the file has more lines than the " + to_string(vertices_) +
                            " vertices that its header promises");
      }
      for (std::uint64_t i = 0; i < leading_words_; ++i) skip_weight(words);
      for (; !words.empty(); ++arcs_) {
        visit(vertices_, reading_.vertex(words, promise_.vertices));
        if (edge_weights_) skip_weight(words);
      }
      ++vertices_;
      return true;
    }
    return false;
  }

  const Promise& promise() const { return promise_; }
  Vertex vertices() const { return vertices_; }
  std::uint64_t arcs() const { return arcs_; }

 private:
  void skip_weight(Words& words) const {
    if (std::uint64_t whole = 0; words.next_whole(whole)) return;
    const std::string_view weight = words.next();
    if (!parse_real(weight)) reading_.fail_expected("a weight", weight);
  }

  Reading& reading_;
  std::string_view line_;
  Promise promise_;
  bool edge_weights_ = false;
  std::uint64_t leading_words_ = 0;
  Vertex vertices_ = 0;
  std::uint64_t arcs_ = 0;
};

MetisFit fit(MetisLines& lines, bool complete) {
  std::vector<Edge> arcs;
  std::optional<std::size_t> first_degree;
  bool ragged = false;
  for (std::size_t before = 0; lines.next([&](Vertex v, Vertex u) { arcs.emplace_back(v, u); });
       before = arcs.size()) {
    const std::size_t degree = arcs.size() - before;
    if (degree == 0) continue;
    if (!first_degree) first_degree = degree;
    ragged = ragged || degree != *first_degree;
  }
  // Among the vertices whose lines are at hand, every edge is there in both directions.
  std::uint32_t balance = 0;
  std::size_t inner = 0;
  for (const auto& [v, u] : arcs) {
    if (u >= lines.vertices() || u == v) continue;
    balance += arc_hash(v, u);
    ++inner;
  }
  const Promise& promise = lines.promise();
  if (balance != 0 || arcs.size() > 2 * promise.edges) return MetisFit::no;
  if (complete && inner == 2 * promise.edges && (inner != 0 || lines.vertices() > 2)) {
    return MetisFit::exact;
  }
  const bool telling = inner >= 20 || (ragged && (inner >= 4 || lines.vertices() >= 100));
  return telling ? MetisFit::likely : MetisFit::possible;
}

}  // namespace

MetisFit fit_metis(std::string_view lines, bool complete) {
  MemorySource source(lines);
  Input input(source, "");
  Reading trial(input);
  try {
    MetisLines metis(trial);
    return fit(metis, complete);
  } catch (const InputError&) {
    return MetisFit::no;
  }
}

void read_metis(Reading& reading) {
  MetisLines lines(reading);
  std::uint32_t balance = 0;
  const auto add = [&](Vertex v, Vertex u) {
    if (u != v) balance += arc_hash(v, u);
    if (u >= v) reading.edges.add(v, u);
  };
  while (lines.next(add)) {
  }
  const Promise& promise = lines.promise();
  // Editors strip the empty lines of isolated vertices from the end, which loses no edge.
  if (lines.vertices() < promise.vertices && (balance != 0 || lines.arcs() < 2 * promise.edges)) {
    reading.input.fail("the file is truncated: it has lines for " + to_string(lines.vertices()) +
                       " of the " + to_string(promise.vertices) + " vertices in its header");
  }
  if (balance != 0) {
    reading.input.fail(
        "the file is truncated or damaged: METIS lists each edge at both of its ends, but some "
        "are listed at one only");
  }
  if (lines.arcs() != promise.edges) reading.check_edge_count(promise, reading.edges.size());
  reading.finish(promise);
}

}  // namespace seesaw
