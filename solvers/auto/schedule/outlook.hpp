#pragma once

#include <atomic>
#include <cstddef>

namespace seesaw::automatic {

/// What the latest forecast of a search says, for all of its threads.
struct Outlook {
  std::atomic<double> search_work = 0;  ///< 0 before the first forecast.
  std::atomic<std::size_t> favourite = 0;
  std::atomic<unsigned> barred = 0;  ///< A bit for each strategy that is far behind the favourite.
  std::atomic<unsigned> threads = 0;

  bool bars(std::size_t strategy) const { return (barred >> strategy & 1) != 0; }
};

}  // namespace seesaw::automatic
