#include "harness/compare.hpp"

#include <cmath>
#include <limits>
#include <tuple>

#include "graph/names.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

/// A skipped run was not timed.
bool has_time(const Cell& cell) {
  return !cell.is_skipped && (cell.status == "optimal" || cell.status == "timeout");
}

std::string time_text(const Cell& cell) {
  if (!has_time(cell)) return cell.is_skipped ? "skipped" : cell.status;
  return (cell.status == "timeout" ? ">" : "") + fixed(cell.process_seconds, 4);
}

std::string ratio_text(double ratio) { return fixed(ratio, ratio < 0.1 ? 4 : 2); }

struct Ratios {
  std::size_t count = 0;
  std::size_t slower = 0;
  std::size_t left_out = 0;
  double log_sum = 0;
  double worst = std::numeric_limits<double>::infinity();
  std::string worst_instance;
  bool is_floor = false;    ///< Another variant's timeout counted as its cutoff.
  bool is_ceiling = false;  ///< One of ours did.

  void add(double ratio, const ResultRow& row) {
    ++count;
    slower += ratio < 1;
    log_sum += std::log(ratio);
    if (ratio >= worst) return;
    worst = ratio;
    worst_instance = row.instance + " k=" + std::to_string(row.k);
  }

  std::vector<std::string> cells(const std::string& suite) const {
    const std::string mark = is_floor && is_ceiling ? "~" : is_floor ? ">" : is_ceiling ? "<" : "";
    return {suite,
            std::to_string(count),
            count == 0 ? "-" : mark + ratio_text(std::exp(log_sum / static_cast<double>(count))),
            count == 0 ? "-" : ratio_text(worst),
            worst_instance,
            std::to_string(slower),
            std::to_string(left_out)};
  }
};

}  // namespace

std::string speed_ratios(const ResultTable& table, const std::string& variant) {
  const std::size_t ours = find_name("variant", variant, table.variants);
  const std::string& name = table.variants[ours];
  std::vector<std::vector<std::string>> rows = {
      {"instance", "suite", "fastest other", "k", "its seconds", name + " seconds", "ratio"}};
  std::map<std::string, Ratios> suites;
  for (const ResultRow& row : table.rows) {
    if (!row.cells.contains(ours)) continue;
    const Cell& own = row.cells.at(ours);
    // A finished run beats any timeout, and any time beats a failure.
    const auto rank = [](const Cell& cell) {
      return std::tuple(!has_time(cell), cell.status != "optimal", cell.process_seconds);
    };
    const Cell* other = nullptr;
    std::string other_name = "-";
    for (const auto& [position, cell] : row.cells) {
      if (position == ours || (other != nullptr && rank(*other) <= rank(cell))) continue;
      other = &cell;
      other_name = table.variants[position];
    }
    rows.push_back({row.instance, row.suite, other_name, std::to_string(row.k),
                    other != nullptr ? time_text(*other) : "-", time_text(own), "-"});
    Ratios& ratios = suites[row.suite];
    if (other == nullptr || !has_time(*other) || !has_time(own) ||
        (own.status == "timeout" && other->status == "timeout")) {
      ++ratios.left_out;
      continue;
    }
    const double ratio = other->process_seconds / own.process_seconds;
    const bool is_floor = other->status == "timeout";
    const bool is_ceiling = own.status == "timeout";
    rows.back().back() = (is_floor ? ">" : is_ceiling ? "<" : "") + ratio_text(ratio);
    ratios.add(ratio, row);
    ratios.is_floor |= is_floor;
    ratios.is_ceiling |= is_ceiling;
  }
  std::vector<std::vector<std::string>> summary = {
      {"suite", "instances", "geometric mean", "worst", "worst on", "slower", "left out"}};
  for (const auto& [suite, ratios] : suites) summary.push_back(ratios.cells(suite));
  return "Median wall time of each process. A ratio above 1 means that " + printable(name) +
         " is faster.\n\n" + aligned(rows, 3) + '\n' + aligned(summary, 1);
}

}  // namespace seesaw
