#pragma once

#include <functional>
#include <optional>

#include "solvers/auto/kernel/kernel.hpp"

namespace seesaw::automatic {

/// Subproblems that together hold every k-plex larger than the best one and `floor`.
struct Roots {
  /// Builds one of them for the context's `to_beat`, or nothing if that already settles it.
  using Opener = std::function<std::optional<Subproblem>(std::size_t index, SearchContext&)>;

  std::size_t count = 0;
  int floor = 0;
  /// By default each root is a vertex, with the k-plexes in which it comes last. In whatever order
  /// they are searched, a k-plex less the open roots' vertices belongs to a finished root. So each
  /// open root raises the optimum by at most one. That does not hold for the other kinds.
  enum class Kind { vertices, whole, symmetric } kind = Kind::vertices;
  /// The matrix that all of them share, if they do. Then the later roots are the harder ones.
  std::shared_ptr<const MissMatrix> matrix{};
  /// Each thread makes its own opener.
  std::function<Opener()> make_opener{};
};

}  // namespace seesaw::automatic
