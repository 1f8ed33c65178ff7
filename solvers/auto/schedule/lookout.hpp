#pragma once

#include "solvers/auto/schedule/outlook.hpp"
#include "solvers/auto/schedule/thinned_search.hpp"

namespace seesaw::automatic {

/// Forecasts a search while it runs. Races compare strategies closely, but only on small subtrees.
/// A forecast is rough, but sees the whole tree, where one strategy may be years ahead of another.
class Lookout {
 public:
  Lookout(SolveState& state, const Settings& settings, const Roots& roots, Roots::Opener& opener,
          Outlook& outlook);

  /// Renews the outlook each time that the work has trebled, and sooner after a larger k-plex.
  void look_if_due(std::uint64_t work, std::size_t champion);

 private:
  struct Forecast {
    double work;
    bool complete;  ///< If not, the work is only a least value.
  };
  Forecast sample(std::size_t strategy, double enough_work);

  const SolveState& state_;
  const Settings& settings_;
  Outlook& outlook_;
  ThinnedSearch search_;
  std::uint64_t samples_ = 0;
  std::uint64_t last_work_ = 0;
  int last_size_ = 0;
  std::array<Forecast, strategies.size()> last_forecasts_{};  ///< Zero where none was made.
};

}  // namespace seesaw::automatic
