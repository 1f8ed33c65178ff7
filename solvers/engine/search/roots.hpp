#pragma once

#include "solvers/engine/lists/sieve.hpp"

namespace seesaw::engine {

/// A node that is still to be searched.
struct OpenNode {
  Subproblem problem{};
  bool symmetric = false;
  /// In place of `problem`, for a root whose matrix would be wide and nearly empty.
  std::shared_ptr<Sieve> on_lists{};
};

/// Nodes that together hold a largest k-plex, if that is larger than the best one and `floor`.
struct Roots {
  /// Builds one of them, or nothing if it plainly has no k-plex larger than `to_beat`.
  using Opener = std::function<std::optional<OpenNode>(std::size_t index, int to_beat, Meter&)>;

  SolveState& state;
  std::size_t count = 0;
  int floor = 0;
  /// Whether each root is a vertex, with the k-plexes in which it comes last. In whatever order
  /// they are searched, a k-plex less the open roots' vertices belongs to a finished root. So each
  /// open root raises the optimum by at most one.
  bool are_vertices = false;
  /// The matrix that all of them share, if they do. Then the later roots are the harder ones.
  std::shared_ptr<const MissMatrix> matrix{};
  std::size_t first_strategy = 0;
  /// Each thread makes its own opener.
  std::function<Opener()> make_opener{};
};

/// Searches until the context stops it, and says whether that finished the node.
inline bool search_node(const OpenNode& node, const Kernel& kernel, SearchContext& context) {
  return node.on_lists ? node.on_lists->sift(context.incumbent, context.meter)
                       : kernel.search(node.problem, context);
}

}  // namespace seesaw::engine
