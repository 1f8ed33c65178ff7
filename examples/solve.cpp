// Builds a graph from edges and solves it with a cutoff, Ctrl-C and progress reports.

#include <atomic>
#include <csignal>
#include <iostream>
#include <vector>

#include <seesaw/solve.hpp>

namespace {
std::atomic<bool> cancel = false;
}

int main() {
  // A ring of 60 vertices, each joined to the four nearest on either side.
  constexpr seesaw::Vertex n = 60;
  std::vector<seesaw::Edge> edges;
  for (seesaw::Vertex v = 0; v < n; ++v) {
    for (seesaw::Vertex step = 1; step <= 4; ++step) edges.emplace_back(v, (v + step) % n);
  }
  const seesaw::Graph graph = seesaw::Graph::from_edges(n, edges);

  std::signal(SIGINT, [](int) { cancel = true; });
  seesaw::SolveOptions options;
  options.k = 3;
  options.cutoff_seconds = 10;
  options.cancel = &cancel;
  options.on_progress = [](const seesaw::Progress& progress) {
    std::cerr << "between " << progress.size << " and " << progress.upper_bound << '\n';
  };
  const seesaw::SolveResult result = seesaw::solve(graph, options);

  std::cout << to_string(result.status) << ": a 3-plex of " << result.vertices.size()
            << " vertices:";
  for (const seesaw::Vertex v : result.vertices) std::cout << ' ' << v;
  std::cout << '\n';
  return result.status == seesaw::Status::optimal ? 0 : 1;
}
