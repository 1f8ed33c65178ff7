#pragma once

#include <span>
#include <string>
#include <vector>

#include "graph/io/reading/head.hpp"
#include "graph/io/table/rows.hpp"

namespace seesaw {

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

/// How many different lengths the rows have, below any title.
std::size_t count_widths(Rows rows);

}  // namespace seesaw
