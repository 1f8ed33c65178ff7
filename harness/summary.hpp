#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/cell.hpp"
#include "harness/store/contradictions.hpp"

// A database's results, as tables for the terminal.
namespace seesaw {

struct ResultRow {
  std::string instance;
  std::string suite;
  int k = 0;
  std::int64_t size = -1;             ///< The largest found.
  std::map<std::size_t, Cell> cells;  ///< By position in ResultTable::variants.
};

struct SkipCounts {
  std::size_t skipped = 0;
  std::size_t audited = 0;
  std::vector<std::string> finished;  ///< A sentence for each audited run that did.
};

struct ResultTable {
  std::vector<std::string> variants;
  std::vector<ResultRow> rows;
  std::map<std::string, std::size_t> statuses;  ///< How many runs have each.
  std::vector<std::string> warnings;            ///< Of mixed builds, lost time and doubtful graphs.
  SkipCounts skips;
  // These two cover the whole database, with a plan too.
  std::vector<Contradiction> against_known_sizes;
  std::vector<std::string> news;  ///< The largest for each instance.
};

/// The runs that count: all of them, or those of `plan` in its order.
ResultTable read_results(Database& database, const Plan* plan = nullptr);

/// Tree size and time for each instance and variant, as in the paper's Table 1.
std::string tree_and_time_table(const ResultTable& table);

/// Instances solved by each variant, for each k.
std::string solved_table(const ResultTable& table);

/// Such as "12 runs: 10 optimal, 2 timeout".
std::string status_counts(const ResultTable& table);

/// A line with the number skipped and the audit's result, or nothing if none was skipped.
std::string skip_counts(const ResultTable& table);

}  // namespace seesaw
