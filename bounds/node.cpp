#include <algorithm>
#include <stdexcept>
#include <string>

#include "bounds/node_state.hpp"

namespace seesaw {

int Node::k() const { return state_->k; }
std::span<const Vertex> Node::members() const { return state_->members; }
std::span<const Vertex> Node::candidates() const { return state_->candidates; }
int Node::slack(Vertex v) const { return state_->slack[v]; }
bool Node::adjacent(Vertex u, Vertex v) const { return state_->matrix->adjacent(u, v); }

std::span<const std::uint64_t> Node::neighbour_bits(Vertex v) const {
  return {state_->matrix->row(v), (state_->matrix->vertex_count() + std::size_t{63}) / 64};
}

int Node::budget() const {
  return state_->goal == BoundGoal::value ? static_cast<int>(state_->candidates.size())
                                          : std::max(state_->budget, 0);
}

bool Node::covered(Vertex candidate) const {
  return (state_->uncovered_words[candidate / 64] >> (candidate % 64) & 1) == 0;
}

bool Node::cover(std::span<const Vertex> group, int cap) {
  const auto outside = [&](Vertex v) { return v >= state_->matrix->vertex_count(); };
  if (cap < 0 || std::any_of(group.begin(), group.end(), outside)) {
    throw std::invalid_argument("Node::cover needs the node's own vertices and a cap of 0 or more");
  }
  const auto flip = [&](Vertex v) { state_->uncovered_words[v / 64] ^= BitWord{1} << (v % 64); };
  Vertex* const list = state_->next_list();
  int size = 0;
  for (const Vertex v : group) {
    if (covered(v)) continue;
    flip(v);
    list[size++] = v;
  }
  cap = std::min(cap, size);
  if (cap > budget()) {
    std::for_each(list, list + size, flip);
    return false;
  }
  if (size > 0) state_->book(size, cap);
  return true;
}

}  // namespace seesaw
