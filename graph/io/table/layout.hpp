#pragma once

// An edge list has no mark of its own, so its layout is worked out from a sample of its first rows.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/io/reading/reading.hpp"
#include "graph/io/table/column_values.hpp"

namespace seesaw {

/// Prefixes that keep the two sides of a bipartite graph apart.
inline const std::string left_side = "L";
inline const std::string right_side = "R";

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
  Row header;  ///< Its line is 0 if it is a comment.
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight;  ///< Or the column of NetworkX's dictionaries.
  std::size_t width = 0;
  bool even_width = false;       ///< Many rows were sampled, and all have `width` fields.
  bool text_after_ends = false;  ///< The column after the two ends usually holds words.
  bool had_choice = false;       ///< More than two columns could have been the ends.
  bool directed = true;          ///< Unless a comment says otherwise.
  bool doubted = false;          ///< A warning names another reading of the columns.
  /// Rows above `first_line` that only the whole file can tell from edges.
  std::vector<std::uint64_t> sizes;
  std::vector<std::string> possible_header;
  std::uint64_t doubtful_line = 0;
  std::uint64_t edges_in_comment = 0;
};

EdgeListLayout examine_edge_list(Reading& reading, const Sample& sample, EdgeListKind kind);

/// Sets `source`, `target` and `weight`. The body is the sample without titles and header.
void choose_columns(Reading& reading, Rows body, EdgeListLayout& layout);
/// Changes them, or warns, if other columns fit better. With `named`, the header chose them.
void weigh_columns(Reading& reading, Rows body, const ColumnValues& values, bool named,
                   EdgeListLayout& layout);
/// Warns or refuses if the rows look like something other than edges.
void check_evidence(Reading& reading, Rows body, const ColumnValues& values, bool named,
                    const EdgeListLayout& layout);

/// For messages: `"a" - "b"`.
std::string edge_in(const Row& row, const EdgeListLayout& layout);
/// A sentence with the columns and the first edge.
std::string describe_ends(Rows body, const EdgeListLayout& layout);

/// Decides whether `layout.sizes` is a header. If so, adds the isolated vertices to `ids`.
/// `line_beyond_size` is the first with an id above `sizes[0]`, or 0.
bool settle_size_line(Reading& reading, const EdgeListLayout& layout,
                      std::uint64_t line_beyond_size, VertexIds& ids);

}  // namespace seesaw
