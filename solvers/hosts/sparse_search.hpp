#pragma once

#include <cstdint>
#include <vector>

#include "solvers/hosts/reduced_graph.hpp"

namespace seesaw {

/// An exact search on the reduced graph's own lists, for subgraphs too large for a bit matrix.
/// These arise in large sparse graphs with small optima, where degrees prune better than any bound
/// here.
class SparseSearch {
 public:
  SparseSearch(HostContext& context, ReducedGraph& reduced)
      : context_(context), reduced_(reduced) {}

  /// Records a k-plex one larger than the lower bound, made of `root` and vertices from `first` on.
  /// Returns false if there is none.
  bool improve(Vertex root, Vertex first);

 private:
  enum class Role : std::uint8_t { free, member, excluded };
  /// A node's branches: a stretch of `branches_`, or of the reduced graph's vertices.
  struct Frame {
    bool whole_graph;
    std::size_t begin, next, end;
    std::size_t excluded_count;
  };

  void join(Vertex v);
  void leave();
  void exclude(Vertex v);
  bool can_join(Vertex v) const;
  void readmit(std::size_t excluded_count);
  Frame choose_branches();
  bool helpers_suffice(std::int64_t total_shortage);
  void list_free_neighbours(Vertex member);

  HostContext& context_;
  ReducedGraph& reduced_;
  Vertex first_ = 0;
  std::vector<Vertex> members_;
  std::vector<Vertex> excluded_;
  std::vector<Role> roles_;
  std::vector<int> inside_;  ///< By vertex: its neighbours among the members.
  std::vector<Frame> frames_;
  std::vector<Vertex> branches_;
  std::vector<int> helps_;  ///< By vertex: its neighbours among members short of neighbours.
  std::vector<Vertex> helpers_;
  std::vector<int> helpers_by_help_;
};

}  // namespace seesaw
