#include "harness/summary.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "graph/names.hpp"
#include "harness/caveats.hpp"
#include "harness/run/record.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

using Rows = std::vector<std::vector<std::string>>;

/// Numbers names in the order of their first appearance.
class NameOrder {
 public:
  std::size_t operator[](const std::string& name) {
    const auto [entry, is_new] = positions_.try_emplace(name, names.size());
    if (is_new) names.push_back(name);
    return entry->second;
  }
  /// SIZE_MAX for a new name.
  std::size_t find(const std::string& name) const {
    return positions_.contains(name) ? positions_.at(name) : SIZE_MAX;
  }
  std::vector<std::string> names;

 private:
  std::map<std::string, std::size_t> positions_;
};

/// The tasks of a plan, or all of a database's, and the order of their names.
class Selection {
 public:
  Selection(Database& database, const Plan* plan) : has_all_(plan == nullptr) {
    if (has_all_) {
      for (const auto& name : database.first_column("SELECT name FROM instances ORDER BY id")) {
        instances[name];
      }
      for (const auto& name : database.first_column("SELECT name FROM variants ORDER BY id")) {
        variants[name];
      }
      return;
    }
    for (const Instance& instance : plan->instances) instances[instance.name];
    for (const SweepVariant& variant : plan->variants) variants[variant.name];
    for (const Task& task : plan->tasks) {
      keys_.push_back({task.instance, static_cast<std::size_t>(task.k), task.variant, task.shuffle,
                       static_cast<std::size_t>(task.repeat)});
    }
    std::sort(keys_.begin(), keys_.end());
  }

  /// The row starts with the instance, k, variant, shuffle and repeat.
  bool has(const SQLite::Statement& row) const {
    const auto text = [&](int column) { return row.getColumn(column).getString(); };
    const auto count = [&](int column) -> std::size_t { return row.getColumn(column).getInt64(); };
    return has_all_ || std::binary_search(keys_.begin(), keys_.end(),
                                          Key{instances.find(text(0)), count(1),
                                              variants.find(text(2)), count(3), count(4)});
  }

  NameOrder instances;
  NameOrder variants;

 private:
  using Key = std::array<std::size_t, 5>;
  bool has_all_;
  std::vector<Key> keys_;
};

void count_audits(Database& database, const Selection& selection, SkipCounts& skips) {
  auto audit = database.statement(R"(
    SELECT instance, k, variant, shuffle, repeat, status,
           printf('%s k=%d %s was skipped as hopeless at a cutoff of %g s, yet finished in %.3f s',
                  instance, k, variant, cutoff_seconds, seconds)
    FROM audits WHERE NOT outdated)");
  while (audit.executeStep()) {
    if (!selection.has(audit)) continue;
    ++skips.audited;
    if (audit.getColumn(5).getString() == "optimal")
      skips.finished.push_back(audit.getColumn(6).getString());
  }
}

void add_run(const SQLite::Statement& run, ResultRow& row, Cell& cell) {
  const std::string status = run.getColumn(5).getString();
  if (cell.status.empty() || cell.status == "optimal" ||
      (cell.status == "timeout" && status != "optimal")) {
    cell.status = status;
  }
  if (status != "wrong" && !run.getColumn(6).isNull()) {
    row.size = std::max(row.size, run.getColumn(6).getInt64());
  }
  if (!run.getColumn(7).isNull()) cell.tree_sizes.push_back(run.getColumn(7).getDouble());
  cell.seconds.push_back(run.getColumn(8).getDouble());
  cell.process_seconds.push_back(run.getColumn(status == "timeout" ? 10 : 9).getDouble());
}

std::array<std::string, 2> tree_and_time(const ResultRow& row, std::size_t variant) {
  const auto found = row.cells.find(variant);
  if (found == row.cells.end()) return {};
  const Cell& cell = found->second;
  if (cell.status == "timeout" && cell.has_skip) return {"-", "skip"};
  if (cell.status != "optimal") return {"-", cell.status == "timeout" ? "-" : cell.status};
  const double seconds = median(cell.seconds);
  return {cell.tree_sizes.empty() ? "" : fixed(median(cell.tree_sizes), 0),
          fixed(seconds, seconds < 10 ? 3 : 1)};
}

}  // namespace

