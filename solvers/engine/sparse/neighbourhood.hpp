#pragma once

#include "solvers/engine/sparse/cores.hpp"

namespace seesaw::engine {

/// Collects the vertices before a root that could be in a k-plex of `target` vertices with it.
///
/// Two-hop rule: two vertices of such a k-plex share target - 2k neighbours in it if they are
/// adjacent, and two more if not, because each misses at most k - 1 of the others.
class Neighbourhood {
 public:
  Neighbourhood(const RankedGraph& graph, int k);

  /// Starts over with the root's neighbours. False if too few of them are left.
  bool gather_neighbours(Vertex root, int target, Meter& meter);

  /// The vertices after the root that may extend such a k-plex. They would be in one of
  /// target + 1 vertices, and so share one neighbour more with the root.
  struct Extenders {
    std::vector<Vertex> neighbours;
    std::vector<Vertex> others;
  };

  /// Adds the root's non-neighbours. Needs RankedGraph::index_later, of all roots for `extenders`.
  void gather_non_neighbours(int target, Meter& meter, Extenders* extenders = nullptr);

  /// The root's neighbours, then its non-neighbours, then the root.
  std::span<const Vertex> gathered() const { return vertices_; }
  std::size_t neighbour_count() const { return neighbour_count_; }

  /// Calls `visit` with each place in `ranks`, and the places of its earlier neighbours there.
  template <class Visit>
  void for_each_list(std::span<const Vertex> ranks, Meter& meter, Visit visit) {
    const int count = static_cast<int>(ranks.size());
    int* const place = tally_.data();
    for (int v = 0; v < count; ++v) place[ranks[v]] = v + 1;
    buffer_.resize(count);
    for (int v = 0; v < count; ++v) {
      int* end = buffer_.data();
      for (const Vertex u : graph_.earlier(ranks[v])) {
        const int found = place[u];
        *end = found - 1;
        end += found != 0 ? 1 : 0;
      }
      visit(v, std::span<const int>(buffer_.data(), end));
      meter.spend(10 + graph_.earlier(ranks[v]).size() / 2 + 2 * (end - buffer_.data()));
    }
    for (const Vertex v : ranks) place[v] = 0;
  }

  void fill(std::span<const Vertex> ranks, MissMatrix& matrix, Meter& meter);

 private:
  const RankedGraph& graph_;
  int k_;
  std::vector<Vertex> vertices_;
  std::size_t neighbour_count_ = 0;

  // Scratch. The first two have an entry for each vertex, and are all zero between calls.
  std::vector<int> tally_;
  std::vector<std::uint8_t> mark_;
  std::vector<int> buffer_;
};

}  // namespace seesaw::engine
