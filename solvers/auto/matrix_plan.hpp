#pragma once

#include "solvers/engine/search/remains.hpp"

namespace seesaw::engine {

/// Turns a matrix that holds every k-plex larger than the best one into roots.
///
/// Join rule: the *sides* of a graph are the components of its complement. Nothing is missed
/// between them, so the optimum is the sum of theirs, and each is a solve of its own.
class MatrixPlan {
 public:
  /// Looks for solutions and bounds that settle the matrix at once.
  MatrixPlan(const MissMatrix& unordered, const Settings& settings, SolveState& state);
  /// Goes on with what an earlier run began. The matrix has the vertices of its tasks or sides.
  MatrixPlan(const MissMatrix& unordered, const Remains& remains, const Settings& settings,
             SolveState& state);

  /// The roots to search, after those before. Nothing once the solve is proved.
  std::optional<Roots> next_roots();

  /// What is open of the solve, given what is open of the last roots.
  Remains remains(Remains of_roots) const;

 private:
  /// Until its turn comes, a side stands in with its share of the best k-plex, and a quick bound.
  struct Side {
    std::shared_ptr<MissMatrix> matrix = std::make_shared<MissMatrix>();
    Remains remains;
  };

  bool is_solved_at_once(Meter& meter);
  void find_sides(Meter& meter);
  std::optional<Subproblem> guided_by_colouring(Meter& meter) const;
  Roots roots() const;
  Subproblem choose_tasks(Roots& roots, Meter& meter) const;

  const Settings& settings_;
  SolveState& state_;
  Subproblem whole_;
  std::optional<Remains> earlier_;  ///< If it goes on with tasks.
  bool sparse_complement_ = false;
  std::vector<Side> sides_;  ///< None unless two or more of them are not k-plexes already.
  std::size_t side_ = 0;
  std::unique_ptr<SolveState> side_state_;
  std::unique_ptr<MatrixPlan> side_plan_;
};

}  // namespace seesaw::engine
