#pragma once

#include "solvers/engine/lists/sieve.hpp"
#include "solvers/engine/schedule/schedule.hpp"
#include "solvers/engine/sparse/cores.hpp"

namespace seesaw::engine {

/// The jobs for sizes up to 2k - 1. Below that a k-plex may be long and thin, or disconnected. At
/// it, two of its vertices need share only one neighbour, which rules out next to nothing.
///
/// The sieve passes over the roots, from the sparsest. A root that takes too long is left for the
/// next pass, when most of the graph around it is gone. So what remains is the dense spots.
class SmallSizes {
 public:
  /// The first pass gives a root `work_per_root`, if that is more than usual.
  SmallSizes(const Settings& settings, SolveState& state, std::uint64_t work_per_root = 0)
      : settings_(settings),
        state_(state),
        work_per_root_(std::max(work_per_root, tuning::first_sieve_moments * settings.moment)) {}

  static bool are_open(const Settings& settings, const SolveState& state);

  /// Starts a pass on what is left of `core`, unless one is under way, and returns what is left.
  std::shared_ptr<const Core> keep_sifting(std::shared_ptr<const Core> core, Schedule& schedule);

  /// Then a matrix search is the likelier to decide.
  bool is_one_dense_spot(const Core& core) const;

  /// The vertices of `core`, which keep_sifting() returned, that may be in a larger k-plex.
  std::vector<Vertex> left(const Core& core) const;
  std::uint64_t work_per_root() const { return work_per_root_; }

 private:
  std::optional<bool> exists(const Core& core, int size, int degree, bool whole, Meter& meter);
  void start_helpers(const std::shared_ptr<const Core>& core, Schedule& schedule);

  const Settings& settings_;
  SolveState& state_;
  Remainders remainders_;
  std::optional<Sieve> sieve_;
  std::uint64_t work_per_root_;
};

}  // namespace seesaw::engine
