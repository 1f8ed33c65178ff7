#pragma once

#include "solvers/engine/search/roots.hpp"

namespace seesaw::engine {

/// Turns a matrix that holds every k-plex larger than the best one into roots.
///
/// Join rule: the *sides* of a graph are the components of its complement. Nothing is missed
/// between them, so the optimum is the sum of theirs, and each is a solve of its own.
class MatrixPlan {
 public:
  /// Looks for solutions and bounds that settle the matrix at once.
  MatrixPlan(const MissMatrix& unordered, const Settings& settings, SolveState& state);

  /// The roots to search, after those before. Nothing once the solve is proved.
  std::optional<Roots> next_roots();

 private:
  /// Until its turn comes, a side stands in with its share of the best k-plex, and a quick bound.
  struct Side {
    std::shared_ptr<MissMatrix> matrix = std::make_shared<MissMatrix>();
    std::vector<Vertex> best;
    int bound = 0;
  };

  bool is_solved_at_once(Meter& meter);
  void find_sides(Meter& meter);
  std::optional<Subproblem> guided_by_colouring(Meter& meter) const;
  Roots roots() const;

  const Settings& settings_;
  SolveState& state_;
  Subproblem whole_;
  bool sparse_complement_ = false;
  std::vector<Side> sides_;  ///< None unless two or more of them are not k-plexes already.
  std::size_t side_ = 0;
  std::unique_ptr<SolveState> side_state_;
  std::unique_ptr<MatrixPlan> side_plan_;
};

}  // namespace seesaw::engine
