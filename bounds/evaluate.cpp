// Runs a bound once, outside any search.

#include <algorithm>
#include <numeric>
#include <string>

#include "bounds/node_state.hpp"

namespace seesaw {
namespace {

void check_vertices(const Graph& graph, std::vector<Vertex> vertices) {
  if (vertices.size() > most_bit_vertices) {
    throw InputError("a bound takes at most " + std::to_string(most_bit_vertices) +
                     " members and candidates, not " + std::to_string(vertices.size()));
  }
  std::sort(vertices.begin(), vertices.end());
  if (!vertices.empty() && vertices.back() >= graph.vertex_count()) {
    throw InputError("vertex " + std::to_string(vertices.back()) + " is not in the graph");
  }
  const auto repeated = std::adjacent_find(vertices.begin(), vertices.end());
  if (repeated != vertices.end()) {
    throw InputError("vertex " + std::to_string(*repeated) + " is listed twice");
  }
}

/// A node made from lists of the graph's vertices, the members numbered first.
class LoneNode {
 public:
  LoneNode(const Graph& graph, int k, std::span<const Vertex> members,
           std::span<const Vertex> candidates)
      : names_(members.begin(), members.end()), members_(members.size()) {
    if (k < 1) throw InputError("k must be at least 1, not " + std::to_string(k));
    names_.insert(names_.end(), candidates.begin(), candidates.end());
    check_vertices(graph, names_);
    const auto count = static_cast<Vertex>(names_.size());
    k = std::min(k, std::max(1, static_cast<int>(count)));
    matrix_ = BitMatrix(count);
    slack_.assign(count, k);
    std::iota(members_.begin(), members_.end(), 0);
    for (Vertex v = 0; v < count; ++v) {
      for (Vertex u = 0; u < count; ++u) {
        if (graph.adjacent(names_[v], names_[u])) {
          matrix_.add_arc(v, u);
        } else if (u < members.size()) {
          --slack_[v];
        }
      }
      if (v >= members.size()) {
        if (can_join(v)) candidates_.push_back(v);
      } else if (slack_[v] < 0) {
        throw InputError("the members are not a " + std::to_string(k) + "-plex: vertex " +
                         std::to_string(names_[v]) + " has too many non-neighbours");
      }
    }
    state_.k = k;
    state_.matrix = &matrix_;
    state_.slack = slack_.data();
    state_.members = members_;
  }

  int value(Bound& bound) {
    state_.goal = BoundGoal::value;
    run(bound, 0);
    return static_cast<int>(members_.size()) - state_.budget + state_.uncovered_count;
  }

  std::vector<Vertex> branching_set(Bound& bound, int budget) {
    run(bound, std::min(budget, static_cast<int>(candidates_.size())));
    std::vector<Vertex> set;
    for (const Vertex v : state_.branching_set()) set.push_back(names_[v]);
    return set;
  }

 private:
  bool can_join(Vertex v) const {
    return slack_[v] > 0 && std::all_of(members_.begin(), members_.end(), [&](Vertex member) {
             return slack_[member] > 0 || matrix_.adjacent(v, member);
           });
  }

  void run(Bound& bound, int budget) {
    BitSet<most_bit_vertices / 64> set{};
    for (const Vertex v : candidates_) set.insert(v);
    state_.survives(bound, candidates_, set.words, budget);
  }

  std::vector<Vertex> names_;
  std::vector<Vertex> members_;
  std::vector<Vertex> candidates_;
  BitMatrix matrix_;
  std::vector<int> slack_;
  Node::State state_;
};

}  // namespace

int bound_value(Bound& bound, const Graph& graph, int k, std::span<const Vertex> members,
                std::span<const Vertex> candidates) {
  return LoneNode(graph, k, members, candidates).value(bound);
}

std::vector<Vertex> branching_set(Bound& bound, const Graph& graph, int k,
                                  std::span<const Vertex> members,
                                  std::span<const Vertex> candidates, int best_size) {
  if (best_size < std::ssize(members)) {
    throw InputError("the best size, " + std::to_string(best_size) +
                     ", is less than the number of members");
  }
  return LoneNode(graph, k, members, candidates)
      .branching_set(bound, best_size - static_cast<int>(members.size()));
}

}  // namespace seesaw
