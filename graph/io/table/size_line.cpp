// Whether the first row of an edge list gives its sizes, which it may do while looking like an
// edge.

#include "graph/io/limits.hpp"
#include "graph/io/table/layout.hpp"
#include "graph/names.hpp"

namespace seesaw {
namespace {

using std::to_string;

struct SizeLine {
  SizeLine(Reading& reading, const EdgeListLayout& layout, std::uint64_t line_beyond_size,
           VertexIds& ids)
      : reading(reading),
        layout(layout),
        line_beyond_size(line_beyond_size),
        ids(ids),
        seen(ids.summary()) {
    const auto& sizes = layout.sizes;
    matrix = sizes.size() == 3 && (sizes[0] == sizes[1] || sizes[2] == reading.listed);
    n = sizes[0];
    m = sizes.size() == 1 ? reading.listed : sizes[matrix ? 2 : 1];
    in_range = seen.count <= n && (!seen.all_numbers || seen.largest <= n);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    const bool may_be_edge = layout.sizes.size() > 1 && layout.kind != EdgeListKind::sized;
    reading.input.fail_at(layout.doubtful_line,
                          "this line promises " + to_string(n) + " vertices and " +
                              counted(m, "edge") + ", but " + cause +
                              (may_be_edge ? "; if it is an edge, use --format edges" : ""));
  }

  std::string place() const { return "Line " + to_string(layout.doubtful_line); }

  /// Whether the row's shape alone shows that it is no edge.
  bool is_certain() const {
    if (layout.kind == EdgeListKind::sized || layout.sizes.size() == 1) return true;
    if (matrix) return layout.width == 2;
    return m == reading.listed && (layout.sizes.size() != layout.width || !seen.all_numbers) &&
           seen.count <= n;
  }

  /// The second number is too large to be a vertex, and small enough to be a count of edges.
  bool counts_edges() const {
    return m > n + 1 && m / 2 / std::max<std::uint64_t>(n, 1) < n && !ids.contains(to_string(m));
  }

  bool is_header() const {
    if (is_certain()) return true;
    if (m == reading.listed) {
      if (in_range || (seen.count == n && m > 2 && !ids.contains(to_string(m)))) return true;
      return m >= 10 && seen.count <= 2 * n && !ids.contains(to_string(m));
    }
    if (!in_range || !seen.all_numbers) return false;
    if (matrix) return m > reading.listed && reading.listed >= 10 && counts_edges();
    if (n > limits::vertices)
      return m > reading.listed && !ids.contains(to_string(n)) && !ids.contains(to_string(m));
    return counts_edges() || (reading.listed == 2 * m && m >= 10);
  }

  /// Whether a row for each vertex, with its degree or its weight, comes before the edges.
  bool lists_vertices_first() const {
    const EdgeBuffer& rows = reading.edges;
    if (n < 3 || n >= rows.size() || matrix || rows[0].first > 1) return false;
    std::uint64_t degrees = 0;
    for (std::uint64_t i = 0; i < n; ++i) {
      if (rows[i].first != rows[0].first + i) return false;
      degrees += rows[i].second;
    }
    return layout.sizes.size() == 1 ? degrees == 2 * (rows.size() - n)
                                    : n >= 5 && rows.size() == n + m;
  }

  /// Whether m edges within the range are followed by "0 0", or by the sizes of another graph.
  bool counts_first_part() const {
    const EdgeBuffer& rows = reading.edges;
    if (m >= rows.size() || m < n + 3 || matrix) return false;
    for (std::uint64_t i = 0; i < m; ++i) {
      if (std::max(rows[i].first, rows[i].second) > n) return false;
    }
    return rows[m] == Edge(0, 0) || rows[m].second > std::max<std::uint64_t>(n, rows[m].first);
  }

  void warn_of_edge() const {
    const bool odd_one =
        counts_first_part() ||
        (in_range && m > reading.listed && reading.listed >= 3 && !ids.contains(to_string(n))) ||
        (m == reading.listed && 2 * n >= seen.count && m > 1);
    if (odd_one && !matrix) {
      reading.warn(place() +
                   " was read as an edge. If it gives the numbers of vertices and edges, "
                   "the file does not match them; --format edges-nm shows how.");
    }
  }

  void check() const {
    if (n > limits::vertices || m > limits::edges) {
      refuse("the limits are " + to_string(limits::vertices) + " and " + to_string(limits::edges));
    }
    if (reading.listed < m && !reading.accept_doubled_count({n, m, layout.doubtful_line})) {
      refuse("the file lists " + to_string(reading.listed) +
             (layout.width <= 3 && (layout.even_width || reading.listed < 5)
                  ? ": it is truncated"
                  : ": it is no edge list, or a part is missing"));
    }
    if (!in_range && (matrix || seen.count != n)) {
      refuse(line_beyond_size == 0
                 ? "the edges have " + to_string(seen.count) + " vertices"
                 : "a vertex on line " + to_string(line_beyond_size) + " is out of range");
    }
    if (n > 2 * reading.listed + limits::unlisted_vertices) {
      refuse("the limit on vertices without edges is " + to_string(limits::unlisted_vertices));
    }
  }

  void accept() const {
    check();
    if (reading.listed > m && reading.listed != 2 * m)
      reading.check_edge_count({n, m, layout.doubtful_line});
    const std::string sentence = place() + " was read as the numbers of vertices and edges.";
    if (is_certain() || counts_edges()) {
      reading.note(sentence);
    } else {
      reading.warn(sentence +
                   " If it is an edge, use --format edges; if not, --format edges-nm says so.");
    }
    if (!in_range || !seen.all_numbers || seen.count == n) return;
    if (seen.smallest == 0 && seen.largest == n) refuse("its ids run from 0 to " + to_string(n));
    const std::uint64_t first = seen.smallest != 0 && (matrix || seen.largest == n) ? 1 : 0;
    for (std::uint64_t id = first; id < first + n; ++id) ids.number(id);
  }

  Reading& reading;
  const EdgeListLayout& layout;
  std::uint64_t line_beyond_size;
  VertexIds& ids;
  VertexIds::Summary seen;
  bool matrix = false;  ///< "rows columns entries"
  bool in_range = false;
  std::uint64_t n = 0;
  std::uint64_t m = 0;
};

}  // namespace

bool settle_size_line(Reading& reading, const EdgeListLayout& layout,
                      std::uint64_t line_beyond_size, VertexIds& ids) {
  const SizeLine line(reading, layout, line_beyond_size, ids);
  if (layout.kind == EdgeListKind::bipartite) return layout.sizes[2] == reading.listed;
  if (line.lists_vertices_first()) {
    reading.input.fail_at(
        layout.doubtful_line,
        "the file has a row for each vertex before its edges, as in the nde format, which is not "
        "supported; convert it with `sed " +
            to_string(layout.first_line) + ',' + to_string(layout.first_line + line.n - 1) +
            "d IN > OUT`");
  }
  if (line.matrix && layout.sizes[0] != layout.sizes[1]) {
    reading.input.fail_at(layout.doubtful_line,
                          "this looks like the size of a matrix that is not square: use --format "
                          "bipartite if it is, or --format edges if it is an edge");
  }
  if (layout.sizes.size() == 1 && line.n == reading.listed && line.seen.count != line.n) {
    reading.note(line.place() + " was read as the number of edges.");
    return true;
  }
  if (!line.is_header()) {
    line.warn_of_edge();
    return false;
  }
  line.accept();
  return true;
}

}  // namespace seesaw
