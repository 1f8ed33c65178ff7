// A line with the number of vertices, then a row of neighbours for each vertex in turn. In LAD, the
// Glasgow solver's format, each row starts with its length.

#include "graph/io/formats/formats.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

class CountedRows {
 public:
  CountedRows(Reading& reading, bool lengths) : reading_(reading), lengths_(lengths) {
    do {
      if (!reading.input.next_line(line_)) reading.input.fail("the file is empty");
    } while (is_blank_or_comment(trim(line_)));
    Words words(line_);
    const std::uint64_t vertices = reading.number(words, "the number of vertices");
    const std::uint64_t edges = words.empty() ? 0 : reading.number(words, "the number of edges");
    if (!words.empty()) reading.fail_expected("only the numbers of vertices and edges", line_);
    promise = reading.promise(vertices, edges, reading.input.line_number());
  }

  /// Calls `visit` with the next row's number and each id in it. False at the end of the file.
  template <typename Visitor>
  bool next(Visitor visit) {
    while (reading_.input.next_line(line_)) {
      Words words(line_);
      if (words.empty() ? lengths_ || rows == promise.vertices : is_blank_or_comment(words.rest()))
        continue;
      if (rows == promise.vertices)
        reading_.input.fail("the file has more rows than the " + counted(rows, "row") +
                            " promised");
      const std::uint64_t length = lengths_ ? reading_.number(words, "a degree") : 0;
      std::uint64_t listed = 0;
      for (; !words.empty(); ++listed) visit(rows, reading_.number(words, "a vertex number"));
      if (lengths_ && listed != length) {
        reading_.input.fail("the row promises " + counted(length, "neighbour") + ", but lists " +
                            std::to_string(listed));
      }
      ++rows;
      return true;
    }
    return false;
  }

  Promise promise;
  Vertex rows = 0;

 private:
  Reading& reading_;
  bool lengths_;
  std::string_view line_;
};

/// What the rows at the start of a file show.
struct CountedSample {
  CountedSample(Reading& reading, bool lengths) {
    MemorySource source(reading.head().lines);
    Input input(source, "");
    Reading trial(input, reading.request);
    try {
      CountedRows lines(trial, lengths);
      vertices = lines.promise.vertices;
      for (std::size_t before = 0; lines.next([&](Vertex v, auto id) { arcs.emplace_back(v, id); });
           before = arcs.size()) {
        shortest = std::min(shortest, arcs.size() - before);
        longest = std::max(longest, arcs.size() - before);
        rows = lines.rows;
      }
      parses = true;
    } catch (const InputError&) {  // Then it is another format, or the reader's to report.
    }
  }

  /// Whether each id is that of another vertex, if they are numbered from `first`.
  bool in_range(std::uint64_t first) const {
    return std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
      return arc.second - first < vertices && arc.second - first != arc.first;
    });
  }

  /// Whether there are edges among the rows at hand, and each is listed at both ends.
  bool symmetric(std::uint64_t first) const {
    if (!in_range(first)) return false;
    std::uint32_t balance = 0;
    std::size_t inner = 0;
    for (const auto& [v, id] : arcs) {
      if (id - first >= rows) continue;
      balance += arc_hash(v, id - first);
      ++inner;
    }
    return balance == 0 && inner != 0;
  }

  std::uint64_t first_id() const { return !symmetric(0) && symmetric(1) ? 1 : 0; }

  std::vector<std::pair<Vertex, std::uint64_t>> arcs;
  std::uint64_t vertices = 0;
  Vertex rows = 0;
  std::size_t shortest = SIZE_MAX;
  std::size_t longest = 0;
  bool parses = false;
};

bool is_lad(Reading& reading) {
  const CountedSample sample(reading, true);
  // Five rows that start with their length are no accident, even if a later one is damaged.
  const bool telling = sample.rows >= 5 && sample.longest >= 2 && sample.shortest != sample.longest;
  if (telling || (sample.rows != 0 && format_of(reading.request.name) == &lad_format)) return true;
  if (!sample.parses || sample.rows == 0) return false;
  if (reading.head().complete && sample.rows != sample.vertices) return false;
  // "1 v" and "2 v w" throughout may be the edges of a star.
  const bool star = sample.shortest == sample.longest && (sample.longest - 1) < 2;
  return sample.symmetric(sample.first_id()) || (!star && sample.in_range(0));
}

bool is_counted_lists(Reading& reading) {
  const Rows rows = reading.sample().rows;
  const auto is_pair = [](const Row& row) { return row.fields.size() == 2; };
  if (!count_in(rows[0]) || std::all_of(rows.begin() + 1, rows.end(), is_pair)) return false;
  const CountedSample sample(reading, false);
  const auto listed = [&](const auto& arc) { return arc.second - sample.first_id() < sample.rows; };
  if (!sample.parses || sample.arcs.size() < 4 || !sample.symmetric(sample.first_id()))
    return false;
  if (!reading.head().complete) return sample.shortest != sample.longest || sample.longest > 4;
  return sample.rows == sample.vertices ||
         listed(*std::max_element(sample.arcs.begin(), sample.arcs.end(),
                                  [](auto a, auto b) { return a.second < b.second; }));
}

template <bool lengths>
void read_counted_rows(Reading& reading) {
  const std::uint64_t first = CountedSample(reading, lengths).first_id();
  CountedRows lines(reading, lengths);
  const std::uint64_t n = lines.promise.vertices;
  std::uint32_t balance = 0;
  const auto add = [&](Vertex v, std::uint64_t id) {
    if (id - first >= n) reading.fail_range(id, n, first);
    if (id - first != v) balance += arc_hash(v, id - first);
    reading.add(v, id - first, /*directed=*/true);
  };
  while (lines.next(add)) {
  }
  // Editors strip empty rows from the end, which loses no edge.
  if (lines.rows < n && (lengths || balance != 0)) {
    reading.input.fail("the file is truncated: it has rows for " + std::to_string(lines.rows) +
                       " of its " + std::to_string(n) + " vertices");
  }
  if (!lengths && balance != 0)
    reading.warn("Some edges are in the row of only one of their ends. They were kept as edges.");
  reading.finish(lines.promise, first);
  if (balance == 0 &&
      !reading.options.mutual) {  // The second direction of an edge is the format's, and no repeat.
    reading.result.repeats_merged =
        (reading.result.repeats_merged - reading.result.graph.edge_count()) / 2;
  }
}

}  // namespace

constexpr Format lad_format{.name = "lad",
                            .extensions = "lad",
                            .sign = Sign::counts,
                            .recognises = is_lad,
                            .read = read_counted_rows<true>};
constexpr Format counted_lists_format{.name = "lists",
                                      .sign = Sign::counts,
                                      .recognises = is_counted_lists,
                                      .read = read_counted_rows<false>};

}  // namespace seesaw
