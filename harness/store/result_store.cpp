#include "harness/store/result_store.hpp"

#include <sqlite3.h>

#include <algorithm>

#include "harness/store/connection.hpp"
#include "harness/store/readings.hpp"
#include "harness/support/build_id.hpp"
#include "harness/support/hash.hpp"
#include "harness/support/log.hpp"

namespace seesaw {
namespace {

/// Makes a row of `table` the current one of its name, even if the clock has been set back.
void make_current(Database& database, const std::string& table, const std::string& kind,
                  std::int64_t id) {
  const std::string same_name = " WHERE name = (SELECT name FROM " + table + " WHERE id = ?1)";
  auto current = database.statement(
      "SELECT id, name FROM current_" + table + same_name + " AND adopted > 0", id);
  if (current.executeStep()) {
    if (current.getColumn(0).getInt64() == id) return;
    log_warning("the " + kind + ' ' + current.getColumn(1).getString() +
                " has changed; its earlier runs no longer count");
  }
  database
      .statement("UPDATE " + table + " SET adopted = max((julianday('now') - 2440587.5) * 86400, " +
                     "(SELECT max(adopted) + 0.001 FROM " + table + same_name + ")) WHERE id = ?1",
                 id)
      .exec();
}

}  // namespace

struct ResultStore::Statements {
  explicit Statements(Database& database)
      : past(database),
        add_task(database, R"(
          INSERT INTO tasks (instance_id, k, variant_id, shuffle, repeat, config_name, cutoff_seconds)
          VALUES (?, ?, ?, ?, ?, ?, ?)
          ON CONFLICT DO UPDATE SET cutoff_seconds = excluded.cutoff_seconds
          WHERE cutoff_seconds < excluded.cutoff_seconds)"),
        add_run(database, R"(
          INSERT INTO runs (task_id, sweep_id, attempt, started_at, cutoff_seconds, memory_mb, status,
            size, upper_bound, vertices, tree_size, seconds, cpu_seconds, load_seconds,
            preprocess_seconds, preprocess_cpu_seconds, search_seconds, search_cpu_seconds,
            process_seconds, peak_memory_mb, counters, stopped_by, message, program_hash,
            forecast_tree_size, forecast_seconds, forecast_incumbent, forecast_build,
            forecast_cost_seconds, audit, lost_seconds)
          VALUES ((SELECT id FROM tasks WHERE (instance_id, k, variant_id, shuffle, repeat) = (?, ?, ?, ?, ?)),
            ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?))") {
  }

  HistoryReader past;
  SQLite::Statement add_task;
  SQLite::Statement add_run;
};

ResultStore::ResultStore(const std::filesystem::path& file, const Plan& plan,
                         const FileHashes& hashes, Role role)
    : plan_(plan), database_(file, Database::Access::write) {
  if (role != Role::submission) claims_ = Claims(file);
  if (role == Role::local) has_log_ = try_write_ahead_log(database_);
  statements_ = std::make_unique<Statements>(database_);
  database_.write([&] {
    record_names();
    // A shard may start long after its plan was made, and must not then undo a later change.
    if (role != Role::shard) {
      for (const std::int64_t id : instance_ids_) make_current(database_, "instances", "graph", id);
      for (const std::int64_t id : variant_ids_) make_current(database_, "variants", "variant", id);
    }
    record_tasks();
    for (const Instance& graph : plan.missing) {
      database_.statement("REPLACE INTO missing_graphs VALUES (?, ?)", graph.name, graph.suite)
          .exec();
    }
    database_.exec("DELETE FROM missing_graphs WHERE name IN (SELECT name FROM instances)");
    for (const auto& [stamp, hash] : hashes) {
      database_.statement("INSERT OR IGNORE INTO file_hashes VALUES (?, ?)", stamp, hash).exec();
    }
  });
}

ResultStore::~ResultStore() {
  // Leaves one self-contained file, which can be copied or read from a read-only folder. It fails
  // harmlessly while others are connected.
  statements_.reset();
  sqlite3_busy_handler(database_.getHandle(), nullptr, nullptr);
  if (has_log_) database_.tryExec("PRAGMA journal_mode = DELETE");
}

void ResultStore::record_names() {
  for (const Instance& instance : plan_.instances) {
    database_
        .statement(R"(INSERT INTO instances (name, hash, suite) VALUES (?, ?, ?)
                      ON CONFLICT DO UPDATE SET suite = excluded.suite)",
                   instance.name, instance.hash, instance.suite)
        .exec();
    instance_ids_.push_back(id_of(database_, instance));
    if (instance.reading.is_known())
      store_reading(database_, instance_ids_.back(), instance.reading);
  }
  for (const SweepVariant& variant : plan_.variants) {
    database_
        .statement("INSERT OR IGNORE INTO variants (name, definition) VALUES (?, ?)", variant.name,
                   variant.definition)
        .exec();
    variant_ids_.push_back(id_of(database_, variant));
  }
}

