#include "harness/summary.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "graph/names.hpp"
#include "harness/caveats.hpp"
#include "harness/cross_check.hpp"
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

Cell cell_of(const SQLite::Statement& run) {
  const auto number = [&](const char* column) { return run.getColumn(column).getDouble(); };
  Cell cell{.status = run.getColumn("status").getString(),
            .is_skipped = run.getColumn("stopped_by").getString() == "forecast"};
  if (cell.status == "timeout") cell.process_seconds = number("cutoff_seconds");
  if (cell.status != "optimal") return cell;
  cell.seconds = number("seconds");
  cell.process_seconds = number("process_seconds");
  if (!run.isColumnNull("tree_size")) cell.tree_size = number("tree_size");
  return cell;
}

Answer answer_of(const SQLite::Statement& run) {
  const std::string status = run.getColumn("status").getString();
  const auto claimed = [&](const char* column) -> std::optional<std::int64_t> {
    if (run.isColumnNull(column) || (status != "optimal" && status != "timeout")) return {};
    return run.getColumn(column).getInt64();
  };
  const auto count = [&](const char* name) -> std::uint64_t {
    return run.getColumn(name).getInt64();
  };
  return {run.getColumn("instance").getString(),
          count("n"),
          count("m"),
          run.getColumn("k").getInt(),
          run.getColumn("variant").getString(),
          claimed("size"),
          claimed("upper_bound"),
          run.getColumn("is_verified").getInt() != 0};
}

/// The runs of one variant on one instance.
struct Runs {
  std::map<std::int64_t, std::vector<Cell>> by_shuffle;
  std::int64_t least_upper_bound = INT64_MAX;

  /// A run can end just after its last look at the clock, and then is not solved within the cutoff.
  Cell summed_up(std::int64_t verified_size, double cutoff) const {
    if (least_upper_bound < verified_size) return {"wrong"};
    std::vector<Cell> shuffles;
    shuffles.reserve(by_shuffle.size());
    for (auto [shuffle, repeats] : by_shuffle) {
      for (Cell& run : repeats) {
        if (run.status != "optimal" || run.seconds <= cutoff) continue;
        run = {.status = "timeout", .process_seconds = cutoff};
      }
      shuffles.push_back(median_cell(repeats));
    }
    return median_cell(shuffles);
  }
};

std::array<std::string, 2> tree_and_time(const ResultRow& row, std::size_t variant) {
  const auto found = row.cells.find(variant);
  if (found == row.cells.end()) return {};
  const Cell& cell = found->second;
  if (cell.is_skipped) return {"-", "skip"};
  if (cell.status != "optimal") return {"-", cell.status == "timeout" ? "-" : cell.status};
  return {cell.tree_size == Cell::unknown ? "" : fixed(cell.tree_size, 0),
          fixed(cell.seconds, cell.seconds < 10 ? 3 : 1)};
}

}  // namespace

ResultTable read_results(Database& database, const Plan* plan) {
  Selection selection(database, plan);
  ResultTable table;
  Caveats caveats;
  CrossCheck check;
  double longest_cutoff = 0;
  std::map<std::pair<std::size_t, int>, std::pair<ResultRow, std::map<std::size_t, Runs>>> rows;
  auto run = database.statement(R"(
    SELECT instance, k, variant, shuffle, repeat, status, size, upper_bound, tree_size, seconds,
           process_seconds, cutoff_seconds, suite, n, m, vertices IS NOT NULL AS is_verified,
           stopped_by, program_hash, build_id, disturbed, lost_seconds, graph_warnings
    FROM results)");
  while (run.executeStep()) {
    const Answer answer = answer_of(run);
    const bool stands = check.add(answer);
    if (!selection.has(run)) continue;
    auto& [row, variants] = rows[{selection.instances[answer.graph], answer.k}];
    if (variants.empty())
      row = {answer.graph, run.getColumn("suite").getString(), answer.k, -1, {}};
    if (stands) row.size = std::max(row.size, answer.size.value_or(-1));
    const Cell cell = cell_of(run);
    Runs& runs = variants[selection.variants[answer.variant]];
    runs.by_shuffle[run.getColumn("shuffle").getInt64()].push_back(stands ? cell : Cell{"wrong"});
    runs.least_upper_bound =
        std::min(runs.least_upper_bound, answer.upper_bound.value_or(INT64_MAX));
    longest_cutoff = std::max(longest_cutoff, run.getColumn("cutoff_seconds").getDouble());
    ++table.statuses[cell.status];
    table.skips.skipped += cell.is_skipped ? 1 : 0;
    caveats.add(run);
  }
  // A running sweep may have added variants since we listed them.
  table.variants = selection.variants.names;
  for (auto& [key, entry] : rows) {
    auto& [row, variants] = entry;
    for (const auto& [variant, runs] : variants) {
      row.cells[variant] = runs.summed_up(check.verified_size(row.instance, row.k), longest_cutoff);
    }
    table.rows.push_back(std::move(row));
  }
  table.warnings = caveats.sentences();
  table.against_known_sizes = check.against_known_sizes();
  table.news = check.news();
  count_audits(database, selection, table.skips);
  return table;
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
