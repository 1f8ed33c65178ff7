// Defines a new bound, and compares it with SeesawUB on the DiseMKP host.

#include <iostream>
#include <memory>
#include <random>
#include <vector>

#include <seesaw/bound.hpp>
#include <seesaw/solve.hpp>

namespace {

/// A member of S tolerates only slack(member) more non-neighbours. Starts from the newest member.
class NewestFirst : public seesaw::Bound {
 public:
  void apply(seesaw::Node& node) override {
    for (auto member = node.members().rbegin(); member != node.members().rend(); ++member) {
      strangers_.clear();
      for (const seesaw::Vertex v : node.candidates()) {
        if (!node.adjacent(*member, v)) strangers_.push_back(v);
      }
      node.cover(strangers_, node.slack(*member));
    }
  }

 private:
  std::vector<seesaw::Vertex> strangers_;
};

seesaw::Graph random_graph(seesaw::Vertex n, unsigned percent) {
  std::mt19937 random(1);
  std::vector<seesaw::Edge> edges;
  for (seesaw::Vertex v = 0; v < n; ++v) {
    for (seesaw::Vertex u = 0; u < v; ++u) {
      if (random() % 100 < percent) edges.emplace_back(u, v);
    }
  }
  return seesaw::Graph::from_edges(n, edges);
}

std::size_t run(const seesaw::Graph& graph, const seesaw::Variant& variant) {
  const seesaw::SolveResult result = seesaw::solve(graph, {.k = 2, .variant = variant});
  std::cout << variant.name << ": size " << result.vertices.size() << ", " << result.tree_size
            << " nodes, " << result.search.wall_seconds << " s\n";
  return result.vertices.size();
}

}  // namespace

int main() {
  const seesaw::Graph graph = random_graph(100, 60);
  const std::size_t ours = run(
      graph, {.name = "newest-mkp", .host = "disemkp", .bound = "newest-first", .make_bound = [] {
                return std::make_unique<NewestFirst>();
              }});
  const std::size_t theirs = run(graph, seesaw::find_variant("seesaw-mkp"));
  return ours == theirs ? 0 : 1;  // A bound that is too low loses the optimum.
}
