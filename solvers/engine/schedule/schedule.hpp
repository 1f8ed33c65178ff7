#pragma once

#include <condition_variable>
#include <functional>

#include "solvers/engine/schedule/settings.hpp"

namespace seesaw::engine {

/// Works until its meter is exhausted, and says whether it has more to do.
using Job = std::function<bool()>;
/// Makes a job at its first turn: one for each thread, if the kind runs on all.
using MakeJob = std::function<Job(Meter&, int thread)>;

/// The work that a search and its side jobs have taken.
struct Accounts {
  std::uint64_t search = 0;
  std::uint64_t side = 0;
};

/// Shares a solve's work out among its jobs, at most one of each kind. Each turn goes to the job
/// that will then be furthest behind its share in tuning::jobs, so none starves.
class Schedule {
 public:
  explicit Schedule(const Settings& settings);

  /// Starts a job for `state`, in place of any of its kind, unless the kind is switched off.
  /// `least_turn` is the work below which a turn would be of no use to it.
  void start(JobKind kind, SolveState& state, MakeJob make, std::uint64_t least_turn = 0);
  bool has(JobKind kind) const { return static_cast<bool>(entry(kind).make); }
  /// Ends the search and its side jobs. The next search starts with fresh accounts.
  void stop_search();
  void stop_small_sizes();

  /// Gives turns until a job ends, a pause is due, or the work of all turns reaches `until`.
  void run(std::uint64_t until);

  std::uint64_t work() const { return work_; }
  Accounts accounts() const;
  int threads() const { return threads_; }

  bool favours_search = true;
  double forecast_work = 0;  ///< Of the search.
  Accounts earlier;          ///< Of a search that is taken up again.

 private:
  struct Slot {
    std::unique_ptr<Meter> meter;
    Job job;
    bool busy = false;
  };
  struct Entry {
    SolveState* state = nullptr;
    MakeJob make;
    std::uint64_t least_turn = 0;
    std::vector<Slot> slots;
    bool ended = false;
    double spent = 0;  ///< By all jobs of the kind.

    void stop();
  };

  const Entry& entry(JobKind kind) const { return entries_[static_cast<std::size_t>(kind)]; }
  Slot& slot(std::size_t kind, int thread);
  double share(std::size_t kind) const;
  double turn(std::size_t kind) const;
  std::optional<std::size_t> pick(int thread);
  void serve(int thread, std::uint64_t until);

  const Settings& settings_;
  int threads_;
  std::array<Entry, tuning::jobs.size()> entries_;
  std::uint64_t work_ = 0;
  std::atomic<bool> recall_ = false;
  std::mutex mutex_;
  std::condition_variable turn_ended_;
};

}  // namespace seesaw::engine
