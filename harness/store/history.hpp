#pragma once

#include <array>

#include "harness/plan.hpp"
#include "harness/store/database.hpp"

// What a database already holds for the tasks of a plan.
namespace seesaw {

/// What a sweep grants each of its runs.
struct RunLimits {
  double cutoff_seconds = 0;
  std::int64_t memory_mb = 0;
  bool skip_hopeless = false;
};

/// Of one task.
struct History {
  int attempts = 0;
  bool was_ever_solved = false;
  double longest_timeout = 0;  ///< The highest cutoff that a run really lasted.

  // Of the run that counts.
  std::string status{};  ///< Empty if there is none.
  double cutoff_seconds = 0;
  std::int64_t memory_mb = 0;
  bool is_skipped = false;
  bool is_audit = false;

  // Of the last time that the task was skipped.
  double forecast_seconds = 0;
  std::size_t forecast_incumbent = 0;
  std::string forecast_build{};

  /// True if there is no run, or if one under these limits could tell more.
  bool falls_short_of(const RunLimits& limits) const;

  /// True if it was skipped on a forecast from a smaller solution than this.
  bool is_overtaken_by(const KnownSize& known) const {
    return is_skipped && forecast_incumbent < known.size;
  }

  /// A forecast must not take the place of anything that was measured.
  bool allows_skipping(double cutoff) const {
    return !was_ever_solved && longest_timeout < cutoff && (status.empty() || status == "timeout");
  }
};

/// Instance id, k, variant id, shuffle and repeat.
using TaskKey = std::array<std::int64_t, 5>;

/// Holds its prepared statements, so it must not outlive the connection.
class HistoryReader {
 public:
  explicit HistoryReader(Database& database);

  History of_task(const TaskKey& key);

  /// The largest verified k-plex of any run, or one for a smaller k, which is a k-plex too.
  KnownSize best_known(std::int64_t instance_id, int k);

 private:
  SQLite::Statement history_;
  SQLite::Statement best_;
};

/// 0 if the database lacks it.
std::int64_t id_of(Database& database, const Instance& instance);
std::int64_t id_of(Database& database, const SweepVariant& variant);

FileHashes stored_hashes(Database& database);

/// One for each of the plan's tasks, whose `attempts` and `known` it brings up to date.
std::vector<History> read_histories(Database& database, Plan& plan);

}  // namespace seesaw
