#pragma once

#include <numeric>
#include <random>

#include "solvers/auto/kernel/kernel.hpp"
#include "tests/support/small_graphs.hpp"

namespace seesaw::automatic {

/// The whole graph as a subproblem, in its own numbering.
inline Subproblem whole_graph(const Graph& graph, int k) {
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  const SolveOptions options;
  SolveState state(graph, options);
  return Subproblem::whole(std::make_shared<MissMatrix>(induced_matrix(graph, all, state)), k,
                           static_cast<int>(all.size()));
}

/// Leaves `to_beat` alone unless a solution passes it.
struct PlainContext : SearchContext {
  void found(std::span<const Vertex> kplex) override { to_beat = static_cast<int>(kplex.size()); }
  void poll() override { next_poll = ~std::uint64_t{0}; }
};

/// A random node, with a size to beat close to its optimum, where rules are most at risk.
struct Case {
  Case(Graph source, std::mt19937_64& random)
      : graph(std::move(source)), k(1 + static_cast<int>(random() % 5)) {
    const int n = static_cast<int>(graph.vertex_count());
    problem = whole_graph(graph, k);
    for (auto picks = random() % 6; picks > 0; --picks) {
      const int v = static_cast<int>(random() % n);
      if (problem.is_candidate(v)) problem.choose(v);
    }
    optimum = best_of(problem);
    context.to_beat = std::max(static_cast<int>(problem.chosen.size()),
                               optimum - 1 + static_cast<int>(random() % 3) / 2);
    context.chosen = problem.chosen;
    context.chosen.resize(n);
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
  PlainContext context;
};

}  // namespace seesaw::automatic
