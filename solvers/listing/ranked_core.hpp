#pragma once

#include <span>
#include <vector>

#include "solvers/auto/settings.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw::listing {

/// A subgraph that holds every k-plex of `min_size` vertices or more that has the `required` ones,
/// and so whatever extends one. Its vertices are numbered by *rank*: the required ones first, then
/// the reverse of the order of peeling, so that each has few neighbours before it.
class RankedCore {
 public:
  /// `required` is ascending. The core is empty if they are in no such k-plex.
  RankedCore(const Graph& input, int min_size, std::span<const Vertex> required,
             const automatic::Settings& settings, SolveState& state);

  int k() const { return k_; }
  int min_size() const { return min_size_; }
  Vertex required_count() const { return required_count_; }
  Vertex size() const { return graph_.vertex_count(); }
  const Graph& graph() const { return graph_; }

  std::span<const Vertex> earlier(Vertex v) const {
    return graph_.neighbours(v).first(earlier_degrees_[v]);
  }
  std::span<const Vertex> later(Vertex v) const {
    return graph_.neighbours(v).subspan(earlier_degrees_[v]);
  }

  /// A vertex's *name* is its number in the input.
  Vertex name(Vertex rank) const { return names_[rank]; }
  Vertex rank(Vertex name) const { return ranks_[name]; }

  /// No maximal k-plex ends before this rank, because the vertices up to it are a k-plex.
  Vertex first_root() const;

 private:
  void link(const Graph& core, std::span<const Vertex> order, SolveState& state);

  int k_;
  int min_size_;
  Vertex required_count_;
  Graph graph_;
  std::vector<Vertex> earlier_degrees_;
  std::vector<Vertex> names_;
  std::vector<Vertex> ranks_;
};

}  // namespace seesaw::listing
