#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "seesaw/solve.hpp"

namespace seesaw {

/// What all runs of a solve have taken together, those of its merged parts too.
struct TotalEffort {
  std::uint64_t runs = 0;
  std::uint64_t tree_size = 0;
  double wall_seconds = 0;
  double cpu_seconds = 0;
};

/// A solve by `auto` between two runs: its best k-plex, its bound, and the subproblems that are
/// still open. A *part* is a checkpoint that has a share of another one's subproblems.
class Checkpoint {
 public:
  /// A solve that has not begun. Of the options, `k` and `containing` count.
  Checkpoint(const Graph& graph, const SolveOptions& options);

  /// Reads what text() wrote, in this release or an earlier one. Throws InputError, with the cause,
  /// if it is cut, damaged or from a later release.
  static Checkpoint parse(std::string_view text);
  std::string text() const;

  /// Throws InputError, naming what differs, unless it is of this graph, `k` and `containing`.
  void check(const Graph& graph, const SolveOptions& options) const;

  /// Whether nothing is open. Unless this is a part, vertices() is then a maximum k-plex.
  bool finished() const;
  /// The largest k-plex so far, ascending. A part's may lack vertices that the whole would add.
  const std::vector<Vertex>& vertices() const;
  /// A part's bound is about its own subproblems only.
  std::size_t upper_bound() const;
  TotalEffort effort() const;
  /// Its place among the parts that divide() made, if it is one.
  std::optional<std::size_t> part() const;

  /// Keeps a k-plex from elsewhere if that helps. Throws InputError if it is no k-plex of `graph`.
  void offer(const Graph& graph, std::span<const Vertex> kplex);

  /// Replaces the subproblems that `part` was given by what it has left of them. That may be done
  /// in any order, and more than once. Of a part from any division but the last, or one that was
  /// made before this checkpoint's last run, it takes only the k-plex, and returns false.
  bool merge(const Graph& graph, const Checkpoint& part);

  struct Contents;  ///< Not for users.
  explicit Checkpoint(Contents contents);
  const Contents& contents() const { return *contents_; }

 private:
  std::shared_ptr<const Contents> contents_;
};

/// Lets the caller save a running solve, or pass it a k-plex with Checkpoint::offer().
struct Pauses {
  double every_seconds = 60;
  /// Called on the caller's thread, while the solve waits. An exception ends the solve.
  std::function<void(Checkpoint&)> call{};
};

/// Goes on from `checkpoint`, and leaves in it what is open at the end. The cutoff and the result's
/// times and tree size are about this run alone. Throws InputError if check() does, on a part, and
/// on any variant but `auto`.
SolveResult solve(const Graph& graph, const SolveOptions& options, Checkpoint& checkpoint,
                  const Pauses& pauses = {});

/// The same for a part, which proves nothing until it is merged.
void solve_part(const Graph& graph, const SolveOptions& options, Checkpoint& part,
                const Pauses& pauses = {});

struct Part {
  Checkpoint checkpoint;
  double forecast_seconds = 0;  ///< On one core like those that have worked on it so far.
};

/// Shares what is open out among at most `count` parts of about equal forecasts. `whole` keeps all
/// of it until the parts are merged, so a lost part loses no proof. Save `whole` before any part.
/// There are none if the solve ends meanwhile, or if the cutoff or `cancel` stops the division.
/// Of a join, only one side is divided at a time. Solve for some seconds first: the forecasts go by
/// the best size and the strategy that the solve has reached.
std::vector<Part> divide(const Graph& graph, const SolveOptions& options, Checkpoint& whole,
                         std::size_t count);

}  // namespace seesaw
