#include "graph/io/reading/reading.hpp"

#include <algorithm>
#include <unordered_set>

#include "graph/io/bytes/encoding.hpp"
#include "graph/io/limits.hpp"
#include "graph/names.hpp"

namespace seesaw {

using std::to_string;

namespace {

/// Half of the promised edges may also be half of a file. A sorted one then stops early: at about
/// 0.3 of the vertices if sorted by the smaller end, and at no more than 0.7 otherwise.
bool stops_early(const EdgeBuffer& edges, std::uint64_t vertices) {
  const auto last_if_sorted = [&](auto key) -> std::optional<double> {
    for (std::uint64_t i = 1; i < edges.size(); ++i) {
      if (key(edges[i]) < key(edges[i - 1])) return std::nullopt;
    }
    return key(edges[edges.size() - 1]) + 1.0;
  };
  if (const auto last = last_if_sorted([](Edge edge) { return std::min(edge.first, edge.second); }))
    return *last < 0.5 * vertices;
  auto last = last_if_sorted([](Edge edge) { return edge.first; });
  if (!last) last = last_if_sorted([](Edge edge) { return edge.second; });
  return last && *last < 0.8 * vertices;
}

}  // namespace

const Head& Reading::head() {
  if (!head_) head_ = head_of(input);
  return *head_;
}

const Sample& Reading::sample() {
  if (!sample_) sample_ = sample_rows(head(), input, request.delimiter);
  if (sample_->rows.empty()) {
    input.fail(trim(head().lines).find_first_not_of(" \t\n") == std::string_view::npos
                   ? "the file is empty"
                   : "the file has no edges, only comments or empty rows");
  }
  return *sample_;
}

void Reading::fail_expected(const std::string& what, std::string_view found) const {
  if (!found.empty()) input.fail("expected " + what + ", but found " + excerpt(found));
  input.fail("expected " + what + ", but the " +
             (input.ended_mid_line() ? "file ends: it is truncated" : "line ends"));
}

void Reading::fail_range(std::uint64_t id, std::uint64_t n, std::uint64_t first) const {
  input.fail(
      "vertex " + to_string(id) + " is out of range: the header declares " +
      (n == 0 ? "none" : "vertices " + to_string(first) + " to " + to_string(first + n - 1)));
}

Promise Reading::promise(std::uint64_t vertices, std::uint64_t edge_count,
                         std::uint64_t line) const {
  const auto check = [&](std::uint64_t count, std::uint64_t limit, const char* noun) {
    if (count <= limit) return;
    input.fail_at(line, "the header promises " + to_string(count) + noun + ", but the limit is " +
                            to_string(limit));
  };
  check(vertices, limits::vertices, " vertices");
  check(edge_count, limits::edges, " edges");
  return {vertices, edge_count, line};
}

void Reading::check_unlisted(const Promise& promise) const {
  if (promise.vertices <= 2 * listed + limits::unlisted_vertices) return;
  input.fail_at(promise.line, "the header promises " + to_string(promise.vertices) +
                                  " vertices, but the file has only " + counted(listed, "edge") +
                                  "; the limit on vertices without edges is " +
                                  to_string(limits::unlisted_vertices));
}

void Reading::check_edge_count(const Promise& promise) {
  if (listed == promise.edges) return;
  const std::string mismatch = "ine " + to_string(promise.line) + " promises " +
                               counted(promise.edges, "edge") + ", but the file lists " +
                               to_string(listed);
  if (listed < promise.edges) input.fail("the file is truncated: l" + mismatch);
  warn("L" + mismatch + ". All were read.");
}

bool Reading::accept_doubled_count(const Promise& promise, bool usual) {
  if (2 * listed != promise.edges || listed < 5 || input.ended_mid_line() ||
      (!usual && edges.size() != 0 && stops_early(edges, promise.vertices)))
    return false;
  warn("Line " + to_string(promise.line) + " promises " + counted(promise.edges, "edge") +
       ", twice as many as the file lists. It was taken to count both directions.");
  return true;
}

void Reading::check_name(std::string_view name, std::uint64_t line) const {
  if (name.size() > limits::name_bytes) {
    input.fail_at(line, "the name " + excerpt(name) + " is longer than the limit of " +
                            counted(limits::name_bytes, "byte"));
  }
  const auto is_control = [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n'; };
  if (std::any_of(name.begin(), name.end(), is_control)) {
    input.fail_at(line, "the name " + excerpt(name) + " holds binary data: the file is damaged");
  }
}

void Reading::warn_of_second_graph(std::uint64_t line) {
  warn("The file holds several graphs, and only the first was read. The second starts on line " +
       to_string(line) + ".");
}

void Reading::warn_of_relations(std::uint64_t count) {
  if (count > 1)
    warn("The file has " + to_string(count) + " relations, which were merged into one graph.");
}

void Reading::add_cell(Vertex row, Vertex column, double value, bool directed) {
  if (value == 0) return;
  if (row >= row_marks.size()) row_marks.resize(row + 1);
  row_marks[row] += value * arc_hash(0, column + 1);
  weights.set(value);
  add(row, column, directed);
}

void Reading::finish(const Promise& promise, std::uint64_t first) {
  check_unlisted(promise);
  result.labels = Labels(first);
  build(static_cast<Vertex>(promise.vertices));
}

void Reading::finish(VertexIds& ids) {
  const Vertex vertex_count = ids.finish(edges, result);
  ids = VertexIds();
  build(vertex_count);
}

void Reading::build(Vertex vertex_count) {
  std::vector<Edge> first(std::min<std::uint64_t>(edges.size(), 100));
  for (std::size_t i = 0; i < first.size(); ++i) first[i] = edges[(first_edge + i) % edges.size()];
  weights.resolve_survey(edges);
  EdgeBuffer::Built built = edges.build(vertex_count, options.mutual);
  std::vector<Edge>& shown = result.first_edges;
  for (const Edge& edge : first) {
    const auto same = [&](Edge other) {
      return other == edge || other == Edge(edge.second, edge.first);
    };
    if (shown.size() < 5 && built.graph.adjacent(edge.first, edge.second) &&
        std::none_of(shown.begin(), shown.end(), same))
      shown.push_back(edge);
  }
  result.graph = std::move(built.graph);
  result.loops_dropped = built.loops;
  result.repeats_merged = built.repeats;
}

void Reading::rename(std::unordered_map<std::string, std::string> names) {
  if (names.empty()) return;
  const Vertex n = result.graph.vertex_count();
  has_names = true;
  if (options.names) {
    std::unordered_map<std::string, Vertex> uses;
    for (Vertex v = 0; v < n; ++v) {
      std::string& name = names[result.labels[v]];
      name = trim(name).empty() ? result.labels[v] : std::string(trim(name));
      ++uses[name];
    }
    for (auto& [id, name] : names) name += uses[name] > 1 ? " (" + id + ')' : "";
  }
  std::vector<std::string> labels;
  std::string recoded;
  std::unordered_set<std::string_view> distinct;
  if (names.size() == n) {
    labels.reserve(n);
    for (Vertex v = 0; v < n; ++v) {
      std::string& name = names[result.labels[v]];
      if (name.empty()) break;
      if (recoded.empty() && !is_utf8(name)) recoded = utf8_from_windows_1252(name);
      labels.push_back(is_utf8(name) ? std::move(name) : utf8_from_windows_1252(name));
      distinct.insert(labels.back());
    }
  }
  if (distinct.size() == n) {
    result.labels = Labels(std::move(labels));
    if (!recoded.empty()) warn(code_page_warning(recoded));
  } else {
    note("Vertices are called by their ids, because some labels are missing or repeated.");
  }
}

}  // namespace seesaw
