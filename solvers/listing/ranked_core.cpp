#include "solvers/listing/ranked_core.hpp"

#include <algorithm>
#include <numeric>

#include "graph/peeling.hpp"
#include "seesaw/verify.hpp"
#include "solvers/auto/sparse/subgraph.hpp"

namespace seesaw::listing {
namespace {

/// The vertices that the two-hop rule (see Roots) allows beside each of the required ones.
std::vector<Vertex> within_reach(const Graph& graph, std::span<const Vertex> required, int min_size,
                                 SolveState& state) {
  Pacer pacer(state);
  const int k = state.k();
  std::vector<Vertex> kept(graph.vertex_count());
  std::iota(kept.begin(), kept.end(), 0);
  std::vector<int> shared(graph.vertex_count());
  for (const Vertex centre : required) {
    for (const Vertex v : kept) shared[v] = 0;
    for (const Vertex v : graph.neighbours(centre)) {
      for (const Vertex u : graph.neighbours(v)) ++shared[u];
      pacer.spend(graph.degree(v));
    }
    std::erase_if(kept, [&](Vertex v) {
      const int surplus = shared[v] - (min_size - 2 * k);
      if (v == centre || (surplus >= 2 && k > 1)) return false;
      return surplus < 0 || !graph.adjacent(centre, v);
    });
    pacer.spend(kept.size());
  }
  return kept;
}

}  // namespace

RankedCore::RankedCore(const Graph& input, int min_size, std::span<const Vertex> required,
                       const automatic::Settings& settings, SolveState& state)
    : k_(state.k()), min_size_(min_size), required_count_(static_cast<Vertex>(required.size())) {
  if (find_violation(input, k_, required)) return;
  automatic::InducedGraph core(input);
  if (!required.empty()) {
    core = core.on(within_reach(input, required, min_size, state), settings, state);
  }
  const int least_degree = std::max(0, min_size - k_);
  if (least_degree > 0) core = core.near_core(least_degree, settings, state);

  const Peeling peeling = peel(core, [&] { state.check_in(); });
  std::vector<Vertex> order;
  for (auto v = peeling.order.rbegin(); v != peeling.order.rend(); ++v) {
    if (peeling.core_numbers[*v] >= static_cast<Vertex>(least_degree)) order.push_back(*v);
  }
  const auto others = std::stable_partition(order.begin(), order.end(), [&](Vertex v) {
    return std::binary_search(required.begin(), required.end(), core.name(v));
  });
  if (others - order.begin() != std::ssize(required)) return;
  link(core, order, state);
  names_ = core.names_of(order);
  ranks_.resize(input.vertex_count());
  for (Vertex v = 0; v < size(); ++v) ranks_[names_[v]] = v;
}

void RankedCore::link(const Graph& core, std::span<const Vertex> order, SolveState& state) {
  Pacer pacer(state);
  const auto count = static_cast<Vertex>(order.size());
  std::vector<Vertex> rank_of(core.vertex_count(), count);
  for (Vertex v = 0; v < count; ++v) rank_of[order[v]] = v;
  std::vector<std::uint64_t> offsets(count + 1);
  for (Vertex v = 0; v < count; ++v) {
    Vertex degree = 0;
    for (const Vertex u : core.neighbours(order[v])) degree += rank_of[u] < count ? 1 : 0;
    offsets[v + 1] = offsets[v] + degree;
    pacer.spend(1 + core.degree(order[v]));
  }
  // Each vertex in turn enters its neighbours' lists, which leaves them sorted.
  std::vector<Vertex> targets(offsets.back());
  std::vector<std::uint64_t> ends = offsets;
  earlier_degrees_.resize(count);
  for (Vertex v = 0; v < count; ++v) {
    earlier_degrees_[v] = static_cast<Vertex>(ends[v] - offsets[v]);
    for (const Vertex u : core.neighbours(order[v])) {
      if (rank_of[u] < count) targets[ends[rank_of[u]]++] = v;
    }
    pacer.spend(1 + core.degree(order[v]));
  }
  graph_ = Graph::from_adjacency(std::move(offsets), std::move(targets));
}

Vertex RankedCore::first_root() const {
  const auto prefix_is_kplex = [&](Vertex last) {
    for (Vertex v = 0; v <= last; ++v) {
      const auto list = graph_.neighbours(v);
      const auto degree = std::upper_bound(list.begin(), list.end(), last) - list.begin();
      if (degree + k_ <= last) return false;
    }
    return true;
  };
  Vertex good = 0;
  for (Vertex bad = size(); good + 1 < bad;) {
    const Vertex middle = std::midpoint(good, bad);
    (prefix_is_kplex(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace seesaw::listing
