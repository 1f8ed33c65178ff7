#pragma once

#include <map>
#include <optional>

#include "solvers/auto/lists/demand.hpp"

namespace seesaw::automatic {

/// By degree and size, what is known of the subgraphs that searches have wanted as the rest of a
/// solution. A search only adds entries and reads them. Its owner settles them.
enum class Remainder { unknown, present, absent };
using Remainders = std::map<std::pair<int, int>, Remainder>;

/// Looks, on the adjacency lists, for exactly `size` vertices that each have `degree` neighbours
/// among them: a k-plex, for degree = size - k. They need not be connected or close together.
///
/// A member that lacks neighbours must gain one of its own, so the search stays local and needs no
/// matrix. It starts another component only when no neighbour of the members is left.
class ListSearch {
 public:
  enum class Verdict {
    found,
    refuted,     ///< No solution has the root.
    unfinished,  ///< The context abandoned the search.
  };

  explicit ListSearch(const Graph& graph, Remainders* remainders = nullptr)
      : graph_(graph), remainders_(remainders), demand_(graph) {}

  /// Looks for a solution that has `root`. It takes no more stack for a larger size.
  Verdict search(Vertex root, int size, int degree, SearchContext& context);

  /// After Verdict::found.
  const std::vector<Vertex>& solution() const { return solution_; }

  /// Leaves v out of later searches, until it is restored.
  void remove(Vertex v, SearchContext& context) { demand_.set_state(v, State::excluded, context); }
  void restore(Vertex v, SearchContext& context) { demand_.set_state(v, State::open, context); }
  bool has(Vertex v) const { return demand_.state(v) != State::excluded; }

 private:
  using State = Demand::State;

  /// The solutions with `vertex` are being searched, and those without it come next.
  struct Branch {
    Vertex vertex;
    std::size_t trail_size;
    bool apart;  ///< The vertex starts a component.
  };

  int missing() const { return size_ - static_cast<int>(members_.size()); }
  void decide(Vertex v, State state);
  void undo_to(std::size_t trail_size);
  std::optional<Branch> next_branch(Vertex first_apart);
  bool reduce();
  bool apply_options();
  bool apply_demand();
  bool fix_neighbours(std::int64_t gap);
  std::optional<Vertex> best_neighbour();
  std::optional<Vertex> start_apart(Vertex first);

  const Graph& graph_;
  Remainders* remainders_;
  Demand demand_;
  SearchContext* context_ = nullptr;
  int size_ = 0;
  int degree_ = 0;
  std::optional<Vertex> tightest_;  ///< The lacking member with the fewest options to spare.
  std::vector<Vertex> members_;
  std::vector<Vertex> trail_;  ///< The vertices that the search has decided, in order.
  std::vector<Branch> branches_;
  std::vector<Vertex> solution_;
  std::vector<std::pair<Vertex, State>> fixings_;  ///< Scratch.
};

}  // namespace seesaw::automatic
