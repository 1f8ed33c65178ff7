#include "solvers/auto/sparse/sparse.hpp"

#include <algorithm>

#include "solvers/auto/heuristics/heuristics.hpp"
#include "solvers/auto/matrix/dense.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/schedule/team.hpp"
#include "solvers/auto/sparse/cores.hpp"
#include "solvers/auto/sparse/list_search.hpp"
#include "solvers/auto/sparse/neighbourhood.hpp"

namespace seesaw::automatic {
namespace {

/// Beyond this size every k-plex has diameter at most two.
int two_hop_floor(const SolveState& state) { return 2 * state.k() - 2; }

void report(const RankedGraph& graph, std::vector<Vertex> kplex, SearchContext& context) {
  for (Vertex& v : kplex) v = graph.name(v);
  context.found(kplex);
}

/// Peels each root's neighbours, which finds a good k-plex and shows most roots to be hopeless.
/// Returns the others, the most promising first.
std::vector<Vertex> screen_roots(const Graph& input, const RankedGraph& graph,
                                 const Settings& settings, SolveState& state) {
  struct Survivor {
    Vertex root;
    int kplex_size;
    int bound;
  };
  const int k = state.k();
  SolveContext context(state, settings.moment, two_hop_floor(state));
  Neighbourhood neighbourhood(graph, k);
  MissMatrix matrix;
  std::vector<Survivor> survivors;
  int peels_in_vain = 0;
  const auto screen = [&](Vertex root) {
    if (!neighbourhood.gather_neighbours(root, context.to_beat + 1, context)) return;
    // The root misses at most k - 1 of a solution.
    const int size = static_cast<int>(neighbourhood.size());
    Survivor& survivor = survivors.emplace_back(Survivor{root, 0, size + k - 1});
    // Once peeling stops paying, only a few roots get it.
    const bool due = ++peels_in_vain < 4 || peels_in_vain % 4 == 0;
    if (!settings.heuristics || !due || size > settings.largest_two_hop_matrix) return;
    neighbourhood.fill(matrix, context);
    const MatrixPeeling peeling = settings.kernel->peel(matrix, k, context);
    survivor.kplex_size = peeling.kplex_size;
    if (peeling.kplex_size <= state.best_size()) return;
    context.found(matrix.names_of(std::span(peeling.order).first(peeling.kplex_size)));
    peels_in_vain = 0;
    improve_nearby(input, settings, state);
    context.poll();
  };
  // A sample from all over the graph comes first: the sooner the best size rises, the better.
  constexpr Vertex stride = 16;
  for (Vertex root = 0; root < graph.size(); root += stride) screen(root);
  for (Vertex root = 0; root < graph.size() && context.to_beat < state.upper_bound(); ++root) {
    if (root % stride != 0) screen(root);
  }
  std::erase_if(survivors, [&](const Survivor& one) { return one.bound <= context.to_beat; });
  std::sort(survivors.begin(), survivors.end(), [](const Survivor& a, const Survivor& b) {
    return std::pair(-a.kplex_size, a.root) < std::pair(-b.kplex_size, b.root);
  });
  int bound = context.to_beat;
  std::vector<Vertex> roots;
  for (const Survivor& survivor : survivors) {
    roots.push_back(survivor.root);
    bound = std::max(bound, survivor.bound);
  }
  state.prove_upper_bound(bound);
  return roots;
}

/// Builds the subproblem of the k-plexes whose last vertex is a given root.
class TwoHopOpener {
 public:
  TwoHopOpener(const RankedGraph& graph, Vertex count, int k, const Settings& settings)
      : graph_(graph), count_(count), k_(k), settings_(settings), neighbourhood_(graph, k) {}

  std::optional<Subproblem> open(Vertex root, SearchContext& context) {
    const int target = context.to_beat + 1;
    if (!neighbourhood_.gather_neighbours(root, target, context)) return std::nullopt;
    neighbourhood_.gather_non_neighbours(target, context);
    const auto size = static_cast<std::int64_t>(neighbourhood_.size());
    if (size < target) return std::nullopt;
    // Next to a hub, a matrix would be vast and nearly empty.
    if (size > settings_.largest_two_hop_matrix || (size > 1024 && target <= 16)) {
      search_lists(root, context);
      return std::nullopt;
    }
    const auto matrix = std::make_shared<MissMatrix>();
    neighbourhood_.fill(*matrix, context);
    Subproblem problem = Subproblem::whole(matrix, k_, matrix->size());
    problem.choose(matrix->size() - 1);
    return problem;
  }

