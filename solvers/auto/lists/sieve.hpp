#pragma once

#include "solvers/auto/lists/list_search.hpp"

namespace seesaw::automatic {

/// Takes out of a graph, root by root, the vertices that are in no k-plex of a given size. Subsets
/// of a k-plex are k-plexes, so they are in no larger one either.
class Sieve {
 public:
  Sieve(const Graph& graph, int k, Remainders& remainders, SearchContext& context);

  /// Starts on a size above k, or goes on to a larger one.
  void seek(int size);

  int size() const { return size_; }
  bool has(Vertex v) const { return search_.has(v); }
  bool has_too_few() const { return left_ < size_; }

  /// Searches the k-plexes that have `root`. If there are none it is removed, and with it each
  /// vertex that is left with too few neighbours.
  ListSearch::Verdict sift(Vertex root);

  /// After Verdict::found.
  const std::vector<Vertex>& solution() const { return search_.solution(); }

 private:
  void remove(Vertex first);

  const Graph& graph_;
  int k_;
  SearchContext& context_;
  ListSearch search_;
  int size_ = 0;
  std::int64_t left_;
  std::vector<int> degrees_;
  std::vector<Vertex> removed_;  ///< Scratch.
};

}  // namespace seesaw::automatic
