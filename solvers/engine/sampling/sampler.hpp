#pragma once

#include <cstdint>
#include <functional>

namespace seesaw {

/// Thins a depth-first search: it says which subtrees to enter, and weighs what is found in them.
class Sampler {
 public:
  /// Call it before each root and each child, and skip the subtree on false. `size` is any cheap
  /// number that grows with the subtree, such as its candidates. May throw, to end the sample.
  virtual bool enter(int size) = 0;

  /// Call it after each subtree that was entered.
  virtual void leave() = 0;

  /// Leaves a root and whatever is still open below it.
  virtual void leave_root() = 0;

  /// The mean number of nodes in subtrees like the one last skipped or left, up to 10^18.
  virtual std::uint64_t typical_subtree() const = 0;

  /// Whether the search may leave out a part of itself that is dear even to skip.
  virtual bool wants_only_a_least_value() const = 0;

 protected:
  ~Sampler() = default;
};

/// A solver whose heuristics and reductions are done.
struct PreparedSearch {
  const std::uint64_t& nodes;  ///< Running totals, which only grow.
  const std::uint64_t& work;
  double work_per_second;  ///< Rough and constant. It sets the effort, not the seconds forecast.
  /// The whole search on one thread, for k-plexes larger than both `size` and the best one. It
  /// offers those that it finds, but proves nothing. `size` never falls from one call to the next.
  std::function<void(Sampler&, int size)> run;
};

/// What a forecast does with a solver in place of its search.
using Survey = std::function<void(const PreparedSearch&)>;

}  // namespace seesaw
