#pragma once

#include <array>
#include <memory>
#include <random>
#include <vector>

#include "solvers/engine/matrix/subproblem.hpp"

namespace seesaw::engine {

/// How one round of a local search starts, chooses its moves and ends.
struct WalkStyle {
  /// What ranks the moves.
  enum class Guide {
    none,
    excess,  ///< The change in the members' total excess.
    misses,  ///< The change in the number of pairs of members that miss each other.
    use,     ///< How long the vertex has been a member lately.
  };
  enum class Start {
    best,       ///< From the walk's best k-plex.
    vertex,     ///< From one vertex.
    clique,     ///< From the outcome of a round at k = 1.
    smaller_k,  ///< From the outcome of a round at a random smaller k.
  };
  Start start;
  Guide guide;
  Guide tie_break;
  int patience;  ///< A round ends after so many swaps without a gain.
  int share;     ///< Of the work.
};

/// No one style suits all graphs, so they take turns. A walk begins with the first.
inline constexpr auto walk_styles = [] {
  using enum WalkStyle::Guide;
  using enum WalkStyle::Start;
  return std::array<WalkStyle, 8>{{
      {best, excess, misses, 2000, 1},
      // Long rounds suit random graphs.
      {vertex, excess, misses, 1'000'000, 6},
      // Brief ones find what is planted beside large decoys.
      {vertex, misses, none, 30, 2},
      {clique, misses, use, 10, 1},
      // The rest suit codes and other regular graphs.
      {vertex, misses, use, 1000, 2},
      {smaller_k, misses, excess, 500, 2},
      {vertex, excess, misses, 500, 1},
      {best, misses, use, 2000, 1},
  }};
}();

/// A local search on one matrix at one k, which can be taken up again.
struct Walk {
  /// The k-plex to start from, which may be empty. Afterwards the largest that the walk has held.
  std::vector<int> kplex;
  std::vector<int> pinned;                 ///< Members that never leave.
  int enough = MissMatrix::most_vertices;  ///< A k-plex of this size ends the walk.
  std::minstd_rand random;

  /// The rest is the kernel's.
  struct Account {
    std::uint64_t paid = 0;
    int record = 0;
  };
  struct Progress {
    std::size_t style = 0;
    int k = 0;       ///< The round's.
    int size = 0;    ///< The number of members.
    int record = 0;  ///< The size of the round's largest k-plex.
    int digits = 0;  ///< Of each counter.
    std::uint64_t swaps = 0;
    std::uint64_t last_gain = 0;  ///< In swaps.
    std::uint64_t round_work = 0;
    std::array<Account, walk_styles.size()> accounts{};
  } progress;
  std::vector<CacheLine> bits;
  std::unique_ptr<CacheLine[]> rows;  ///< A cache of the matrix's rows, each in one piece.
  std::vector<int> cached;            ///< The vertex in each place of that cache.
};

}  // namespace seesaw::engine
