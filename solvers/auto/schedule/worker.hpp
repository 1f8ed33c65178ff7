#pragma once

#include "solvers/auto/schedule/portfolio.hpp"
#include "solvers/auto/schedule/side_work.hpp"

namespace seesaw::automatic {

/// An open node of the search.
struct Piece {
  Subproblem problem;
  bool symmetric = false;
};

/// One thread's part in searching the roots. It works in slices, each a fraction of its work so
/// far. Between them come the races and the side work.
class Worker {
 public:
  /// `others_idle` is polled; while it holds, slices end early so that there are pieces to share.
  Worker(SolveState& state, const Settings& settings, const Roots& roots, std::size_t champion,
         Outlook& outlook, std::function<bool()> others_idle);
  ~Worker();

  std::optional<Piece> open(std::size_t root);

  /// Takes the last piece, and puts back what is left of it after a slice.
  void advance(std::deque<Piece>& pieces);

  std::uint64_t work() const { return context_.work + side_work_.work(); }
  std::size_t champion() const { return portfolio_.champion(); }

 private:
  class Context : public SolveContext {
   public:
    using SolveContext::SolveContext;
    void poll() override;
    std::function<bool()> should_hand_over;
  };

  struct SliceStart {
    std::uint64_t work;
    std::uint64_t nodes;
  };

  bool split_by_symmetry(Piece& piece, std::deque<Piece>& pieces);
  void search_slice(Subproblem problem, std::deque<Piece>& pieces);

  const Settings& settings_;
  const Roots& roots_;
  Roots::Opener opener_;
  Context context_;
  Portfolio portfolio_;
  OrbitBranching orbits_;
  SideWork side_work_;
  std::optional<SliceStart> slice_;
  std::uint64_t orbit_branches_ = 0;
  std::array<std::uint64_t, strategies.size()> nodes_by_strategy_{};
};

}  // namespace seesaw::automatic
