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
  SmallSizes(const Settings& settings, SolveState& state) : settings_(settings), state_(state) {}

  static bool are_open(const Settings& settings, const SolveState& state);

  /// Starts a pass on what is left of `core`, unless one is under way, and returns what is left.
  std::shared_ptr<const Core> keep_sifting(std::shared_ptr<const Core> core, Schedule& schedule);

  /// Then a matrix search is the likelier to decide.
  bool is_one_dense_spot(const Core& core) const;

 private:
  std::optional<bool> exists(const Core& core, int size, int degree, bool whole, Meter& meter);
  void start_helpers(const std::shared_ptr<const Core>& core, Schedule& schedule);

  const Settings& settings_;
  SolveState& state_;
  Remainders remainders_;
  std::optional<Sieve> sieve_;
  std::uint64_t work_per_root_ = tuning::first_sieve_moments * settings_.moment;
};

}  // namespace seesaw::engine