 private:
  void search_lists(Vertex root, SearchContext& context) {
    if (!lists_) lists_.emplace(graph_, count_);
    for (;;) {
      const int target = context.to_beat + 1;
      std::vector<Vertex> kplex = lists_->find_at(root, target, target - k_, context);
      if (kplex.empty()) return;
      report(graph_, std::move(kplex), context);
    }
  }

  const RankedGraph& graph_;
  Vertex count_;
  int k_;
  const Settings& settings_;
  Neighbourhood neighbourhood_;
  std::optional<ListSearch> lists_;
};

/// Finds the optimum if it is above the two-hop floor.
void search_two_hops(const Graph& input, RankedGraph& graph, const Settings& settings,
                     SolveState& state) {
  const std::vector<Vertex> vertices = screen_roots(input, graph, settings, state);
  if (vertices.empty()) return;
  const Vertex count = *std::max_element(vertices.begin(), vertices.end()) + 1;
  graph.index_later(count, state);
  Roots roots;
  roots.count = vertices.size();
  roots.floor = two_hop_floor(state);
  roots.make_opener = [&] {
    return [&, opener = TwoHopOpener(graph, count, state.k(), settings)](
               std::size_t index, SearchContext& context) mutable {
      return opener.open(vertices[index], context);
    };
  };
  search_roots(roots, settings, state);
}

/// Finds the optimum if it is at most the two-hop floor. Subsets of a k-plex are k-plexes, so the
/// first size that fails ends the search.
void search_small_sizes(const Graph& input, RankedGraph& graph, const CoreOrder& order,
                        const Settings& settings, SolveState& state) {
  state.begin_search();
  state.prove_upper_bound(two_hop_floor(state));
  if (state.proved()) return;
  graph.index_later(graph.size(), state);
  SolveContext context(state, settings.moment);
  while (!state.proved()) {
    const int size = state.best_size() + 1;
    const int degree = size - state.k();
    const std::span<const Vertex> core = order.core(degree);
    // The lists settle most cases at once. On the others, the kernel's bounds are worth a matrix.
    const bool has_fallback =
        settings.one_matrix.value_or(core.size() <= 64 * MissMatrix::widest_fixed);
    context.allow_all();
    if (has_fallback) context.allow(20 * settings.moment);
    std::vector<Vertex> kplex =
        ListSearch(graph, static_cast<Vertex>(core.size())).find(size, degree, context);
    if (kplex.empty()) {
      if (context.order == SearchContext::Order::abandon) {
        solve_dense(induced_matrix(input, core, state), settings, state);
      }
      return;
    }
    report(graph, std::move(kplex), context);
  }
}

}  // namespace

bool suits_one_matrix(Vertex vertices, std::uint64_t edges, const Settings& settings,
                      const SolveState& state) {
  if (vertices > MissMatrix::most_vertices) return false;
  const bool dense = 20 * edges >= std::uint64_t{vertices} * vertices;
  const bool small = vertices <= 512 && state.best_size() >= two_hop_floor(state);
  return settings.one_matrix.value_or(dense || small);
}

void solve_sparse(const Graph& graph, const Settings& settings, SolveState& state) {
  const int k = state.k();
  const CoreOrder order(graph, state);
  // Degree rule: in a k-plex of size s, every degree is s - k or more.
  state.prove_upper_bound(order.degeneracy() + k);
  const auto core_to_search = [&] { return order.core(state.best_size() + 1 - k); };
  if (settings.heuristics) {
    const std::size_t sample = std::max<std::size_t>(256, order.degeneracy() * 5 / 4 + k);
    const auto densest = order.core(0).first(std::min<std::size_t>(
        {sample, graph.vertex_count(), std::size_t(settings.largest_two_hop_matrix)}));
    sample_solutions(induced_matrix(graph, densest, state), settings, state);
  }
  improve_nearby(graph, settings, state);
  if (state.proved()) return;

  RankedGraph ranked(graph, order, state.best_size() + 1 - k, state);
  if (suits_one_matrix(ranked.size(), ranked.edge_count(), settings, state)) {
    solve_dense(induced_matrix(graph, core_to_search(), state), settings, state);
    return;
  }
  search_two_hops(graph, ranked, settings, state);
  search_small_sizes(graph, ranked, order, settings, state);
}

}  // namespace seesaw::automatic
