#pragma once

#include "solvers/engine/lists/sieve.hpp"
#include "solvers/engine/schedule/schedule.hpp"

namespace seesaw::engine {

/// A task in the form in which it is searched.
struct OpenNode {
  Subproblem problem{};
  bool symmetric = false;
  /// In place of `problem`, for one whose matrix would be wide and nearly empty.
  std::shared_ptr<Sieve> on_lists{};
  /// Where its last turn ended. The sieve itself may be interrupted in the middle of a step.
  ListSearch::Path path{};

  /// Searches until the context stops it, and says whether that finished the node.
  bool search(const Kernel& kernel, SearchContext& context) const {
    return on_lists ? on_lists->sift(context.incumbent, context.meter)
                    : kernel.search(problem, context);
  }

  /// What is left of it, the deepest first.
  std::vector<Task> tasks() const {
    return on_lists ? on_lists->tasks_after(path) : std::vector{problem.task(symmetric)};
  }
};

/// Tasks that together hold a largest k-plex, if that is larger than the best one and `floor`.
struct Roots {
  /// Builds one of them, or nothing if it plainly has no k-plex larger than `to_beat`.
  using Opener = std::function<std::optional<OpenNode>(const Task&, int to_beat, Meter&)>;

  SolveState& state;
  std::vector<Task> tasks{};
  int floor = 0;
  /// Whether each root is a vertex, with the k-plexes in which it comes last. In whatever order
  /// they are searched, a k-plex less the open roots' vertices belongs to a finished root. So each
  /// open root raises the optimum by at most one.
  bool are_vertices = false;
  /// The matrix that all of them share, if they do. Then the later roots are the harder ones.
  std::shared_ptr<const MissMatrix> matrix{};
  std::size_t first_strategy = 0;
  Accounts earlier{};  ///< Of the runs that left these tasks open.
  /// Every vertex that a task has. Task::root is a place in it.
  std::function<std::vector<Vertex>()> order{};
  /// Each thread makes its own opener.
  std::function<Opener()> make_opener{};
};

}  // namespace seesaw::engine
