#pragma once

#include <cstdint>
#include <vector>

#include "graph/io/table/sample.hpp"

namespace seesaw {

/// How two columns would do as the ends of edges. Real ends draw on one set of names, and yet
/// seldom hold the same name in one row. Ids, times and weights fail the first test, or else the
/// second.
struct Pairing {
  std::size_t source = 0;
  std::size_t target = 0;
  std::size_t shared = 0;   ///< Values that are in both columns.
  double overlap = 0;       ///< Those, as a part of the values in either.
  double containment = 0;   ///< Those, as a part of the values in the poorer column.
  std::size_t loops = 0;    ///< Rows with the same value in both.
  double chance_loops = 0;  ///< As many as two unrelated columns with these values would give.

  bool uses(std::size_t column) const { return column == source || column == target; }
  bool avoids_loops() const { return 4.0 * loops <= chance_loops; }
};

/// Unrelated columns give no loop at all with probability e^-chance_loops: one in 400 at this.
inline constexpr double convincing_chance = 6;

/// The values in the first columns of a sample. "7" and "7.0" are one value, and "NA" is none.
class ColumnValues {
 public:
  ColumnValues(Rows rows, std::size_t width);

  std::size_t width() const { return columns_.size(); }
  std::size_t distinct(std::size_t column) const { return columns_[column].counts.size(); }
  Pairing pairing(std::size_t source, std::size_t target) const;
  /// The part of a column's filled cells whose value is also in one of the columns of `ends`.
  double part_among(std::size_t column, const Pairing& ends) const;
  /// The rows that repeat the ends of an earlier one.
  std::size_t repeats(const Pairing& ends) const;

 private:
  using Value = std::uint32_t;  ///< 0 in an empty cell.
  struct Column {
    std::vector<Value> cells;
    std::vector<std::pair<Value, std::size_t>> counts;  ///< Ascending.

    std::size_t count(Value value) const;
  };

  std::vector<Column> columns_;
};

}  // namespace seesaw
