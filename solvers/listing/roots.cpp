#include "solvers/listing/roots.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace seesaw::listing {

Roots::Roots(const RankedCore& core)
    : core_(core),
      shared_(core.min_size() - 2 * core.k()),
      tally_(core.size()),
      mark_(core.size()) {}

bool Roots::gather(Vertex root, OpenNode& node, std::uint64_t& work) {
  if (!thin_neighbours(root, work)) return false;
  const int room = core_.k() - 1;
  node.chosen.assign(1, core_.name(root));
  node.members.clear();
  node.candidates.clear();
  node.excluded.clear();
  for (const Vertex v : neighbours_) node.candidates.push_back({v, room});
  if (room == 0) {
    gather_for_cliques(root, node, work);
  } else {
    node.members.push_back({root, room});
    gather_two_hops(root, node, work);
  }
  return true;
}

bool Roots::thin_neighbours(Vertex root, std::uint64_t& work) {
  const auto earlier = core_.earlier(root);
  int spare = static_cast<int>(earlier.size()) - (core_.min_size() - core_.k());
  work += 10 + earlier.size();
  std::uint8_t* const kept = mark_.data();
  int* const degrees = tally_.data();
  for (const Vertex v : earlier) kept[v] = 1;
  // Going backwards, a vertex has heard from all of its later neighbours when its turn comes.
  for (int before = spare + 1; shared_ > 0 && spare >= 0 && spare < before;) {
    before = spare;
    for (auto v = earlier.rbegin(); v != earlier.rend() && spare >= 0; ++v) {
      if (kept[*v] == 0) continue;
      const auto list = core_.earlier(*v);
      int degree = std::exchange(degrees[*v], 0);
      for (const Vertex u : list) degree += kept[u];
      work += 2 * list.size();
      if (degree >= shared_) {
        for (const Vertex u : list) degrees[u] += kept[u];
      } else {
        kept[*v] = 0;
        --spare;
      }
    }
  }
  neighbours_.clear();
  for (const Vertex v : earlier) {
    if (std::exchange(kept[v], 0) != 0) neighbours_.push_back(v);
    degrees[v] = 0;
  }
  return spare >= 0;
}

// Reads no later list but the root's, so a hub does not slow all of its neighbours.
void Roots::gather_for_cliques(Vertex root, OpenNode& node, std::uint64_t& work) {
  for (const Vertex v : neighbours_) mark_[v] = 1;
  for (const Vertex v : core_.later(root)) {
    int count = 0;
    for (const Vertex u : core_.earlier(v)) count += mark_[u];
    if (count > shared_) node.excluded.push_back({v, 0});
    work += core_.earlier(v).size();
  }
  for (const Vertex v : neighbours_) mark_[v] = 0;
}

void Roots::gather_two_hops(Vertex root, OpenNode& node, std::uint64_t& work) {
  const Graph& graph = core_.graph();
  const int room = core_.k() - 1;
  const int enough = shared_ + 2;
  int* const count = tally_.data();
  reached_.resize(enough > 0 ? 0 : core_.size());
  std::iota(reached_.begin(), reached_.end(), 0);
  std::uint64_t arcs = 0;
  for (const Vertex v : neighbours_) {
    for (const Vertex u : graph.neighbours(v)) {
      if (++count[u] == enough) [[unlikely]]
        reached_.push_back(Vertex{u});
    }
    arcs += graph.degree(v);
  }
  work += arcs + reached_.size() + graph.degree(root);

  for (const Vertex v : core_.later(root)) {
    if (count[v] > shared_) node.excluded.push_back({v, room});
  }
  for (const Vertex v : graph.neighbours(root)) mark_[v] = 1;
  for (const Vertex v : reached_) {
    if (mark_[v] != 0) continue;
    if (v < root) node.candidates.push_back({v, room - 1});
    if (v > root && count[v] > enough) node.excluded.push_back({v, room - 1});
  }
  for (const Vertex v : graph.neighbours(root)) mark_[v] = 0;

  if (core_.size() < 8 * arcs) return std::fill(tally_.begin(), tally_.end(), 0);
  for (const Vertex v : neighbours_) {
    for (const Vertex u : graph.neighbours(v)) count[u] = 0;
  }
}

}  // namespace seesaw::listing
