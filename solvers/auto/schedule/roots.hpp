#pragma once

#include <functional>
#include <optional>

#include "solvers/auto/kernel/kernel.hpp"

namespace seesaw::automatic {

/// A list of subproblems that together hold every k-plex larger than the best one and `floor`.
struct Roots {
  /// Builds one of them for the context's `to_beat`, or nothing if that already settles it.
  using Opener = std::function<std::optional<Subproblem>(std::size_t index, SearchContext&)>;

  std::size_t count = 0;
  int floor = 0;
  /// If set, there is one root, worth splitting along its symmetries. If not, each root has one
  /// vertex that the earlier ones lack, and so raises the optimum by at most one.
  bool symmetric = false;
  /// Each thread makes its own opener.
  std::function<Opener()> make_opener;
};

}  // namespace seesaw::automatic
