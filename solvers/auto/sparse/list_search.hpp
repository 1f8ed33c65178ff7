#pragma once

#include <map>
#include <optional>

#include "solvers/auto/kernel/kernel.hpp"
#include "solvers/auto/sparse/cores.hpp"

namespace seesaw::automatic {

/// Looks, on the adjacency lists, for exactly `size` vertices that each have `degree` neighbours
/// among them: a k-plex, for degree = size - k. They need not be connected or close together.
///
/// A member that is short of neighbours must gain one of its own, so the search stays local and
/// needs no matrix. It starts another component only when no member is short.
class ListSearch {
 public:
  /// Works within the first `count` vertices, which the graph's later() must cover.
  ListSearch(const RankedGraph& graph, Vertex count);

  /// Such vertices, if there are any whose last is `root`. None if the context abandons.
  std::vector<Vertex> find_at(Vertex root, int size, int degree, SearchContext& context);

  /// Such vertices anywhere, or none.
  std::vector<Vertex> find(int size, int degree, SearchContext& context);

 private:
  enum class State : std::uint8_t { open, member, excluded };

  /// The choice of one member. Its options are those from `first` on; a solution has one before
  /// `end` or, if the members are `closed` (none is short), perhaps none at all.
  struct Level {
    std::size_t first;
    std::size_t next;
    std::size_t end;
    bool closed;
    Vertex limit;
    Vertex next_root = 0;
  };

  template <class Visit>
  void for_each_neighbour(Vertex v, Visit visit);
  int missing() const { return size_ - static_cast<int>(members_.size()); }
  bool can_join(Vertex v) const;
  bool is_over() const;
  void join(Vertex v);
  void leave();
  bool open_level();
  void close_level();
  bool can_relieve(int shortfall, std::size_t first);
  std::optional<Vertex> next_option();
  const std::vector<Vertex>& solution_apart();
  bool avoids_members(const std::vector<Vertex>& vertices) const;

  const RankedGraph& graph_;
  Vertex count_;
  SearchContext* context_ = nullptr;
  int size_ = 0;
  int degree_ = 0;
  Vertex limit_ = 0;  ///< The last vertex of the component being grown.
  std::vector<Vertex> members_;
  std::vector<Level> levels_;
  std::vector<Vertex> solution_;
  std::vector<State> states_;
  std::vector<int> links_;   ///< For each vertex, its neighbours among the members.
  std::vector<int> relief_;  ///< Scratch, zero between uses.
  std::vector<int> histogram_;
  std::vector<Vertex> options_;  ///< A stack of lists, one for each level.
  std::map<std::pair<int, int>, std::vector<Vertex>> apart_;  ///< By size and degree.
};

}  // namespace seesaw::automatic
