#pragma once

// An edge list has no mark of its own, so its layout is worked out from a sample of its first rows.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/io/reading/reading.hpp"
#include "graph/io/table/rows.hpp"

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

/// What an edge list held, against which a doubtful first row is judged.
struct EdgeListFacts {
  std::uint64_t rows = 0;
  std::uint64_t line_beyond_size = 0;  ///< The first with an id above `sizes[0]`.
};
/// Decides whether `layout.sizes` is a header. If so, adds the isolated vertices to `ids`.
bool settle_size_line(Reading& reading, const EdgeListLayout& layout, const EdgeListFacts& facts,
                      VertexIds& ids);

}  // namespace seesaw
