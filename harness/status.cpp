#include "harness/status.hpp"

#include <map>

#include "graph/names.hpp"
#include "harness/run/record.hpp"
#include "harness/support/text.hpp"

namespace seesaw {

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
  std::vector<std::vector<std::string>> rows = {{"variant"}};
  rows[0].insert(rows[0].end(), statuses.begin(), statuses.end());
  const auto add_row = [&](const std::string& name, std::map<std::string, std::size_t>& count) {
    rows.push_back({name});
    for (const std::string& status : statuses) rows.back().push_back(std::to_string(count[status]));
  };
  for (const auto& name : database.first_column("SELECT name FROM current_variants ORDER BY id")) {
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
    for (const std::string& line : database.first_column(sql)) text += printable(line) + '\n';
  }
  return text;
}

}  // namespace seesaw
