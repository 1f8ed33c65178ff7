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
#include "graph/io/table/sample.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

struct Format;

/// What is known about a stream besides its bytes.
struct Request {
  FileName name;
  const Format* format = nullptr;  ///< The user's choice, if any.
  std::string columns{};           ///< The same, as in ReadOptions.
  int wrappers = 0;                ///< Layers of compression and archives around it.
  char delimiter = 0;              ///< Of a table, if what holds it says so.
};

/// The sizes in a header, which are checked but never allocated for.
struct Promise {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t line = 0;
};

/// One file being read, with the steps that the formats share.
class Reading {
 public:
  Reading(Input& from, const Request& asked) : input(from), request(asked) {}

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
  void check_edge_count(const Promise& promise, std::uint64_t listed);
  /// True, with a warning, if the header evidently counts each of the edges so far twice.
  /// With `usual`, the format often does, and a file that stops early is no sign of a cut.
  bool accept_doubled_count(const Promise& promise, bool usual = false);
  /// Refuses a name that is too long or is not text.
  void check_name(std::string_view name) const { check_name(name, input.line_number()); }
  void check_name(std::string_view name, std::uint64_t line) const;

  /// Ends a file whose vertices are numbered from `first`.
  void finish(const Promise& promise, std::uint64_t first = 1);
  void finish(VertexIds& ids);
  void build(Vertex vertex_count);
  /// Calls the vertices by `names`, keyed by their labels, if each has a name of its own.
  void rename(std::unordered_map<std::string, std::string> names);

  void note(std::string sentence) { result.notes.push_back(std::move(sentence)); }
  void warn(std::string sentence) { result.warnings.push_back(std::move(sentence)); }
  void warn_of_second_graph(std::uint64_t line);
  /// Says nothing if there is only one.
  void warn_of_relations(std::uint64_t count);

  Input& input;
  const Request& request;
  EdgeBuffer edges;
  std::uint64_t first_edge = 0;  ///< Where the file's first edge is among `edges`.
  LoadedGraph result;

 private:
  std::optional<Head> head_;
  std::optional<Sample> sample_;
};

/// Changes sign with the direction, so the sum over symmetric lists is 0 in any order.
inline std::uint32_t arc_hash(Vertex from, Vertex to) {
  const std::uint32_t backward = 0U - (to < from);  // A mask, or compilers hash both ways.
  std::uint32_t mixed = std::min(from, to) * 0x9E3779B0U + from + to + 1;
  mixed = (mixed ^ mixed >> 15) * 0x85EBCA77U;
  mixed ^= mixed >> 13;
  return (mixed ^ backward) - backward;
}

}  // namespace seesaw
