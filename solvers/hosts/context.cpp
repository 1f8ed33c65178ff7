#include "solvers/hosts/context.hpp"

#include <algorithm>

namespace seesaw {

HostContext::HostContext(const Graph& input, SolveState& shared_state,
                         std::unique_ptr<Bound> chosen_bound)
    : graph(input),
      state(shared_state),
      meter(shared_state),
      k(shared_state.k()),
      bound(std::move(chosen_bound)) {
  node.k = k;
  node.spend = [this](int work) { meter.spend(work); };
}

void HostContext::record(std::span<const Vertex> kplex, std::span<const Vertex> names) {
  if (std::ssize(kplex) <= state.best_size()) return;
  std::vector<Vertex> named;
  named.reserve(kplex.size());
  for (const Vertex v : kplex) named.push_back(names[v]);
  record(named);
}

void HostContext::record(std::span<const Vertex> kplex) {
  state.offer(kplex);
  lower_bound = std::max(lower_bound, state.best_size());
  meter.spend(kplex.size());
}

void HostContext::search(const std::function<void()>& whole_search) {
  state.begin_search();
  if (!survey) return whole_search();
  constexpr double work_per_second = 1.3e9;
  const auto sample = [&, first_bound = lower_bound, limit = matrix_limit](Sampler& thinning,
                                                                           int size) {
    sampler = &thinning;
    assumed_size = size;
    lower_bound = std::max(first_bound, best_size());
    ceiling = Node::State::unlimited;
    matrix_limit = limit;
    whole_search();
  };
  survey({meter.nodes, meter.work, work_per_second, sample});
}

HostContext::~HostContext() {
  const std::pair<const char*, std::uint64_t> totals[] = {
      {"bound_calls", node.counters.calls},
      {"bound_prunes", node.counters.prunes},
      {"colour_classes", node.counters.colour_classes},
      {"parts", node.counters.parts},
      {"rule_1_vertices", node.counters.rule_1_vertices},
      {"rule_2_vertices", node.counters.rule_2_vertices},
      {"subproblems", counters.subproblems},
      {"degree_rule_vertices", counters.degree_rule_vertices},
      {"pair_rule_vertices", counters.pair_rule_vertices},
      {"pair_rule_edges", counters.pair_rule_edges},
      {"forced_vertices", counters.forced_vertices},
      {"look_ahead_vertices", counters.look_ahead_vertices},
      {"sparse_search_nodes", counters.sparse_search_nodes},
  };
  for (const auto& [name, total] : totals) state.count(name, total);
}

}  // namespace seesaw
