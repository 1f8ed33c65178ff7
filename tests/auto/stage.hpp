#pragma once

#include <numeric>

#include "solvers/engine/kernel/kernel.hpp"
#include "solvers/engine/sparse/subgraph.hpp"

namespace seesaw::engine {

/// What a part of the engine needs around it. The context keeps its solutions to itself.
struct Stage {
  explicit Stage(const Graph& graph = Graph::from_edges(1, {}), int k = 1)
      : options{.k = k, .cancel = &cancel}, state(graph, options) {}

  std::atomic<bool> cancel = false;
  SolveOptions options;
  SolveState state;
  Meter meter{state};
  SearchContext context{meter, Incumbent(0)};
  int& to_beat = context.incumbent.to_beat;
};

inline std::shared_ptr<const MissMatrix> whole_matrix(const Graph& graph) {
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  Stage stage;
  return std::make_shared<MissMatrix>(InducedGraph(graph).matrix_of(all, stage.meter));
}

/// The whole graph as a subproblem, in its own numbering.
inline Subproblem whole_graph(const Graph& graph, int k) {
  return Subproblem::whole(whole_matrix(graph), k, static_cast<int>(graph.vertex_count()));
}

}  // namespace seesaw::engine
