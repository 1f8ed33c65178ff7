#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "bounds/node_state.hpp"
#include "graph/paced_fill.hpp"
#include "solvers/engine/sampling/sampler.hpp"
#include "solvers/engine/state/meter.hpp"

namespace seesaw {

/// How often the hosts' own rules fired.
struct RuleCounters {
  std::uint64_t subproblems = 0;
  std::uint64_t degree_rule_vertices = 0;
  std::uint64_t pair_rule_vertices = 0;
  std::uint64_t pair_rule_edges = 0;
  std::uint64_t forced_vertices = 0;
  std::uint64_t look_ahead_vertices = 0;
  std::uint64_t sparse_search_nodes = 0;
};

/// What all parts of one host's solve share.
struct HostContext {
  HostContext(const Graph& input, SolveState& shared_state, std::unique_ptr<Bound> chosen_bound);
  /// Hands the counters to the solve, as the meter does the tree size.
  ~HostContext();

  /// Offers a k-plex whose vertex v is names[v] in the input graph, and raises `lower_bound`.
  void record(std::span<const Vertex> kplex, std::span<const Vertex> names);
  void record(std::span<const Vertex> kplex);

  /// Passes on a proof that nothing left to search is larger than `size`.
  void prove(int size, const char* source = "search") {
    if (sampler == nullptr) state.prove_upper_bound(std::max(size, lower_bound), source);
  }

  /// The size of the best k-plex, or the one that a forecast assumes.
  int best_size() const { return std::max(state.best_size(), assumed_size); }

  /// Ends the preprocessing. A solve then calls `whole_search` once; a forecast, for each sample.
  void search(const std::function<void()>& whole_search);

  /// Whether to search a subtree, which a solve always does. See Sampler.
  bool enter(int size) { return sampler == nullptr || sampler->enter(size); }
  void leave() {
    if (sampler != nullptr) [[unlikely]]
      sampler->leave();
  }
  void leave_root() {
    if (sampler != nullptr) sampler->leave_root();
  }

  bool reached_ceiling() const { return lower_bound >= ceiling; }

  /// The work of so many accesses anywhere in memory.
  auto scattered_work() {
    return [this](std::size_t accesses) { meter.spend(4 * accesses); };
  }

  template <class Value>
  std::vector<Value> filled(std::size_t size, Value value = {}) {
    return paced_fill(size, value, scattered_work());
  }

  const Graph& graph;
  SolveState& state;
  Meter meter;
  const int k;
  std::unique_ptr<Bound> bound;
  Node::State node;
  /// Only larger k-plexes are sought. May exceed the best size known.
  int lower_bound = 0;
  /// The current search may stop at a k-plex of this size.
  int ceiling = Node::State::unlimited;
  /// Subgraphs with more vertices are searched on the sparse graph.
  Vertex matrix_limit = most_bit_vertices;
  /// Whether preprocessing deleted a vertex.
  bool graph_was_reduced = false;
  RuleCounters counters;
  Survey survey;  ///< Set in a forecast, as are the next two during a sample.
  Sampler* sampler = nullptr;
  int assumed_size = 0;
};

}  // namespace seesaw
