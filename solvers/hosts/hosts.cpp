#include "solvers/hosts/hosts.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace seesaw {
namespace {

constexpr Host host_table[] = {
    {"maplex", run_maplex},
    {"kplexs", run_kplexs},
    {"disemkp", run_disemkp},
    {"kplex", run_kplex},
};

/// A user's bound may take any time, so the clock is read before each call.
class WatchedBound : public Bound {
 public:
  WatchedBound(std::unique_ptr<Bound> bound, SolveState& state)
      : bound_(std::move(bound)), state_(state) {
    if (!bound_) throw InputError("Variant::make_bound returned no bound");
  }
  void apply(Node& node) override {
    state_.check_in();
    bound_->apply(node);
  }

 private:
  std::unique_ptr<Bound> bound_;
  SolveState& state_;
};

/// Any k vertices are a k-plex, and none has more than k vertices besides a member's neighbours.
void record_trivial_bounds(HostContext& context) {
  const Graph& graph = context.graph;
  std::vector<Vertex> first(std::min<Vertex>(context.k, graph.vertex_count()));
  std::iota(first.begin(), first.end(), 0);
  context.record(first);
  Vertex highest_degree = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    highest_degree = std::max(highest_degree, graph.degree(v));
  }
  context.prove(static_cast<int>(highest_degree) + context.k, "degree");
}

}  // namespace

std::span<const Host> hosts() { return host_table; }

void solve_with_host(const Graph& graph, SolveState& state, const Variant& variant,
                     const HostSettings& settings) {
  if (graph.edge_count() >= std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("the graph has " + std::to_string(graph.edge_count()) +
                     " edges; the paper's hosts take fewer than 2^32");
  }
  HostContext context(graph, state,
                      variant.make_bound
                          ? std::make_unique<WatchedBound>(variant.make_bound(), state)
                          : make_bound(variant.bound));
  context.matrix_limit = settings.matrix_limit;
  context.survey = settings.survey;
  record_trivial_bounds(context);
  if (state.proved()) return;
  state.check_in();
  for (const Host& host : host_table) {
    if (variant.host == host.name) host.run(context);
  }
}

}  // namespace seesaw
