#include "solvers/auto/auto.hpp"

#include <algorithm>

#include "seesaw/verify.hpp"

namespace seesaw {
namespace {

// Subsets of a k-plex are k-plexes, so growing one vertex at a time reaches them all.
void grow(const Graph& graph, Run& run, std::vector<Vertex>& members, std::vector<Vertex> able) {
  run.check_in();
  run.add_nodes(1);
  run.offer(members);
  std::erase_if(able, [&](Vertex v) {
    members.push_back(v);
    const bool fits = !find_violation(graph, run.k(), members);
    members.pop_back();
    return !fits || static_cast<int>(graph.degree(v)) + run.k() <= run.best_size();
  });
  while (std::ssize(members) + std::ssize(able) > run.best_size()) {
    members.push_back(able.back());
    able.pop_back();
    grow(graph, run, members, able);
    members.pop_back();
  }
}

}  // namespace

void solve_auto(const Graph& graph, Run& run, int /*threads*/) {
  std::vector<Vertex> members;
  std::vector<Vertex> all(graph.vertex_count());
  for (Vertex v = 0; v < all.size(); ++v) all[v] = v;
  run.begin_search();
  grow(graph, run, members, all);
}

std::string_view instruction_set() { return "baseline"; }

}  // namespace seesaw
