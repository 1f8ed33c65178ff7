#pragma once

#include <memory>
#include <mutex>

#include "harness/plan.hpp"
#include "harness/run/record.hpp"
#include "harness/store/claims.hpp"
#include "harness/store/history.hpp"
#include "harness/support/machine.hpp"

namespace seesaw {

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

  /// A task has at most one run in each row of `sweeps`, so every pass over tasks begins a new one.
  void begin_pass(const Machine& machine, int jobs, const RunLimits& limits);
  void record_reading(std::uint32_t instance, const GraphAsRead& reading);

  /// The better of what the task was planned with and what has been stored since.
  KnownSize best_known(const Task& task);

  /// For use between passes.
  Database& database() { return database_; }

  enum class Claim { granted, held_by_another, already_run };
  Claim claim(const Task& task);
  void release(const Task& task);

  void add(const Task& task, const RunRecord& run);

 private:
  struct Statements;
  void record_names();
  void record_tasks();
  void record_task(const Task& task);
  TaskKey key_of(const Task& task) const;
  std::string claim_name(const Task& task) const;
  bool is_wanted(const Task& task, const History& history) const;

  const Plan& plan_;
  Claims claims_;  // Before the connection, which it must outlive.
  Database database_;
  std::unique_ptr<Statements> statements_;
  std::mutex mutex_;
  std::vector<std::int64_t> instance_ids_;
  std::vector<std::int64_t> variant_ids_;
  std::int64_t sweep_id_ = 0;
  RunLimits limits_;
  bool has_log_ = false;
};

}  // namespace seesaw