ResultTable read_results(Database& database, const Plan* plan) {
  Selection selection(database, plan);
  ResultTable table;
  Caveats caveats;
  std::map<std::pair<std::size_t, int>, ResultRow> rows;
  auto run = database.statement(R"(
    SELECT instance, k, variant, shuffle, repeat, status, size, tree_size, seconds, process_seconds,
           cutoff_seconds, suite, stopped_by, program_hash, build_id, disturbed, lost_seconds,
           graph_warnings FROM results)");
  while (run.executeStep()) {
    if (!selection.has(run)) continue;
    const auto text = [&](const char* column) { return run.getColumn(column).getString(); };
    const int k = run.getColumn("k").getInt();
    ResultRow& row = rows[{selection.instances[text("instance")], k}];
    if (row.cells.empty()) row = {text("instance"), text("suite"), k, -1, {}};
    Cell& cell = row.cells[selection.variants[text("variant")]];
    add_run(run, row, cell);
    ++table.statuses[text("status")];
    if (text("stopped_by") == "forecast") {
      cell.has_skip = true;
      ++table.skips.skipped;
    }
    caveats.add(run);
  }
  // A running sweep may have added variants since we listed them.
  table.variants = selection.variants.names;
  for (auto& [key, row] : rows) table.rows.push_back(std::move(row));
  table.warnings = caveats.sentences();
  count_audits(database, selection, table.skips);
  return table;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

std::string tree_and_time_table(const ResultTable& table) {
  const std::size_t blocks = (table.variants.size() + 7) / 8;
  std::string text = "Search-tree nodes and seconds. A dash is a timeout";
  text += table.skips.skipped > 0 ? ", and \"skip\" one that was only forecast.\n" : ".\n";
  for (std::size_t block = 0; block < blocks; ++block) {
    const std::size_t first = table.variants.size() * block / blocks;
    const std::size_t last = table.variants.size() * (block + 1) / blocks;
    Rows rows = {{"", "", ""}, {"instance", "k", "size"}};
    for (const ResultRow& row : table.rows) {
      rows.push_back(
          {row.instance, std::to_string(row.k), row.size < 0 ? "" : std::to_string(row.size)});
    }
    for (std::size_t variant = first; variant < last; ++variant) {
      Rows pairs = {{"tree", "time"}};
      for (const ResultRow& row : table.rows) {
        const auto [tree, time] = tree_and_time(row, variant);
        pairs.push_back({tree, time});
      }
      // Each pair becomes one cell, so that the variant's name spans both of its columns.
      std::size_t width = 0;
      for (const auto& pair : pairs) width = std::max(width, pair[1].size());
      rows[0].push_back(table.variants[variant]);
      for (std::size_t i = 0; i < pairs.size(); ++i) {
        rows[i + 1].push_back(pairs[i][0] + std::string(width + 1 - pairs[i][1].size(), ' ') +
                              pairs[i][1]);
      }
    }
    text += '\n' + aligned(rows, 1);
  }
  return text;
}

std::string solved_table(const ResultTable& table) {
  std::set<int> k_values;
  for (const ResultRow& row : table.rows) k_values.insert(row.k);
  if (k_values.size() == 1) k_values.clear();
  Rows rows = {{"solved"}};
  for (const int k : k_values) rows[0].push_back("k=" + std::to_string(k));
  rows[0].emplace_back("all");
  for (std::size_t variant = 0; variant < table.variants.size(); ++variant) {
    const auto solved = [&](std::optional<int> k) {
      std::size_t ran = 0;
      std::size_t optimal = 0;
      for (const ResultRow& row : table.rows) {
        if ((k && row.k != k) || !row.cells.contains(variant)) continue;
        ++ran;
        optimal += row.cells.at(variant).status == "optimal";
      }
      return std::to_string(optimal) + '/' + std::to_string(ran);
    };
    rows.push_back({table.variants[variant]});
    for (const int k : k_values) rows.back().push_back(solved(k));
    rows.back().push_back(solved(std::nullopt));
  }
  return aligned(rows, 1);
}

std::string status_counts(const ResultTable& table) {
  std::size_t total = 0;
  std::vector<std::string> parts;
  for (const char* const status : run_statuses) {
    if (!table.statuses.contains(status)) continue;
    total += table.statuses.at(status);
    parts.push_back(std::to_string(table.statuses.at(status)) + ' ' + status);
  }
  return counted(total, "run") + (parts.empty() ? "" : ": ") + join(parts, ", ");
}

std::string skip_counts(const ResultTable& table) {
  const auto& [skipped, audited, finished] = table.skips;
  if (skipped + audited == 0) return "";
  const std::string text = counted(skipped, "timeout") + " skipped as hopeless, on a forecast. ";
  if (audited == 0) return text + "None has been audited.\n";
  return text + "The audit ran " + std::to_string(audited) + " more anyway, and " +
         (finished.empty() ? "none finished" : std::to_string(finished.size()) + " FINISHED") +
         ".\n";
}

}  // namespace seesaw
