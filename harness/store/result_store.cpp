#include "harness/store/result_store.hpp"

#include <sqlite3.h>
#include <sys/vfs.h>

#include <algorithm>
#include <array>

#include "harness/support/build_id.hpp"
#include "harness/support/hash.hpp"
#include "harness/support/log.hpp"

namespace seesaw {
namespace {

/// Instance id, k, variant id, shuffle and repeat.
using TaskKey = std::array<std::int64_t, 5>;

constexpr const char* history_query = R"(
  SELECT t.instance_id, t.k, t.variant_id, t.shuffle, t.repeat,
         (SELECT max(attempt) FROM runs WHERE task_id = t.id), r.status, r.cutoff_seconds, r.memory_mb
  FROM tasks AS t JOIN counted_runs AS c ON c.task_id = t.id CROSS JOIN runs AS r ON r.id = c.run_id
  WHERE t.instance_id = ?)";

TaskKey key_in(const SQLite::Statement& row) {
  TaskKey key;
  for (int i = 0; i < 5; ++i) key[i] = row.getColumn(i).getInt64();
  return key;
}

History history_in(const SQLite::Statement& row) {
  return {row.getColumn(5).getInt(), row.getColumn(6).getString(), row.getColumn(7).getDouble(),
          row.getColumn(8).getInt64()};
}

/// 0 if there is no row.
std::int64_t first_number(SQLite::Statement query) {
  return query.executeStep() ? query.getColumn(0).getInt64() : 0;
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

std::optional<std::string> or_null(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

/// A write-ahead log needs memory that all readers share, which these cannot give across machines.
bool is_on_network(const std::string& file) {
  // NFS, Lustre, GPFS, BeeGFS, Ceph, CIFS, SMB2, AFS, PanFS and FUSE, from their magic numbers.
  constexpr std::array<std::uint32_t, 10> kinds = {0x6969,     0x0bd00bd0, 0x47504653, 0x19830326,
                                                   0x00c36400, 0xff534d42, 0xfe534d42, 0x5346414f,
                                                   0xaad7aaea, 0x65735546};
  struct statfs facts {};
  return statfs(file.c_str(), &facts) == 0 &&
         std::count(kinds.begin(), kinds.end(), static_cast<std::uint32_t>(facts.f_type)) != 0;
}

}  // namespace

bool History::falls_short_of(const Settings& settings) const {
  if (status == "timeout") return cutoff_seconds < settings.cutoff_seconds;
  if (status == "memout" && memory_mb != 0) {
    return settings.memory_mb == 0 || memory_mb < settings.memory_mb;
  }
  return status.empty();
}

FileHashes stored_hashes(Database& database) {
  FileHashes hashes;
  for (auto row = database.statement("SELECT stamp, hash FROM file_hashes"); row.executeStep();) {
    hashes[row.getColumn(0).getString()] = row.getColumn(1).getString();
  }
  return hashes;
}

std::vector<History> histories(Database& database, const Plan& plan) {
  std::vector<std::int64_t> variant_ids;
  variant_ids.reserve(plan.variants.size());
  for (const SweepVariant& variant : plan.variants) variant_ids.push_back(id_of(database, variant));
  auto query = database.statement(history_query);
  std::map<TaskKey, History> of_instance;
  std::int64_t instance_id = 0;
  std::vector<History> all;
  for (const Task& task : plan.tasks) {
    if (all.empty() || task.instance != plan.tasks[all.size() - 1].instance) {
      instance_id = id_of(database, plan.instances[task.instance]);
      of_instance.clear();
      for (Database::rebind(query, instance_id); query.executeStep();) {
        of_instance[key_in(query)] = history_in(query);
      }
    }
    all.push_back(
        of_instance[{instance_id, task.k, variant_ids[task.variant], task.shuffle, task.repeat}]);
  }
  return all;
}

struct ResultStore::Statements {
  explicit Statements(Database& database)
      : history(database,
                std::string(history_query) +
                    " AND t.k = ? AND t.variant_id = ? AND t.shuffle = ? AND t.repeat = ?"),
        add_task(database, R"(
          INSERT INTO tasks (instance_id, k, variant_id, shuffle, repeat, config_name, cutoff_seconds)
          VALUES (?, ?, ?, ?, ?, ?, ?)
          ON CONFLICT DO UPDATE SET cutoff_seconds = excluded.cutoff_seconds
          WHERE cutoff_seconds < excluded.cutoff_seconds)"),
        add_run(database, R"(
          INSERT INTO runs (task_id, sweep_id, attempt, started_at, cutoff_seconds, memory_mb, status,
            size, upper_bound, vertices, tree_size, seconds, cpu_seconds, load_seconds,
            preprocess_seconds, preprocess_cpu_seconds, search_seconds, search_cpu_seconds,
            process_seconds, peak_memory_mb, counters, stopped_by, message, program_hash)
          VALUES ((SELECT id FROM tasks WHERE (instance_id, k, variant_id, shuffle, repeat) = (?, ?, ?, ?, ?)),
            ?, ?, ?, ?, nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?))") {}

  SQLite::Statement history;
  SQLite::Statement add_task;
  SQLite::Statement add_run;
};

ResultStore::ResultStore(const std::filesystem::path& file, const Plan& plan,
                         const FileHashes& hashes, Role role)
    : plan_(plan),
      database_(file, Database::Access::write),
      statements_(std::make_unique<Statements>(database_)) {
  if (role != Role::submission) claims_ = Claims(file);
  if (role == Role::local && !is_on_network(file)) use_write_ahead_log();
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

void ResultStore::use_write_ahead_log() {
  // When two sweeps ask at once, SQLite refuses one without waiting.
  for (int tries = 0; tries < 100 && !has_log_; ++tries) {
    try {
      has_log_ = database_.execAndGet("PRAGMA journal_mode = WAL").getString() == "wal";
      return;
    } catch (const SQLite::Exception& failure) {
      if (failure.getErrorCode() != SQLITE_BUSY) return;
      sleep_seconds(0.01);
    }
  }
}

void ResultStore::record_names() {
  for (const Instance& instance : plan_.instances) {
    database_
        .statement(R"(INSERT INTO instances (name, hash, suite) VALUES (?, ?, ?)
                      ON CONFLICT DO UPDATE SET suite = excluded.suite)",
                   instance.name, instance.hash, instance.suite)
        .exec();
    instance_ids_.push_back(id_of(database_, instance));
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
  const Settings& settings = plan_.settings;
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

void ResultStore::begin_sweep(const Machine& machine, int jobs) {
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

void ResultStore::record_size(std::uint32_t instance, const Graph& graph) {
  const std::lock_guard lock(mutex_);
  database_.write([&] {
    database_
        .statement("UPDATE instances SET n = ?, m = ? WHERE id = ? AND n IS NULL",
                   graph.vertex_count(), static_cast<std::int64_t>(graph.edge_count()),
                   instance_ids_[instance])
        .exec();
  });
}

std::string ResultStore::key_of(const Task& task) const {
  const TaskKey key = {instance_ids_[task.instance], task.k, variant_ids_[task.variant],
                       task.shuffle, task.repeat};
  return {reinterpret_cast<const char*>(key.data()), sizeof key};
}

History ResultStore::history_of(const Task& task) {
  SQLite::Statement& query =
      Database::rebind(statements_->history, instance_ids_[task.instance], task.k,
                       variant_ids_[task.variant], task.shuffle, task.repeat);
  History history = query.executeStep() ? history_in(query) : History{};
  query.reset();
  return history;
}

bool ResultStore::is_wanted(const Task& task, const History& history) const {
  return history.attempts <= task.attempts || history.falls_short_of(plan_.settings);
}

ResultStore::Claim ResultStore::claim(const Task& task) {
  if (!claims_.take(key_of(task))) return Claim::held_by_another;
  const std::lock_guard lock(mutex_);
  if (is_wanted(task, history_of(task))) return Claim::granted;
  release(task);
  return Claim::already_run;
}

void ResultStore::release(const Task& task) { claims_.release(key_of(task)); }

void ResultStore::add(const Task& task, const RunRecord& run) {
  const std::lock_guard lock(mutex_);
  // With the log, a commit outlives the process without waiting for the disk. Waiting guards it
  // against a power cut too, and is worth it unless the run is quicker to repeat.
  const bool is_slight = has_log_ && run.process_seconds < 0.1;
  database_.exec(is_slight ? "PRAGMA synchronous = NORMAL" : "PRAGMA synchronous = FULL");
  database_.write([&] {
    const History history = history_of(task);
    if (!is_wanted(task, history)) return;
    record_task(task);  // Another sweep of this name may have dropped it.
    Database::rebind(statements_->add_run, instance_ids_[task.instance], task.k,
                     variant_ids_[task.variant], task.shuffle, task.repeat, sweep_id_,
                     std::max(history.attempts, task.attempts) + 1, run.started_at,
                     plan_.settings.cutoff_seconds, plan_.settings.memory_mb, run.status, run.size,
                     run.upper_bound, or_null(run.vertices), run.tree_size, run.seconds,
                     run.cpu_seconds, run.load_seconds, run.preprocess_seconds,
                     run.preprocess_cpu_seconds, run.search_seconds, run.search_cpu_seconds,
                     run.process_seconds, run.peak_memory_mb, or_null(run.counters),
                     or_null(run.stopped_by), or_null(run.message), or_null(run.program_hash))
        .exec();
  });
}

}  // namespace seesaw
