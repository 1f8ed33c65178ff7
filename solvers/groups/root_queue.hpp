#pragma once

#include <queue>

#include "solvers/engine/search/two_hop.hpp"

namespace seesaw::groups {

/// Finds one group after another without starting afresh. The graph is ranked once, and each root
/// keeps a bound on the k-plexes in which it comes last. Taking vertices away makes no k-plex, so
/// the bounds stay true, and only the root with the highest needs another look.
///
/// Roots are screened for a *band* of sizes at a time. All that shapes the choice among equal sizes
/// is counted in work, and done on one thread.
class RootQueue {
 public:
  /// `taken` says by vertex which are gone. The caller adds to it between calls.
  RootQueue(const Graph& graph, const std::vector<bool>& taken, const SolveOptions& options,
            const engine::Settings& settings);

  /// A largest k-plex of what is left. Lowers `most`, a bound on its size, as far as that is
  /// proved. Returns nothing once the bound is below `least` or too small for the two-hop rule. It
  /// also gives up after `seconds`, when one root takes `work`, or when all together take that and
  /// what recent calls have left of theirs. After Interrupted, the queue is of no more use.
  std::optional<std::vector<Vertex>> next(int least, int& most, std::uint64_t work,
                                          std::optional<double> seconds = {});

 private:
  struct Entry {
    int bound;
    Vertex index;  ///< Among the band's roots.
    bool operator<(const Entry& other) const {
      return std::pair(bound, other.index) < std::pair(other.bound, index);
    }
  };

  int least_size() const { return std::max(2, engine::least_two_hop_size(clock_)); }
  void open_band(int most);
  /// Looks for a k-plex of more than `to_beat` vertices, up to the root's bound, and lowers that
  /// bound unless the work runs out. The context's incumbent has what was found.
  bool search(Entry& root, int to_beat, std::uint64_t work);

  const engine::Settings settings_;
  const SolveOptions options_;
  SolveState clock_;  ///< Is offered nothing.
  std::shared_ptr<const engine::Core> core_;
  Meter meter_;
  std::uint64_t limit_ = 0;  ///< Of the meter.
  engine::SearchContext context_;
  int floor_ = std::numeric_limits<int>::max();  ///< The band has the sizes above it.
  std::optional<engine::Roots> band_;
  engine::Roots::Opener open_;
  std::priority_queue<Entry> roots_;
};

}  // namespace seesaw::groups
