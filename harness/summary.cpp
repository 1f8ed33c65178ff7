#include "harness/summary.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "graph/names.hpp"
#include "harness/run/record.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

using Rows = std::vector<std::vector<std::string>>;

/// Numbers names in the order of their first appearance.
class Order {
 public:
  std::size_t operator[](const std::string& name) {
    const auto [entry, is_new] = positions_.try_emplace(name, names.size());
    if (is_new) names.push_back(name);
    return entry->second;
  }
  std::vector<std::string> names;

 private:
  std::map<std::string, std::size_t> positions_;
};

std::vector<std::string> first_column(Database& database, const std::string& sql) {
  std::vector<std::string> texts;
  for (auto row = database.statement(sql); row.executeStep();) {
    texts.push_back(row.getColumn(0).getString());
  }
  return texts;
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
  if (cell.status != "optimal") return {"-", cell.status == "timeout" ? "-" : cell.status};
  const double seconds = median(cell.seconds);
  return {cell.tree_sizes.empty() ? "" : fixed(median(cell.tree_sizes), 0),
          fixed(seconds, seconds < 10 ? 3 : 1)};
}

}  // namespace

ResultTable read_results(Database& database, const Plan* plan) {
  Order instances;
  Order variants;
  using Key = std::array<std::size_t, 5>;
  std::vector<Key> wanted;
  if (plan != nullptr) {
    for (const Instance& instance : plan->instances) instances[instance.name];
    for (const SweepVariant& variant : plan->variants) variants[variant.name];
    for (const Task& task : plan->tasks) {
      wanted.push_back({task.instance, static_cast<std::size_t>(task.k), task.variant, task.shuffle,
                        static_cast<std::size_t>(task.repeat)});
    }
    std::sort(wanted.begin(), wanted.end());
  } else {
    for (const auto& name : first_column(database, "SELECT name FROM instances ORDER BY id")) {
      instances[name];
    }
    for (const auto& name : first_column(database, "SELECT name FROM variants ORDER BY id")) {
      variants[name];
    }
  }
  ResultTable table;
  table.variants = variants.names;
  std::map<std::pair<std::size_t, int>, ResultRow> rows;
  std::map<std::string, std::set<std::string>> builds;
  auto run = database.statement(R"(
    SELECT instance, k, variant, shuffle, repeat, status, size, tree_size, seconds, process_seconds,
           cutoff_seconds, suite, program_hash, build_id FROM results)");
  while (run.executeStep()) {
    const auto text = [&](int column) { return run.getColumn(column).getString(); };
    const auto count = [&](int column) -> std::size_t { return run.getColumn(column).getInt64(); };
    const Key key = {instances[text(0)], count(1), variants[text(2)], count(3), count(4)};
    if (plan != nullptr && !std::binary_search(wanted.begin(), wanted.end(), key)) continue;
    const int k = run.getColumn(1).getInt();
    ResultRow& row = rows[{key[0], k}];
    if (row.cells.empty()) row = {text(0), text(11), k, -1, {}};
    add_run(run, row, row.cells[key[2]]);
    ++table.statuses[text(5)];
    const bool is_external = !run.getColumn(12).isNull();
    builds[is_external ? text(2) : "seesaw"].insert(text(is_external ? 12 : 13));
  }
  // A running sweep may have added variants since we listed them.
  if (plan == nullptr) table.variants = variants.names;
  for (auto& [key, row] : rows) table.rows.push_back(std::move(row));
  for (const auto& [program, ids] : builds) {
    if (ids.size() == 1) continue;
    table.warnings.push_back("these results mix " + counted(ids.size(), "build") + " of " +
                             program);
  }
  return table;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

std::string tree_and_time_table(const ResultTable& table) {
  const std::size_t blocks = (table.variants.size() + 7) / 8;
  std::string text = "Search-tree nodes and seconds. A dash is a timeout.\n";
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

bool Contradiction::concerns(const Plan& plan) const {
  const auto has = [](const auto& items, const std::string& name) {
    return std::any_of(items.begin(), items.end(), [&](auto& item) { return item.name == name; });
  };
  return has(plan.instances, instance) &&
         (has(plan.variants, variant) || has(plan.variants, other_variant));
}

std::vector<Contradiction> contradictions(Database& database) {
  // Looking at all runs is far quicker than working out which of them count.
  auto suspect = database.statement(R"(
    SELECT 1 FROM tasks CROSS JOIN runs ON task_id = tasks.id GROUP BY instance_id, k
    HAVING max(size) > min(upper_bound) OR max(status = 'wrong'))");
  if (!suspect.executeStep()) return {};
  auto row = database.statement(R"(
    SELECT DISTINCT printf('DISAGREEMENT on %s k=%d: %s proved %s %d, but %s found size %d',
                  instance, k, variant, iif(status = 'optimal', 'the optimum', 'the upper bound'),
                  upper_bound, other_variant, other_size),
           instance, variant, other_variant
    FROM disagreements
    UNION ALL
    SELECT printf('WRONG ANSWER on %s k=%d from %s: %s', instance, k, variant,
                  substr(message, 1, instr(message || char(10), char(10)) - 1)),
           instance, variant, ''
    FROM results WHERE run_id IN (SELECT id FROM runs WHERE status = 'wrong'))");
  std::vector<Contradiction> found;
  while (row.executeStep()) found.push_back(row.getColumns<Contradiction, 4>());
  return found;
}

std::string status_text(Database& database, bool is_running) {
  std::vector<std::string> statuses(run_statuses.begin(), run_statuses.end());
  statuses.emplace_back("pending");
  std::map<std::string, std::map<std::string, std::size_t>> counts;
  std::map<std::string, std::size_t> totals;
  std::size_t planned = 0;
  double seconds_left = 0;
  auto group = database.statement(
      "SELECT variant, status, count(*), sum(cutoff_seconds) FROM planned GROUP BY 1, 2");
  while (group.executeStep()) {
    const std::string status = group.getColumn(1).getString();
    const std::size_t count = group.getColumn(2).getInt64();
    counts[group.getColumn(0).getString()][status] = count;
    totals[status] += count;
    planned += count;
    if (status == "pending") seconds_left += group.getColumn(3).getDouble();
  }
  Rows rows = {{"variant"}};
  rows[0].insert(rows[0].end(), statuses.begin(), statuses.end());
  const auto add_row = [&](const std::string& name, std::map<std::string, std::size_t>& count) {
    rows.push_back({name});
    for (const std::string& status : statuses) rows.back().push_back(std::to_string(count[status]));
  };
  for (const auto& name : first_column(database, "SELECT name FROM current_variants ORDER BY id")) {
    if (counts.contains(name)) add_row(name, counts[name]);
  }
  add_row("total", totals);

  std::string text = aligned(rows, 1) + '\n' + std::to_string(planned - totals["pending"]) +
                     " of " + counted(planned, "run") + " done";
  if (seconds_left > 0) text += "; at most " + duration_text(seconds_left) + " of core time left";
  text += is_running ? ". A sweep is running.\n" : ". No sweep is running here.\n";
  for (
      const char* const sql :
      {"SELECT 'Missing graphs (' || count(*) || '): ' || group_concat(name, ', ') "
       "FROM missing_graphs GROUP BY NULL",
       "SELECT printf('Build %s on %s: %d runs, the last at %s', build_id, cpu, count(*), "
       "max(runs.started_at)) FROM runs JOIN sweeps ON sweeps.id = sweep_id GROUP BY build_id, cpu",
       "SELECT printf('%s on %s k=%d from %s: %.200s', status, instance, k, variant, message) "
       "FROM results WHERE status IN ('memout', 'crash', 'error') ORDER BY run_id DESC LIMIT 10"}) {
    for (const std::string& line : first_column(database, sql)) text += printable(line) + '\n';
  }
  return text;
}

}  // namespace seesaw
