#include <optional>
#include <set>
#include <utility>

#include "graph/io/formats/foreign.hpp"
#include "graph/io/formats/formats.hpp"
#include "graph/io/formats/writing.hpp"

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
      for (std::uint64_t i = 0; i < leading_words_; ++i) next_weight(words);
      for (; !words.empty(); ++arcs_) {
        const Vertex neighbour = reading_.vertex(words, promise_.vertices);
        if (edge_weights_) reading_.weights.set(next_weight(words));
        visit(vertices_, neighbour);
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
  double next_weight(Words& words) const {
    if (std::uint64_t whole = 0; words.next_whole(whole)) return whole;
    const std::string_view weight = words.next();
    if (!parse_real(weight)) reading_.fail_expected("a weight", weight);
    return *parse_real(weight);
  }

  Reading& reading_;
  std::string_view line_;
  Promise promise_;
  bool edge_weights_ = false;
  std::uint64_t leading_words_ = 0;
  Vertex vertices_ = 0;
  std::uint64_t arcs_ = 0;
};

/// How well the first lines of a file, or all of them if `complete`, fit METIS.
enum class MetisFit {
  no,
  one_sided,  ///< The whole file has the shape of METIS, but its lists are not symmetric.
  possible,   ///< Nothing contradicts it, but nothing sets it apart from an edge list.
  likely,
  exact,  ///< The whole file is consistent.
};

MetisFit fit_lines(MetisLines& lines, bool complete, std::vector<Edge>& arcs) {
  std::set<std::size_t> degrees;
  for (std::size_t before = 0; lines.next([&](Vertex v, Vertex u) { arcs.emplace_back(v, u); });
       before = arcs.size()) {
    if (arcs.size() != before) degrees.insert(arcs.size() - before);
  }
  const bool ragged = degrees.size() > 1;
  // Among the vertices whose lines are at hand, every edge is there in both directions.
  std::uint32_t balance = 0;
  std::size_t inner = 0;
  for (const auto& [v, u] : arcs) {
    if (u >= lines.vertices() || u == v) continue;
    balance += arc_hash(v, u);
    ++inner;
  }
  const Promise& promise = lines.promise();
  if (balance != 0 && complete && lines.vertices() == promise.vertices &&
      (degrees.size() > 2 ||
       (ragged && promise.edges != promise.vertices && arcs.size() + 2 >= 2 * promise.edges &&
        arcs.size() <= 2 * promise.edges + 2)))
    return MetisFit::one_sided;
  if (balance != 0 || arcs.size() > 2 * promise.edges) return MetisFit::no;
  if (complete && inner == 2 * promise.edges && (inner != 0 || lines.vertices() > 2)) {
    return MetisFit::exact;
  }
  const bool telling = inner >= 20 || (ragged && (inner >= 4 || lines.vertices() >= 100));
  return telling ? MetisFit::likely : MetisFit::possible;
}

MetisFit fit_metis(Reading& reading, std::vector<Edge>& arcs) {
  MemorySource source(reading.head().lines);
  Input input(source, "");
  Reading trial(input, reading.request);
  try {
    MetisLines metis(trial);
    return fit_lines(metis, reading.head().complete, arcs);
  } catch (const InputError&) {
    return MetisFit::no;
  }
}

bool is_named_metis(const Reading& reading) {
  return format_of(reading.request.name) == &metis_format;
}

constexpr const char* one_sided_metis =
    "the lists are not symmetric: METIS lists each edge at both of its ends, but ";

[[noreturn]] void refuse_one_sided(const Reading& reading, const std::vector<Edge>& arcs) {
  const std::multiset<Edge> listed(arcs.begin(), arcs.end());
  const auto [v, u] = *std::find_if(arcs.begin(), arcs.end(), [&](Edge arc) {
    return listed.count(arc) > listed.count({arc.second, arc.first});
  });
  reading.input.fail(one_sided_metis + ("vertex " + to_string(v + 1)) + " lists " +
                     to_string(u + 1) + ", which does not list " + to_string(v + 1));
}

bool is_metis(Reading& reading) {
  const bool named = is_named_metis(reading);
  std::vector<Edge> arcs;
  const MetisFit fit = fit_metis(reading, arcs);
  if (fit >= (named ? MetisFit::possible : MetisFit::likely)) return true;
  if (!named && fit == MetisFit::no) return false;
  for (const Format* other :
       {&lad_format, &counted_lists_format, &adjacency_matrix_format, &adjacency_list_format}) {
    if (other->recognises(reading)) return false;
  }
  if (fit == MetisFit::one_sided) {
    refuse_other_layouts(reading);
    refuse_one_sided(reading, arcs);
  }
  if (!named) return false;
  // A damaged file under its proper name is ours to refuse.
  const Sample& sample = reading.sample();
  return reading.request.name.extension == "metis" || usual_width(sample.rows) > 4 ||
         (sample.dialect.delimiter == ' ' && count_widths(sample.rows) > 1);
}

void read_metis(Reading& reading) {
  MetisLines lines(reading);
  std::uint32_t balance = 0;
  const auto add = [&](Vertex v, Vertex u) {
    if (u != v) balance += arc_hash(v, u);
    if (u >= v) reading.add(v, u, /*directed=*/false);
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
    reading.input.fail(one_sided_metis + std::string("some are listed at one only") +
                       (reading.input.ended_mid_line() ? "; the last line may be truncated" : ""));
  }
  if (lines.arcs() != promise.edges) reading.check_edge_count(promise);
  reading.finish(promise);
  const Graph& graph = reading.result.graph;
  bool two_columns =
      reading.request.format == nullptr && !is_named_metis(reading) && graph.vertex_count() > 3;
  for (Vertex v = 0; two_columns && v < graph.vertex_count(); ++v)
    two_columns = graph.degree(v) == 2;
  if (two_columns)
    reading.warn("The file was read as METIS. If it is an edge list, use --format edges-nm.");
}

void write_metis(Output& out, const Graph& graph, const Labels&) {
  out << size_line_of(graph);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::string_view between;
    for (const Vertex u : graph.neighbours(v)) out << std::exchange(between, " ") << u + 1;
    out << "\n";
  }
}

}  // namespace

constexpr Format metis_format{.name = "metis",
                              .extensions = "metis graph",
                              .sign = Sign::counts,
                              .recognises = is_metis,
                              .read = read_metis,
                              .write = write_metis,
                              .first_number = 1};

}  // namespace seesaw
