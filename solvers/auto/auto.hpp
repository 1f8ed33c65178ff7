#pragma once

#include "solvers/auto/matrix_plan.hpp"
#include "solvers/auto/small_sizes.hpp"
#include "solvers/engine/search/thinned_search.hpp"

namespace seesaw::engine {

/// The `auto` variant. It decides which jobs run, and leaves their turns to the schedule.
class Auto {
 public:
  /// Finds a first solution, and cuts the graph down.
  Auto(const Graph& graph, const Settings& settings, SolveState& state);

  /// Goes on until the solve is proved, or its jobs have taken so much work in all.
  void advance(std::uint64_t until = Meter::unlimited);

  /// The search that is under way, if all now rests on it.
  const RootSearch* deciding_search() const;

 private:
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
  std::size_t searched_vertices_ = 0;  ///< The size of the core when the search was set up.
  std::uint64_t search_start_ = 0;     ///< The schedule's work then.
  std::uint64_t next_forecast_ = 0;
  Schedule schedule_;  ///< Its jobs refer to all of the above.
};

}  // namespace seesaw::engine
