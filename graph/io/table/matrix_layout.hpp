#pragma once

// Whether a table is a matrix, and where its names and cells are.

#include "graph/io/table/sample.hpp"

namespace seesaw {

struct MatrixLayout {
  std::uint64_t first_line = 0;
  std::size_t size = 0;
  std::vector<std::string> column_names;
  bool row_names = false;
  bool packed = false;    ///< A row is one word, such as 0110.
  bool counted = false;   ///< A line above it gives its size.
  bool two_mode = false;  ///< The columns are vertices of their own, and come after the rows.
};

std::optional<double> cell_value(std::string_view cell);
/// In a table of people by events, a mark will do.
std::optional<double> marked_value(std::string_view cell);

/// With `certain`, needs no sign that the table is a matrix.
std::optional<MatrixLayout> examine_matrix(const Sample& sample, bool certain);
/// A table of people by events. Null if it looks like an edge list.
std::optional<MatrixLayout> examine_two_modes(Rows rows);

}  // namespace seesaw
