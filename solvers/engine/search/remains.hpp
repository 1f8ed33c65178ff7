#pragma once

#include <map>
#include <string>

#include "solvers/engine/search/worker.hpp"

namespace seesaw::engine {

/// A solve at rest. Its optimum is the size of `best`, or else that of the largest k-plex in its
/// tasks, or the sum of its sides' optima. With neither, and not finished, no search has begun.
struct Remains {
  std::vector<Vertex> best{};  ///< Ascending.
  int bound = 0;
  /// Vertices that hold every larger k-plex. A side always names its own. Otherwise they are what
  /// the sieve has left, and the sieve goes on from there.
  std::optional<std::vector<Vertex>> within{};
  std::vector<Vertex> order{};
  std::vector<Task> tasks{};
  std::vector<Remains> sides{};
  /// How to go on quickly. No answer depends on them.
  std::map<std::string, std::uint64_t, std::less<>> hints{};

  bool finished() const { return std::ssize(best) >= bound; }
  bool begun() const { return !tasks.empty() || !sides.empty(); }
  std::uint64_t hint(std::string_view name) const;

  /// This or the one side, however deep, that has tasks. Null if there is none.
  Remains* searched();

  /// Keeps `kplex`, which ascends, if it is larger and has the required vertices. Each side does
  /// the same with its share of both.
  void offer(const std::vector<Vertex>& kplex, const std::vector<Vertex>& required);

  /// Adds up the sides, and drops what is no longer open.
  void settle();
};

/// What is open of a search, while no thread works on it.
Remains remains_of(const RootSearch& search, Accounts accounts);

/// Gives `roots` the tasks that are left, and what was learnt on the others.
void take_up(const Remains& remains, Roots& roots);

/// Those of `ascending` that are among `vertices`.
std::vector<Vertex> share_of(const std::vector<Vertex>& ascending,
                             std::span<const Vertex> vertices);

}  // namespace seesaw::engine
