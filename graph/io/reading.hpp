#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <unordered_map>

#include "graph/io/edge_buffer.hpp"
#include "graph/io/input.hpp"
#include "graph/io/tokens.hpp"
#include "graph/io/vertex_ids.hpp"
#include "seesaw/read.hpp"

namespace seesaw {

/// The sizes in a header, which are checked but never allocated for.
struct Promise {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  std::uint64_t line = 0;
};

/// One file being read, with the steps that the formats share.
struct Reading {
  explicit Reading(Input& from) : input(from) {}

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
  [[noreturn]] void fail_range(std::uint64_t id, std::uint64_t n) const;

  /// Refuses sizes past the limits.
  Promise promise(std::uint64_t vertices, std::uint64_t edge_count, std::uint64_t line) const;
  /// Refuses a vertex count that the edges read so far do not bear out.
  void check_unlisted(const Promise& promise) const;
  /// Refuses fewer edges than were promised, and warns of more.
  void check_edge_count(const Promise& promise, std::uint64_t listed);
  /// Refuses a name that is too long or is not text.
  void check_name(std::string_view name) const;

  /// Ends a file whose vertices are numbered 1..n.
  void finish(const Promise& promise);
  void finish(VertexIds& ids);
  void build(Vertex vertex_count);
  /// Calls the vertices by `names`, keyed by their labels, if each has a name of its own.
  void rename(std::unordered_map<std::string, std::string> names);

  void note(std::string sentence) { result.notes.push_back(std::move(sentence)); }
  void warn(std::string sentence) { result.warnings.push_back(std::move(sentence)); }

  Input& input;
  EdgeBuffer edges;
  LoadedGraph result;
};

/// For formats that list their nodes, and whose edges refer to them in any order.
class DeclaredNodes {
 public:
  explicit DeclaredNodes(Reading& reading) : reading_(reading) {}

  void add_node(std::string_view id, std::uint64_t line);
  void add_edge(std::string_view source, std::string_view target, std::uint64_t line);
  void set_name(std::string_view id, std::string name);
  void finish();

 private:
  VertexIds::Code code(std::string_view id, std::uint64_t line);
  std::vector<bool>::reference declared(VertexIds::Code code);

  Reading& reading_;
  VertexIds ids_{true};
  std::vector<bool> declared_[2];  ///< Of small numbers, and of the other ids.
  std::unordered_map<VertexIds::Code, std::pair<std::uint64_t, std::string>> awaited_;
  std::unordered_map<std::string, std::string> names_;
};

/// Whether a trimmed line is empty or starts with '%' or '#'.
inline bool is_blank_or_comment(std::string_view line) {
  return line.empty() || line[0] == '%' || line[0] == '#';
}

/// Changes sign with the direction, so the sum over symmetric lists is 0 in any order.
inline std::uint32_t arc_hash(Vertex from, Vertex to) {
  const std::uint32_t backward = 0U - (to < from);  // A mask, or compilers hash both ways.
  std::uint32_t mixed = std::min(from, to) * 0x9E3779B0U + from + to + 1;
  mixed = (mixed ^ mixed >> 15) * 0x85EBCA77U;
  mixed ^= mixed >> 13;
  return (mixed ^ backward) - backward;
}

void read_bin(Reading& reading);
/// `reading` has b_degree.bin.
void read_bin_pair(Reading& reading, Input& neighbours);
void read_dimacs(Reading& reading);
void read_dimacs_binary(Reading& reading);
void read_gml(Reading& reading);
void read_matrix_market(Reading& reading, bool bipartite);
void read_metis(Reading& reading);
void read_pajek(Reading& reading);
/// GraphML and GEXF.
void read_xml(Reading& reading);

}  // namespace seesaw
