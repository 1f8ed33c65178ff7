#pragma once

#include <algorithm>
#include <optional>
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
/// A `delimiter` of 0 is worked out from the rows.
Sample sample_rows(const Head& head, Input& input, char delimiter);

/// How many rows to search for the end of a title.
inline constexpr std::size_t title_rows = 30;

/// How many columns to search for the ends of an edge, unless their names give them away.
inline constexpr std::size_t weighed_columns = 64;

/// The commonest width.
std::size_t usual_width(Rows rows);
/// Whether a column counts up from 0 or 1.
bool is_running_index(Rows rows, std::size_t column);

/// Whether a column holds numbers that never fall.
bool ascends(Rows rows, std::size_t column);

/// How many different lengths the rows have, below any title.
std::size_t count_widths(Rows rows);
/// The same of all the rows, less any empty fields at their ends.
std::size_t count_lengths(Rows rows);
/// Without a few lines of words at the top, if all the other rows start with a number.
Rows below_title(Rows rows);
/// The first number of a row "n" or "n m".
std::optional<std::uint64_t> count_in(const Row& row);

bool is_word(std::string_view field);
bool is_fraction(std::string_view field);
bool has_unmatched_bracket(std::string_view field);
/// A date or a time of day.
bool is_time(std::string_view field);

template <typename Predicate>
bool mostly(Rows rows, std::size_t column, Predicate holds) {
  std::size_t yes = 0;
  for (std::size_t i = 0; 2 * yes <= rows.size() && 2 * (i - yes) < rows.size(); ++i)
    yes += static_cast<bool>(holds(rows[i][column]));
  return 2 * yes > rows.size();
}

}  // namespace seesaw
