#pragma once

#include <atomic>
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

/// Throws InputError on options that no solver takes.
void check_options(const Graph& graph, const SolveOptions& options);

/// What one solve has found and proved so far, and its clock. Safe to share between threads.
/// A solver that returns normally has proved the best solution here optimal.
class SolveState {
 public:
  SolveState(const Graph& graph, const SolveOptions& options);

  /// The solve of one side of a join, which has `vertex_count` vertices. What it finds and proves
  /// passes on to `whole`, together with the best k-plex and the bound of the other sides.
  SolveState(SolveState& whole, int vertex_count, std::vector<Vertex> others, int others_bound);

  /// At most max(1, n): a larger k allows nothing more.
  int k() const { return k_; }
  int best_size() const { return best_size_.load(std::memory_order_relaxed); }
  int upper_bound() const { return upper_bound_.load(std::memory_order_relaxed); }
  bool proved() const { return best_size() >= upper_bound(); }
  std::vector<Vertex> best() const;

  /// Keeps a k-plex, given in the input graph's numbering, if it is the largest so far.
  bool offer(std::span<const Vertex> kplex);

  /// Records that no k-plex is larger than both `bound` and the best one. `source` is a literal
  /// for SolveResult::upper_bound_source.
  void prove_upper_bound(int bound, const char* source = "search");

  /// Throws Interrupted if it is time to stop, and reports progress. Reads the clock.
  void check_in();

  /// Stops a solve on one thread at its nth check-in, which unlike a cutoff is repeatable.
  void limit_check_ins(std::optional<std::uint64_t> count) { root().check_ins_left_ = count; }

  /// Ends the preprocessing phase. Later calls do nothing.
  void begin_search();
  void add_nodes(std::uint64_t nodes) { root().nodes_.fetch_add(nodes, std::memory_order_relaxed); }
  void add_work(std::uint64_t work) { root().work_.fetch_add(work, std::memory_order_relaxed); }
  std::uint64_t work() const { return work_; }
  void count(const std::string& counter, std::uint64_t times);

  SolveResult finish(bool interrupted);

 private:
  SolveState& root() { return whole_ == nullptr ? *this : whole_->root(); }
  PhaseTime elapsed() const;
  double wall_seconds() const;
  bool cancelled() const { return options_.cancel != nullptr && options_.cancel->load(); }
  void report_progress();

  const SolveOptions& options_;
  int k_;
  std::chrono::steady_clock::time_point wall_start_;
  double cpu_start_ = 0;
  std::atomic<int> best_size_ = 0;
  std::atomic<int> upper_bound_;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::atomic<std::uint64_t> work_ = 0;
  std::atomic<double> next_report_ = 0;
  mutable std::mutex mutex_;
  std::optional<std::uint64_t> check_ins_left_;
  bool searching_ = false;
  SolveResult result_;
  const char* bound_source_ = "vertices";
  SolveState* whole_ = nullptr;
  std::vector<Vertex> others_;
  int others_bound_ = 0;
};

/// Checks in with a solve after every so much work, so that hot loops rarely read the clock.
/// One unit is about one simple operation. Each thread needs its own.
class Pacer {
 public:
  explicit Pacer(SolveState& state) : state_(&state) {}
  ~Pacer() { state_->add_work(spent_); }

  void spend(std::uint64_t work) {
    spent_ += work;
    if (spent_ >= next_check_) [[unlikely]] {
      next_check_ = spent_ + work_between_checks;
      state_->check_in();
    }
  }

  const std::uint64_t& spent() const { return spent_; }

 private:
  static constexpr std::uint64_t work_between_checks = 1 << 18;
  SolveState* state_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = work_between_checks;
};

}  // namespace seesaw
