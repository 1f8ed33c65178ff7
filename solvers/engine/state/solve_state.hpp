#pragma once

#include <atomic>
#include <cassert>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "seesaw/solve.hpp"

namespace seesaw {

/// Unwinds a solver when the cutoff passes or the caller cancels. Only the entry points catch it.
struct Interrupted {};

/// Forecasts are timed by this, which neither a loaded machine nor a suspension stretches.
double thread_cpu_seconds();

/// What one solve has found and proved so far, and its clock. Safe to share between threads.
/// A solver that returns normally has proved the best solution here optimal.
class SolveState {
 public:
  /// Throws InputError on options that no solver takes.
  SolveState(const Graph& graph, const SolveOptions& options);

  /// The solve of one side of a join, which has the vertices `side`. What it finds and proves
  /// passes on to `whole`, together with the best k-plex and the bound of the other sides.
  SolveState(SolveState& whole, std::span<const Vertex> side, std::vector<Vertex> others,
             int others_bound);

  /// At most max(1, n): a larger k allows nothing more.
  int k() const { return k_; }
  /// Only k-plexes that have all of these count. Ascending.
  const std::vector<Vertex>& required() const { return required_; }
  int best_size() const { return best_size_.load(std::memory_order_relaxed); }
  int upper_bound() const { return upper_bound_.load(std::memory_order_relaxed); }
  bool proved() const { return best_size() >= upper_bound(); }
  std::vector<Vertex> best() const;
  /// Degree rule: in a k-plex of size s every degree is s - k or more. This is for the next size.
  int degree_sought() const { return best_size() + 1 - k_; }

  /// Keeps a k-plex, given in the input graph's numbering, if it counts and is the largest so far.
  bool offer(std::span<const Vertex> kplex);

  /// Before the solve starts: goes on as if it had a k-plex of this size, which best() then lacks.
  void ignore_sizes_up_to(int size) { best_size_ = std::max(size, best_size()); }

  /// Records that no k-plex is larger than both `bound` and the best one. `source` is for
  /// SolveResult::upper_bound_source.
  void prove_upper_bound(int bound, std::string_view source = "search");
  std::string bound_source() const;

  /// Throws Interrupted if it is time to stop, and reports progress. Reads the clock.
  void check_in();
  bool cancelled() const { return options_.cancel != nullptr && options_.cancel->load(); }
  /// Its options with the time so far taken off the cutoff, for a solve that is to share that.
  SolveOptions with_time_left() const;

  /// From this second on, the schedule hands control back to its driver as soon as it can.
  void pause_at(double seconds) { pause_at_ = seconds; }
  bool pause_is_due() { return root().pause_at_ && root().wall_seconds() >= root().pause_at_; }

  /// Ends the preprocessing phase. Later calls do nothing.
  void begin_search();
  void add_effort(std::uint64_t work, std::uint64_t nodes) {
    root().work_ += work;
    root().nodes_ += nodes;
  }
  std::uint64_t work() const { return work_; }
  std::uint64_t nodes() const { return nodes_; }
  void count(const std::string& counter, std::uint64_t times);

  double wall_seconds() const;
  PhaseTime elapsed() const;
  SolveResult finish(bool interrupted);

 private:
  SolveState& root() { return whole_ == nullptr ? *this : whole_->root(); }
  void report_progress();

  const SolveOptions& options_;
  int k_;
  std::vector<Vertex> required_;
  std::chrono::steady_clock::time_point wall_start_;
  double cpu_start_ = 0;
  std::optional<double> pause_at_;
  std::atomic<int> best_size_ = 0;
  std::atomic<int> upper_bound_;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<std::uint64_t> work_ = 0;
  std::atomic<double> next_report_ = 0;
  mutable std::mutex mutex_;
  bool searching_ = false;
  SolveResult result_;
  std::string bound_source_ = "vertices";
  SolveState* whole_ = nullptr;
  std::vector<Vertex> others_;
  int others_bound_ = 0;
};

}  // namespace seesaw
