#pragma once

#include <memory>
#include <mutex>

#include "harness/plan.hpp"
#include "harness/run/record.hpp"
#include "harness/store/claims.hpp"
#include "harness/store/database.hpp"
#include "harness/support/machine.hpp"

namespace seesaw {

/// What the database holds for one task.
struct History {
  int attempts = 0;
  std::string status{};  ///< Of the run that counts, like the limits. Empty if there is none.
  double cutoff_seconds = 0;
  std::int64_t memory_mb = 0;

  /// True if there is no run, or one that hit a limit that `settings` raise.
  bool falls_short_of(const Settings& settings) const;
};

FileHashes stored_hashes(Database& database);

/// One for each of the plan's tasks.
std::vector<History> histories(Database& database, const Plan& plan);

/// A sweep's writing side. Safe to share between threads.
class ResultStore {
 public:
  enum class Role {
    local,       ///< Runs a whole plan.
    submission,  ///< Records a plan that Slurm will run.
    shard,       ///< Runs one Slurm task's part of a plan.
  };

  /// Records the plan, which makes its graphs and variants the current ones of their names.
  ResultStore(const std::filesystem::path& file, const Plan& plan, const FileHashes& hashes,
              Role role);
  ~ResultStore();

  void begin_sweep(const Machine& machine, int jobs);
  void record_size(std::uint32_t instance, const Graph& graph);

  enum class Claim { granted, held_by_another, already_run };
  Claim claim(const Task& task);
  void release(const Task& task);

  void add(const Task& task, const RunRecord& run);

 private:
  struct Statements;
  void record_names();
  void record_tasks();
  void record_task(const Task& task);
  void use_write_ahead_log();
  std::string key_of(const Task& task) const;
  History history_of(const Task& task);
  bool is_wanted(const Task& task, const History& history) const;

  const Plan& plan_;
  Claims claims_;  // Before the connection, which it must outlive.
  Database database_;
  std::unique_ptr<Statements> statements_;
  std::mutex mutex_;
  std::vector<std::int64_t> instance_ids_;
  std::vector<std::int64_t> variant_ids_;
  std::int64_t sweep_id_ = 0;
  bool has_log_ = false;
};

}  // namespace seesaw
