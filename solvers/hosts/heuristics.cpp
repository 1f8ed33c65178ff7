#include "solvers/hosts/heuristics.hpp"

#include <algorithm>

#include "solvers/hosts/forward_graph.hpp"

namespace seesaw {
namespace {

/// Colours greedily from the dense end. A k-plex takes at most k vertices of each colour. Gives up
/// with `useless` once the bound reaches that.
int colouring_bound(HostContext& context, const Peeling& peeling, int useless) {
  auto colours = context.filled<Vertex>(context.graph.vertex_count());  // 0 is no colour yet.
  std::vector<Vertex> blocked_for(peeling.degeneracy + 2, context.graph.vertex_count());
  std::vector<int> class_sizes(peeling.degeneracy + 2);
  int bound = 0;
  // The neighbours that have a colour are the later ones.
  const std::vector<Vertex>& later = peeling.later_neighbours;
  const std::size_t thin = count_too_thin(context, peeling);
  std::size_t arc = later.size();
  for (std::size_t i = peeling.order.size(); i-- > thin && bound < useless;) {
    const Vertex v = peeling.order[i];
    for (const std::size_t first = arc - peeling.degree_at_removal[i]; arc > first;) {
      constexpr std::size_t lookahead = 48;
      __builtin_prefetch(&colours[later[std::max(arc, lookahead) - lookahead]]);
      blocked_for[colours[later[--arc]]] = v;
    }
    Vertex colour = 1;
    while (blocked_for[colour] == v) ++colour;
    colours[v] = colour;
    if (++class_sizes[colour] <= context.k) ++bound;
    context.meter.spend(1 + peeling.degree_at_removal[i]);
  }
  return bound;
}

class GreedyCliques {
 public:
  explicit GreedyCliques(HostContext& context)
      : context_(context),
        graph_(context.graph),
        degrees_(context.filled<int>(graph_.vertex_count())),
        common_degrees_(context.filled<int>(graph_.vertex_count())),
        marked_(graph_.vertex_count()) {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) degrees_[v] = graph_.degree(v);
  }

  /// Grows a clique from the unused vertex of highest degree among unused vertices.
  void grow_next() {
    const Vertex seed = degrees_.rend() - std::max_element(degrees_.rbegin(), degrees_.rend()) - 1;
    context_.meter.spend(degrees_.size());
    if (degrees_[seed] < context_.state.best_size()) return;
    degrees_[seed] = used;
    std::vector<Vertex> common;
    for (const Vertex v : graph_.neighbours(seed)) {
      if (degrees_[v] == used) continue;
      --degrees_[v];
      common.push_back(v);
    }
    std::vector<Vertex> clique{seed};
    count_common_degrees(common);
    while (!common.empty()) {
      if (std::ssize(clique) + std::ssize(common) <= context_.state.best_size()) return;
      clique.push_back(*std::max_element(common.begin(), common.end(), [&](Vertex u, Vertex v) {
        return std::pair(common_degrees_[u], degrees_[u]) <
               std::pair(common_degrees_[v], degrees_[v]);
      }));
      keep_neighbours(common, clique.back());
    }
    context_.record(clique);
  }

 private:
  static constexpr int used = -1;

  void mark(std::span<const Vertex> vertices, std::uint8_t value) {
    for (const Vertex v : vertices) marked_[v] = value;
    context_.meter.spend(1 + vertices.size());
  }

  void count_common_degrees(const std::vector<Vertex>& common) {
    mark(common, 1);
    for (const Vertex v : common) {
      int count = 0;
      for (const Vertex u : graph_.neighbours(v)) count += marked_[u];
      common_degrees_[v] = count;
      context_.meter.spend(graph_.degree(v));
    }
    mark(common, 0);
  }

  void keep_neighbours(std::vector<Vertex>& common, Vertex chosen) {
    mark(graph_.neighbours(chosen), 1);
    const auto lost = std::stable_partition(common.begin(), common.end(),
                                            [&](Vertex v) { return marked_[v] != 0; });
    mark(graph_.neighbours(chosen), 0);
    const bool recount = lost - common.begin() < common.end() - lost;
    for (auto v = lost; !recount && v != common.end(); ++v) {
      for (const Vertex u : graph_.neighbours(*v)) --common_degrees_[u];
      context_.meter.spend(graph_.degree(*v));
    }
    common.erase(lost, common.end());
    if (recount) count_common_degrees(common);
  }

  HostContext& context_;
  const Graph& graph_;
  std::vector<int> degrees_;         ///< Among unused vertices.
  std::vector<int> common_degrees_;  ///< Among the clique's common neighbours; valid for those.
  std::vector<std::uint8_t> marked_;
};

}  // namespace

Peeling peel_and_record(HostContext& context) {
  Peeling peeling = peel(
      context.graph, [&] { context.state.check_in(); }, PeelingLists::kept);
  const auto n = static_cast<int>(peeling.order.size());
  int upper_bound = 0;
  for (int i = 0; i < n; ++i) {
    // A k-plex whose first vertex in the order is this one lies among the rest, and holds at most
    // k vertices besides its neighbours.
    const int reach = static_cast<int>(peeling.degree_at_removal[i]) + context.k;
    upper_bound = std::max(upper_bound, std::min(reach, n - i));
    if (reach >= n - i) {
      context.record(std::span(peeling.order).subspan(i));
      break;
    }
  }
  context.prove(upper_bound, "degree");
  // This one is only for a solve that is cut off. The added 1 keeps it from ever proving an
  // optimum, which would be credited to a host and a bound that did not earn it.
  if (!context.state.proved()) {
    context.prove(colouring_bound(context, peeling, upper_bound) + 1, "colouring");
  }
  return peeling;
}

void extend_along_peeling(HostContext& context, const Peeling& peeling) {
  const Graph& graph = context.graph;
  std::vector<Vertex> kplex;
  std::vector<bool> member(graph.vertex_count());
  auto inside = context.filled<int>(graph.vertex_count());
  const auto add = [&](Vertex v) {
    kplex.push_back(v);
    member[v] = true;
    for (const Vertex u : graph.neighbours(v)) ++inside[u];
    context.meter.spend(graph.degree(v));
  };
  for (const Vertex v : context.state.best()) add(v);
  for (auto v = peeling.order.rbegin(); v != peeling.order.rend(); ++v) {
    const int needed = static_cast<int>(kplex.size()) + 1 - context.k;
    if (static_cast<int>(peeling.core_numbers[*v]) < needed) break;
    context.meter.spend(1);
    if (member[*v] || inside[*v] < needed) continue;
    const auto blocks = [&](Vertex u) { return inside[u] < needed && !graph.adjacent(u, *v); };
    context.meter.spend(kplex.size());
    if (std::none_of(kplex.begin(), kplex.end(), blocks)) add(*v);
  }
  context.record(kplex);
}

void grow_greedy_cliques(HostContext& context) {
  constexpr int attempts = 10;
  GreedyCliques cliques(context);
  for (int attempt = 0; attempt < attempts; ++attempt) cliques.grow_next();
}

}  // namespace seesaw
