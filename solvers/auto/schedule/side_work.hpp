#pragma once

#include "solvers/auto/colouring/colouring_bound.hpp"
#include "solvers/auto/schedule/lookout.hpp"
#include "solvers/auto/spectral/spectral_bound.hpp"

namespace seesaw::automatic {

/// What a thread does between slices of its search: it looks for larger k-plexes and, if it is the
/// first thread, for lower bounds, and forecasts the search.
///
/// Side work takes a small share of the search's work so far, and a 48th of the forecast on
/// top, as early as it can. So a proof within reach is hardly delayed, while one that would take
/// years leaves most of the time to solutions and bounds.
class SideWork {
 public:
  SideWork(SolveState& state, const Settings& settings, const Roots& roots, Roots::Opener& opener,
           Outlook& outlook);

  /// The local search moves to this matrix, unless it is there already.
  void walk_on(const std::shared_ptr<const MissMatrix>& matrix);

  /// Does what is due once the thread's search has taken `search_work`.
  void catch_up(std::uint64_t search_work, std::size_t champion);

  std::uint64_t work() const { return context_.work; }

 private:
  enum Job { walking, colouring, weighing, probing, job_count };

  std::uint64_t due(std::uint64_t search_work) const;
  int share_of(Job job) const;
  void walk(std::uint64_t work);
  void colour(std::uint64_t work);
  void weigh(std::uint64_t work);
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
  std::optional<Lookout> lookout_;
  std::optional<SpectralBound> spectral_;
};

}  // namespace seesaw::automatic