void ResultStore::record_tasks() {
  const SweepSettings& settings = plan_.settings;
  // What this config planned before and never ran would otherwise stay pending for ever.
  database_
      .statement(R"(DELETE FROM tasks WHERE config_name = ?
                    AND NOT EXISTS (SELECT 1 FROM runs WHERE task_id = tasks.id))",
                 settings.name)
      .exec();
  for (const Task& task : plan_.tasks) record_task(task);
}

void ResultStore::record_task(const Task& task) {
  Database::rebind(statements_->add_task, instance_ids_[task.instance], task.k,
                   variant_ids_[task.variant], task.shuffle, task.repeat, plan_.settings.name,
                   plan_.settings.cutoff_seconds)
      .exec();
}

void ResultStore::begin_pass(const Machine& machine, int jobs, const RunLimits& limits) {
  limits_ = limits;
  database_.write([&] {
    database_
        .statement("INSERT INTO sweeps VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", unique_id(),
                   plan_.settings.name, plan_.settings.json, utc_now(), build_id(), compiler(),
                   machine.cpu, machine.host, machine.cores,
                   static_cast<std::int64_t>(machine.memory / megabyte), jobs)
        .exec();
    sweep_id_ = database_.getLastInsertRowid();
  });
}

void ResultStore::record_reading(std::uint32_t instance, const GraphAsRead& reading) {
  const std::lock_guard lock(mutex_);
  database_.write([&] { store_reading(database_, instance_ids_[instance], reading); });
}

KnownSize ResultStore::best_known(const Task& task) {
  const std::lock_guard lock(mutex_);
  return better_known(task.known,
                      statements_->past.best_known(instance_ids_[task.instance], task.k));
}

TaskKey ResultStore::key_of(const Task& task) const {
  return {instance_ids_[task.instance], task.k, variant_ids_[task.variant], task.shuffle,
          task.repeat};
}

std::string ResultStore::claim_name(const Task& task) const {
  const TaskKey key = key_of(task);
  return {reinterpret_cast<const char*>(key.data()), sizeof key};
}

bool ResultStore::is_wanted(const Task& task, const History& history) const {
  return history.attempts <= task.attempts || history.falls_short_of(limits_);
}

ResultStore::Claim ResultStore::claim(const Task& task) {
  if (!claims_.take(claim_name(task))) return Claim::held_by_another;
  const std::lock_guard lock(mutex_);
  if (is_wanted(task, statements_->past.of_task(key_of(task)))) return Claim::granted;
  release(task);
  return Claim::already_run;
}

void ResultStore::release(const Task& task) { claims_.release(claim_name(task)); }

void ResultStore::add(const Task& task, const RunRecord& run) {
  const std::lock_guard lock(mutex_);
  // With the log, a commit outlives the process without waiting for the disk. Waiting guards it
  // against a power cut too, and is worth it unless the run is quicker to repeat.
  const bool is_slight = has_log_ && run.process_seconds < 0.1;
  database_.exec(is_slight ? "PRAGMA synchronous = NORMAL" : "PRAGMA synchronous = FULL");
  database_.write([&] {
    const History history = statements_->past.of_task(key_of(task));
    if (!is_wanted(task, history)) return;
    record_task(task);  // Another sweep of this name may have dropped it.
    Database::rebind(
        statements_->add_run, instance_ids_[task.instance], task.k, variant_ids_[task.variant],
        task.shuffle, task.repeat, sweep_id_, std::max(history.attempts, task.attempts) + 1,
        run.started_at, limits_.cutoff_seconds, limits_.memory_mb, run.status, run.size,
        run.upper_bound, or_null(run.vertices), run.tree_size, run.seconds, run.cpu_seconds,
        run.load_seconds, run.preprocess_seconds, run.preprocess_cpu_seconds, run.search_seconds,
        run.search_cpu_seconds, run.process_seconds, run.peak_memory_mb, or_null(run.counters),
        or_null(run.stopped_by), or_null(run.message), or_null(run.program_hash),
        run.forecast_tree_size, run.forecast_seconds, run.forecast_incumbent,
        or_null(run.is_skipped() ? build_id() : ""), run.forecast_cost_seconds,
        static_cast<int>(task.mode == Task::Mode::audit), run.lost_seconds)
        .exec();
  });
}

}  // namespace seesaw
