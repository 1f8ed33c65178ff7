#pragma once

#include <random>

#include "tests/auto/stage.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::engine {

/// A random node, with a size to beat close to its optimum, where rules are most at risk.
struct Case : Stage {
  Case(Graph source, std::mt19937_64& random)
      : graph(std::move(source)), k(1 + static_cast<int>(random() % 5)) {
    const int n = static_cast<int>(graph.vertex_count());
    problem = whole_graph(graph, k);
    for (auto picks = random() % 6; picks > 0; --picks) {
      const int v = static_cast<int>(random() % n);
      if (problem.is_candidate(v)) problem.choose(v);
    }
    optimum = best_of(problem);
    to_beat = std::max(static_cast<int>(problem.chosen.size()),
                       optimum - 1 + static_cast<int>(random() % 3) / 2);
    context.scratch.chosen = problem.chosen;
    context.scratch.chosen.resize(n);
  }

  int best_of(const Subproblem& subproblem) const {
    std::vector<Vertex> candidates;
    for (int v = 0; v < subproblem.matrix->size(); ++v) {
      if (subproblem.is_candidate(v)) candidates.push_back(v);
    }
    return static_cast<int>(subproblem.chosen.size()) +
           testing::brute_force_extension(graph, k, subproblem.chosen, candidates);
  }

  Graph graph;
  int k;
  Subproblem problem;
  int optimum = 0;
};

}  // namespace seesaw::engine
