#pragma once

#include "solvers/engine/lists/list_search.hpp"
#include "solvers/engine/sparse/subgraph.hpp"
#include "solvers/engine/state/incumbent.hpp"

namespace seesaw::engine {

/// Takes out of a graph, root by root, the vertices that are in no k-plex larger than an incumbent.
/// Subsets of a k-plex are k-plexes, so it asks only for one vertex more.
class Sieve {
 public:
  /// The last of `roots` comes first. With `required` vertices, which the graph must have, only
  /// k-plexes that have them all count, and they are the one root.
  Sieve(InducedGraph graph, int k, std::span<const Vertex> roots, std::span<const Vertex> required,
        Remainders* remainders = nullptr);

  /// Goes on until the pass over the roots is finished, which returns true, or the meter is
  /// exhausted. A root that takes more than `work_per_root` is passed over, and stays.
  bool sift(Incumbent& incumbent, Meter& meter, std::uint64_t work_per_root = Meter::unlimited);

  /// The vertices that may still be in a larger k-plex.
  std::vector<Vertex> left() const;

  ListSearch::Path path() const { return search_.path(); }
  /// For a sieve with required vertices: what was open at `path`, the deepest first.
  std::vector<Task> tasks_after(const ListSearch::Path& path) const;

 private:
  bool is_empty() const;
  ListSearch::Bound bound_for(std::uint64_t work_per_root) const;
  void seek(int size, Meter& meter);
  void remove(Vertex first, Meter& meter);

  InducedGraph graph_;
  int k_;
  std::vector<Vertex> required_;
  std::vector<Vertex> roots_;  ///< Those that are still to come.
  ListSearch search_;
  int size_ = 0;
  std::int64_t left_;
  std::vector<int> degrees_;
  std::uint64_t root_work_ = 0;
  bool prefers_demand_ = false;  ///< Where both bounds are tried: the one that last succeeded.
  bool is_second_try_ = false;
  int refuted_ = 0;
  int passed_over_ = 0;
  std::vector<Vertex> removed_;  ///< Scratch.
};

}  // namespace seesaw::engine
