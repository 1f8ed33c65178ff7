#include "graph/io/table/column_values.hpp"

#include <algorithm>
#include <unordered_map>

#include "graph/io/bytes/tokens.hpp"

namespace seesaw {

ColumnValues::ColumnValues(Rows rows, std::size_t width) : columns_(width) {
  std::unordered_map<std::string, Value> values;
  for (std::size_t c = 0; c < width; ++c) {
    Column& column = columns_[c];
    for (const Row& row : rows) {
      const auto number = parse_whole(row[c]);
      const std::string text = number ? std::to_string(*number) : std::string(row[c]);
      const bool empty = !number && (text.empty() || is_missing_value(text));
      column.cells.push_back(empty ? 0 : values.try_emplace(text, values.size() + 1).first->second);
    }
    std::vector<Value> sorted = column.cells;
    std::sort(sorted.begin(), sorted.end());
    for (const Value value : sorted) {
      if (value == 0) continue;
      if (column.counts.empty() || column.counts.back().first != value)
        column.counts.emplace_back(value, 0);
      ++column.counts.back().second;
    }
  }
}

std::size_t ColumnValues::Column::count(Value value) const {
  const auto place =
      std::lower_bound(counts.begin(), counts.end(), std::pair(value, std::size_t{}));
  return place != counts.end() && place->first == value ? place->second : 0;
}

Pairing ColumnValues::pairing(std::size_t source, std::size_t target) const {
  const Column& one = columns_[source];
  const Column& other = columns_[target];
  Pairing pairing{source, target};
  for (const auto& [value, count] : one.counts) {
    const std::size_t other_count = other.count(value);
    pairing.shared += other_count != 0;
    pairing.chance_loops += 1.0 * count * other_count / one.cells.size();
  }
  if (pairing.shared == 0) return pairing;
  for (std::size_t row = 0; row < one.cells.size(); ++row)
    pairing.loops += one.cells[row] != 0 && one.cells[row] == other.cells[row];
  pairing.overlap = 1.0 * pairing.shared / (distinct(source) + distinct(target) - pairing.shared);
  pairing.containment = 1.0 * pairing.shared / std::min(distinct(source), distinct(target));
  return pairing;
}

double ColumnValues::part_among(std::size_t column, const Pairing& ends) const {
  std::size_t filled = 0;
  std::size_t among = 0;
  for (const auto& [value, count] : columns_[column].counts) {
    filled += count;
    if (columns_[ends.source].count(value) + columns_[ends.target].count(value) != 0)
      among += count;
  }
  return filled == 0 ? 0 : 1.0 * among / filled;
}

std::size_t ColumnValues::repeats(const Pairing& ends) const {
  const std::vector<Value>& sources = columns_[ends.source].cells;
  std::vector<std::pair<Value, Value>> pairs;
  for (std::size_t row = 0; row < sources.size(); ++row)
    pairs.emplace_back(sources[row], columns_[ends.target].cells[row]);
  std::sort(pairs.begin(), pairs.end());
  return pairs.end() - std::unique(pairs.begin(), pairs.end());
}

}  // namespace seesaw
