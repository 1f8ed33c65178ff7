#pragma once

#include <atomic>

#include "solvers/auto/colouring/colouring_bound.hpp"
#include "solvers/auto/schedule/thinned_search.hpp"
#include "solvers/forecast/stratified_sampler.hpp"

namespace seesaw::automatic {

/// What the threads of one search share of their side work.
struct Outlook {
  std::atomic<double> search_work = 0;  ///< The latest forecast, or 0.
  std::atomic<unsigned> threads = 0;
};

/// What a thread does between slices of its search: it looks for larger k-plexes and, if it is the
/// first thread, for lower bounds, and forecasts the search.
///
/// Side work takes a small share of the search's work so far, and a sixteenth of the forecast on
/// top, as early as it can. So a proof within reach is hardly delayed, while one that would take
/// years leaves most of the time to solutions and bounds.
class SideWork {
 public:
  SideWork(SolveState& state, const Settings& settings, const Roots& roots, Roots::Opener& opener,
           Outlook& outlook);

  /// The local search moves to this matrix, unless it is there already.
  void walk_on(const std::shared_ptr<const MissMatrix>& matrix);

  /// Does what is due once the thread's search has taken `search_work`.
  void catch_up(std::uint64_t search_work, const Strategy& champion);

  std::uint64_t work() const { return context_.work; }

 private:
  enum Job { walking, colouring, probing, job_count };

  void forecast(std::uint64_t search_work);
  std::uint64_t due(std::uint64_t search_work) const;
  int share_of(Job job) const;
  void walk(std::uint64_t work);
  void colour(std::uint64_t work);
  void probe(std::uint64_t allowance);
  bool refutes(int size, SolveContext& probe);

  const Settings& settings_;
  const Roots& roots_;
  Roots::Opener& opener_;
  Outlook& outlook_;
  unsigned thread_;
  SolveContext context_;
  std::array<std::uint64_t, job_count> spent_{};

  std::shared_ptr<const MissMatrix> walk_matrix_;
  Walk walk_;
  std::optional<ColouringBound> colouring_;
  std::optional<ThinnedSearch> thinned_;
  std::optional<StratifiedSampler> sampler_;
  std::uint64_t last_forecast_ = 0;  ///< The work, of search and side, at which it was made.
  int forecast_size_ = 0;
};

}  // namespace seesaw::automatic
