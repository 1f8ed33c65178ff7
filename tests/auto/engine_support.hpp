#pragma once

#include <numeric>

#include "solvers/auto/kernel/kernel.hpp"

namespace seesaw::testing {

/// Keeps every solution reported, and the most work that has passed between two polls.
struct RecordingContext : automatic::SearchContext {
  void found(std::span<const Vertex> kplex) override {
    solutions.emplace_back(kplex.begin(), kplex.end());
    to_beat = static_cast<int>(kplex.size());
  }
  void poll() override {
    longest_silence = std::max(longest_silence, work - last_poll);
    last_poll = work;
    next_poll = work + 100'000;
  }

  std::vector<std::vector<Vertex>> solutions;
  std::uint64_t last_poll = 0;
  std::uint64_t longest_silence = 0;
};

inline std::shared_ptr<const automatic::MissMatrix> whole_matrix(const Graph& graph) {
  std::vector<Vertex> all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  const SolveOptions options;
  SolveState state(graph, options);
  return std::make_shared<automatic::MissMatrix>(automatic::induced_matrix(graph, all, state));
}

}  // namespace seesaw::testing
