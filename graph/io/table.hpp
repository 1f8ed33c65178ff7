#pragma once

// Edge lists, adjacency lists and adjacency matrices. They have no mark of their own, so their
// layout is worked out from a sample of their first rows.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/io/reading.hpp"
#include "graph/io/rows.hpp"

namespace seesaw {

/// Prefixes that keep the two sides of a bipartite graph apart.
inline const std::string left_side = "L";
inline const std::string right_side = "R";

/// The first whole lines of a text.
struct Head {
  std::string_view lines;
  bool complete = false;
};

struct Row {
  std::vector<std::string> fields;
  std::size_t width = 0;
  std::uint64_t line = 0;
  bool starts_quoted = false;
  bool before_gap = false;  ///< The next line is no row.

  bool empty() const { return fields.empty(); }
  std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};
using Rows = std::span<const Row>;

struct Sample {
  Dialect dialect;
  std::vector<Row> rows;
  std::vector<std::string> comments;  ///< Those above the first row.
  bool complete = false;
};
Sample sample_rows(const Head& head, Input& input);

/// How many rows to search for the end of a title.
inline constexpr std::size_t title_rows = 30;

/// The commonest width.
std::size_t usual_width(Rows rows);
/// Whether a column counts up from 0 or 1.
bool is_running_index(Rows rows, std::size_t column);

/// What --format says about an edge list.
enum class EdgeListKind {
  unknown,
  plain,    ///< The first row is an edge, unless it has well-known column names.
  header,   ///< The first row holds column names.
  sized,    ///< The first row is "n m".
  indexed,  ///< The first column is no part of the edge.
  bipartite,
};

struct EdgeListLayout {
  EdgeListKind kind = EdgeListKind::unknown;
  Dialect dialect;
  std::uint64_t first_line = 0;
  Row header;
  std::size_t source = 0;
  std::size_t target = 1;
  std::size_t width = 0;
  bool even_width = false;       ///< Many rows were sampled, and all have `width` fields.
  bool text_after_ends = false;  ///< The column after the two ends usually holds words.
  /// Rows above `first_line` that only the whole file can tell from edges.
  std::vector<std::uint64_t> sizes;
  std::vector<std::string> possible_header;
  std::uint64_t doubtful_line = 0;
  std::uint64_t edges_in_comment = 0;
};

/// The two columns that a header calls source and target, from and to, and so on.
std::optional<std::pair<std::size_t, std::size_t>> named_ends(const Row& header);
/// Whether the words of a name are usual in a column's name.
bool is_column_word(std::string_view name);
/// Sets `source` and `target`. The body is the sample without titles and header.
void choose_columns(Reading& reading, Rows body, EdgeListLayout& layout);

EdgeListLayout examine_edge_list(Reading& reading, const Sample& sample, EdgeListKind kind);
void read_edge_list(Reading& reading, const EdgeListLayout& layout);

/// What an edge list held, against which a doubtful first row is judged.
struct EdgeListFacts {
  std::uint64_t rows = 0;
  std::uint64_t line_beyond_size = 0;  ///< The first with an id above `sizes[0]`.
};
/// Decides whether `layout.sizes` is a header. If so, adds the isolated vertices to `ids`.
bool settle_size_line(Reading& reading, const EdgeListLayout& layout, const EdgeListFacts& facts,
                      VertexIds& ids);

struct MatrixLayout {
  std::uint64_t first_line = 0;
  std::size_t size = 0;
  std::vector<std::string> column_names;
  bool row_names = false;
};
/// With `certain`, needs no sign that the table is a matrix.
std::optional<MatrixLayout> examine_matrix(const Sample& sample, bool certain);
void read_matrix(Reading& reading, Dialect dialect, const MatrixLayout& layout);

bool is_adjacency_list(const Sample& sample, bool named_so);
void read_adjacency_list(Reading& reading, Dialect dialect);

}  // namespace seesaw
