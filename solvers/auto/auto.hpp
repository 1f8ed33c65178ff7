#pragma once

#include "solvers/auto/matrix_plan.hpp"
#include "solvers/auto/small_sizes.hpp"
#include "solvers/engine/search/thinned_search.hpp"

namespace seesaw::engine {

/// The `auto` variant. It decides which jobs run, and leaves their turns to the schedule.
class Auto {
 public:
  /// Finds a first solution, and cuts the graph down.
  /// Or it goes on from `earlier`, whose best k-plex and bound the state has already.
  Auto(const Graph& graph, const Settings& settings, SolveState& state,
       const Remains& earlier = {});

  /// Goes on until the solve is proved, or its jobs have taken so much work in all. Calls `at_rest`
  /// whenever the jobs have stopped.
  void advance(std::uint64_t until = Meter::unlimited, const std::function<void()>& at_rest = {});

  /// What is open, at rest or after an interruption. Nothing if that came in the middle of a plan.
  /// With `tasks_only`, the sieve's passes give way to tasks.
  std::optional<Remains> remains(bool tasks_only = false) const;

  /// The search that is under way, if all now rests on it.
  const RootSearch* deciding_search() const;

 private:
  void begin(const InducedGraph& input);
  void take_up_search(const InducedGraph& input, const Remains& earlier);
  void plan();
  void choose_search(bool favoured);
  void start_search(Roots roots, MakeJob walk = {});
  void stop_search();

  const Settings settings_;
  SolveState& state_;
  std::shared_ptr<const Core> core_;  ///< None if the whole graph went into a matrix.
  std::optional<SmallSizes> small_sizes_;
  std::optional<MatrixPlan> matrix_;
  std::optional<RootSearch> search_;
  Lookout lookout_;
  bool planning_ = true;
  std::size_t searched_vertices_ = 0;  ///< The size of the core when the search was set up.
  std::uint64_t search_start_ = 0;     ///< The schedule's work then.
  std::uint64_t next_forecast_ = 0;
  Schedule schedule_;  ///< Its jobs refer to all of the above.
};

}  // namespace seesaw::engine
