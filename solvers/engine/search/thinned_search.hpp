#pragma once

#include "solvers/engine/search/worker.hpp"

namespace seesaw::engine {

/// Lends `survey` the search of all roots, with one strategy, in the form that a forecast
/// samples. A root on the adjacency lists is not thinned: a pass gives up after `most_work` on one.
void survey_roots(const Roots& roots, std::size_t strategy, std::uint64_t most_work,
                  const Settings& settings, const Survey& survey);

/// Forecasts a search while it runs. Races compare strategies closely, but only on small subtrees,
/// where a weak bound looks cheap. A forecast is rough, but sees the whole tree.
class Lookout {
 public:
  /// Returns the work that the search will take, of which `so_far` is done, and bars the strategies
  /// that are far behind. Each strategy's samples take about `budget`.
  double look(RootSearch& search, std::uint64_t so_far, std::uint64_t budget,
              const Settings& settings);

 private:
  struct Forecast {
    double work;
    bool complete;  ///< If not, the work is only a least value.
  };
  using Forecasts = std::array<Forecast, strategies.size()>;

  int size_ = 0;
  Forecasts last_{};  ///< Zero where none was made.
};

}  // namespace seesaw::engine
