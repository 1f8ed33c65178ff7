#include "harness/cell.hpp"

#include <algorithm>
#include <map>

namespace seesaw {
namespace {

/// Unsolved runs rank last.
double median_of(const std::vector<Cell>& cells, double Cell::*measure) {
  std::vector<double> values;
  values.reserve(cells.size());
  for (const Cell& cell : cells) {
    values.push_back(cell.status == "optimal" ? cell.*measure : Cell::unknown);
  }
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace

Cell median_cell(const std::vector<Cell>& cells) {
  std::map<std::string, std::size_t> counts;
  for (const Cell& cell : cells) ++counts[cell.status];
  if (counts.contains("wrong")) return {"wrong"};
  if (2 * counts["optimal"] > cells.size()) {
    return {"optimal", median_of(cells, &Cell::seconds), median_of(cells, &Cell::process_seconds),
            median_of(cells, &Cell::tree_size)};
  }
  counts.erase("optimal");
  const auto is_rarer = [](const auto& one, const auto& other) {
    return one.second < other.second;
  };
  Cell unsolved{std::max_element(counts.begin(), counts.end(), is_rarer)->first};
  for (const Cell& cell : cells) {
    if (cell.status != unsolved.status) continue;
    unsolved.process_seconds = std::min(unsolved.process_seconds, cell.process_seconds);
    unsolved.is_skipped |= cell.is_skipped;
  }
  return unsolved;
}

}  // namespace seesaw
