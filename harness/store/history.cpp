#include "harness/store/history.hpp"

#include <SQLiteCpp/Transaction.h>

namespace seesaw {
namespace {

// Version 1 stored a memory limit only if the config set one. The peak was above it.
constexpr const char* history_query = R"(
  SELECT max(past.attempt), max(past.status = 'optimal'),
         max(iif(past.status = 'timeout' AND past.stopped_by IS NOT 'forecast' AND NOT past.disturbed,
                 past.cutoff_seconds, 0)),
         r.status, r.cutoff_seconds, coalesce(r.memory_mb, r.peak_memory_mb),
         r.stopped_by IS 'forecast', r.audit AND NOT r.disturbed,
         skip.forecast_seconds, skip.forecast_incumbent, skip.forecast_build
  FROM tasks AS t
  CROSS JOIN counted_runs AS c ON c.task_id = t.id
  CROSS JOIN flagged_runs AS r ON r.id = c.run_id
  LEFT JOIN runs AS skip ON skip.id = iif(r.stopped_by = 'forecast', r.id, (
    SELECT id FROM runs WHERE r.audit AND task_id = t.id AND stopped_by = 'forecast'
    ORDER BY attempt DESC LIMIT 1))
  CROSS JOIN flagged_runs AS past ON past.task_id = t.id
  WHERE (t.instance_id, t.k, t.variant_id, t.shuffle, t.repeat) = (?, ?, ?, ?, ?))";

constexpr const char* best_query = R"(
  SELECT max(size), max(size) = min(iif(k = ?2, upper_bound, NULL))
  FROM tasks CROSS JOIN runs ON task_id = tasks.id
  WHERE instance_id = ?1 AND k <= ?2 AND status IN ('optimal', 'timeout') AND vertices IS NOT NULL)";

/// 0 if there is no row.
std::int64_t first_number(SQLite::Statement query) {
  return query.executeStep() ? query.getColumn(0).getInt64() : 0;
}

}  // namespace

bool History::falls_short_of(const RunLimits& limits) const {
  if (status == "memout") return memory_mb < limits.memory_mb;
  if (status != "timeout") return status.empty();
  const bool skip_stands =
      is_skipped && limits.skip_hopeless && cutoff_seconds >= limits.cutoff_seconds;
  return longest_timeout < limits.cutoff_seconds && !skip_stands;
}

HistoryReader::HistoryReader(Database& database)
    : history_(database, history_query), best_(database, best_query) {}

History HistoryReader::of_task(const TaskKey& key) {
  Database::rebind(history_, key[0], key[1], key[2], key[3], key[4]).executeStep();
  const auto column = [&](int position) { return history_.getColumn(position); };
  History history{.attempts = column(0).getInt(),
                  .was_ever_solved = column(1).getInt() != 0,
                  .longest_timeout = column(2).getDouble(),
                  .status = column(3).getString(),
                  .cutoff_seconds = column(4).getDouble(),
                  .memory_mb = column(5).getInt64(),
                  .is_skipped = column(6).getInt() != 0,
                  .is_audit = column(7).getInt() != 0,
                  .forecast_seconds = column(8).getDouble(),
                  .forecast_incumbent = column(9).getUInt(),
                  .forecast_build = column(10).getString()};
  history_.reset();
  return history;
}

KnownSize HistoryReader::best_known(std::int64_t instance_id, int k) {
  Database::rebind(best_, instance_id, k).executeStep();
  const KnownSize known{best_.getColumn(0).getUInt(), best_.getColumn(1).getInt() != 0};
  best_.reset();
  return known;
}

std::int64_t id_of(Database& database, const Instance& instance) {
  return first_number(database.statement("SELECT id FROM instances WHERE name = ? AND hash = ?",
                                         instance.name, instance.hash));
}

std::int64_t id_of(Database& database, const SweepVariant& variant) {
  return first_number(
      database.statement("SELECT id FROM variants WHERE name = ? AND definition = ?", variant.name,
                         variant.definition));
}

FileHashes stored_hashes(Database& database) {
  FileHashes hashes;
  for (auto row = database.statement("SELECT stamp, hash FROM file_hashes"); row.executeStep();) {
    hashes[row.getColumn(0).getString()] = row.getColumn(1).getString();
  }
  return hashes;
}

std::vector<History> read_histories(Database& database, Plan& plan) {
  std::vector<std::int64_t> variant_ids;
  variant_ids.reserve(plan.variants.size());
  for (const SweepVariant& variant : plan.variants) variant_ids.push_back(id_of(database, variant));
  const SQLite::Transaction one_moment(database);
  HistoryReader reader(database);
  std::int64_t instance_id = 0;
  std::map<int, KnownSize> known;
  std::vector<History> all;
  for (Task& task : plan.tasks) {
    if (all.empty() || task.instance != plan.tasks[all.size() - 1].instance) {
      instance_id = id_of(database, plan.instances[task.instance]);
      known.clear();
    }
    if (!known.contains(task.k)) known[task.k] = reader.best_known(instance_id, task.k);
    all.push_back(reader.of_task(
        {instance_id, task.k, variant_ids[task.variant], task.shuffle, task.repeat}));
    // A Slurm task's own database knows less than its plan.
    task.attempts = std::max(task.attempts, all.back().attempts);
    task.known = better_known(task.known, known[task.k]);
  }
  return all;
}

}  // namespace seesaw
