#pragma once

#include <limits>
#include <string>
#include <vector>

namespace seesaw {

/// What one variant made of one instance: a run, or the median of several.
struct Cell {
  /// Ranks after every measured value.
  static constexpr double unknown = std::numeric_limits<double>::infinity();

  std::string status;
  double seconds = unknown;
  double process_seconds = unknown;  ///< The cutoff for a timeout.
  double tree_size = unknown;
  bool is_skipped = false;  ///< A timeout that rests on a forecast.
};

/// Optimal if more than half are and none is wrong. The report sums runs up in the same way.
Cell median_cell(const std::vector<Cell>& cells);

}  // namespace seesaw
