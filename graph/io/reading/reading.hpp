#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>

#include "graph/io/bytes/file_name.hpp"
#include "graph/io/bytes/input.hpp"
#include "graph/io/bytes/tokens.hpp"
#include "graph/io/reading/edge_buffer.hpp"
#include "graph/io/reading/head.hpp"
#include "graph/io/reading/vertex_ids.hpp"
#include "graph/io/reading/weights.hpp"
#include "graph/io/table/sample.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

struct Format;

/// What is known about a stream besides its bytes.
struct Request {
  FileName name;
  const Format* format = nullptr;  ///< The user's choice, if any.
  ReadOptions options{};
  int wrappers = 0;         ///< Layers of compression and archives around it.
  char delimiter = 0;       ///< Of a table, if what holds it says so.
  bool has_header = false;  ///< The same.
};

/// The sizes in a header, which are checked but never allocated for.
struct Promise {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t line = 0;
};

/// Changes sign with the direction, so the sum over symmetric lists is 0 in any order.
inline std::uint32_t arc_hash(Vertex from, Vertex to) {
  const std::uint32_t backward = 0U - (to < from);  // A mask, or compilers hash both ways.
  std::uint32_t mixed = std::min(from, to) * 0x9E3779B0U + from + to + 1;
  mixed = (mixed ^ mixed >> 15) * 0x85EBCA77U;
  mixed ^= mixed >> 13;
  return (mixed ^ backward) - backward;
}

/// One file being read, with the steps that the formats share.
class Reading {
 public:
  Reading(Input& from, const Request& asked)
      : input(from), request(asked), options(asked.options), weights(from, options) {}

  /// The start of a text, and its first rows as a table. Ask for them before reading from `input`.
  const Head& head();
  const Sample& sample();

  /// The next word, which must be a whole number; `what` names it for the error.
  std::uint64_t number(Words& words, const char* what) const {
    std::uint64_t value = 0;
    if (!words.next_whole(value)) fail_expected(what, words.next());
    return value;
  }
  /// The next word, which must be in 1..n, less one.
  Vertex vertex(Words& words, std::uint64_t n) const {
    const std::uint64_t id = number(words, "a vertex number");
    if (id - 1 >= n) fail_range(id, n);
    return static_cast<Vertex>(id - 1);
  }
  [[noreturn]] void fail_expected(const std::string& what, std::string_view found) const;
  [[noreturn]] void fail_range(std::uint64_t id, std::uint64_t n, std::uint64_t first = 1) const;

  /// Refuses sizes past the limits.
  Promise promise(std::uint64_t vertices, std::uint64_t edge_count, std::uint64_t line) const;
  /// Refuses a vertex count that the edges read so far do not bear out.
  void check_unlisted(const Promise& promise) const;
  /// Refuses fewer edges than were promised, and warns of more.
  void check_edge_count(const Promise& promise);
  /// True, with a warning, if the header evidently counts each of the edges so far twice.
  /// With `usual`, the format often does, and a file that stops early is no sign of a cut.
  bool accept_doubled_count(const Promise& promise, bool usual = false);
  /// Refuses a name that is too long or is not text.
  void check_name(std::string_view name) const { check_name(name, input.line_number()); }
  void check_name(std::string_view name, std::uint64_t line) const;

  /// Takes the edge's weight from the next of `words`. Without one, it weighs `otherwise`.
  void weigh(Words& words, double otherwise = NAN) {
    if (words.empty()) return weights.reset(otherwise);
    if (weights.wanted()) weights.set(words.next(), input.line_number());
  }
  /// Adds an edge, unless its weight, which is set first, is too low.
  void add(Vertex u, Vertex v, bool directed) {
    has_directions = has_directions || directed;
    if (skips()) return;
    ++listed;
    store(u, v);
    if (options.mutual && !directed) store(v, u);
  }
  /// Whether the edge at hand is too light, so that its ends need not even become vertices.
  bool skips() {
    const bool dropped = weights.drops();
    listed += dropped;
    return dropped;
  }
  /// Adds the cell of a matrix, in which 0 is no edge.
  void add_cell(Vertex row, Vertex column, double value, bool directed);

  /// Ends a file whose vertices are numbered from `first`.
  void finish(const Promise& promise, std::uint64_t first = 1);
  void finish(VertexIds& ids);
  void build(Vertex vertex_count);
  /// Calls the vertices by `names`, keyed by their labels, if each has a name of its own. With
  /// the option `names`, the labels make up for missing and repeated ones.
  void rename(std::unordered_map<std::string, std::string> names);
  /// Refuses idle options, checks the graph for nonsense, and sums up what was taken.
  void conclude(bool declares_directions = false);

  void summarise(const std::string& part) {
    result.summary += (result.summary.empty() ? "" : "; ") + part;
  }
  void note(std::string sentence) { result.notes.push_back(std::move(sentence)); }
  void warn(std::string sentence) { result.warnings.push_back(std::move(sentence)); }
  void warn_of_second_graph(std::uint64_t line);
  /// Says nothing if there is only one.
  void warn_of_relations(std::uint64_t count);

  Input& input;
  const Request& request;
  const ReadOptions& options;
  Weights weights;
  EdgeBuffer edges;
  std::uint64_t listed = 0;  ///< Edges in the file, whether or not they were kept.
  bool has_directions = false;
  bool has_names = false;
  std::string ignored_names;      ///< A column of names, if the reader chose other ends.
  std::vector<double> row_marks;  ///< The product of a matrix with a fixed random vector.
  std::uint64_t first_edge = 0;   ///< Where the file's first edge is among `edges`.
  LoadedGraph result;

 private:
  void store(Vertex u, Vertex v) {
    if (options.survey_weights)
      weights.survey(edges.size(), arc_hash(std::min(u, v), std::max(u, v)));
    edges.add(u, v);
  }

  std::optional<Head> head_;
  std::optional<Sample> sample_;
};

}  // namespace seesaw
