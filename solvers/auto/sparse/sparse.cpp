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

/// A graph goes into one matrix if at least one pair in so many is an edge,
constexpr std::uint64_t pairs_per_dense_edge = 10;
/// or if it is this small and needs no list search.
constexpr Vertex small_matrix = 512;
/// The first k-plex is sought among at least so many of the densest vertices.
constexpr std::size_t least_sample = 256;
/// Next to a hub, the matrix for a size up to this would be vast and nearly empty.
constexpr int small_target = 16;
/// The widest matrix that the kernel searches with byte counters.
constexpr int fast_matrix = 64 * MissMatrix::widest_fixed;
/// Once peeling has failed on so many roots in a row, only one in so many gets it.
constexpr int peeling_patience = 4;
/// The list search gets so many moments on a core that the matrix search could take instead.
constexpr std::uint64_t moments_on_lists = 20;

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
    const bool due = ++peels_in_vain < peeling_patience || peels_in_vain % peeling_patience == 0;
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
    if (size > settings_.largest_two_hop_matrix || (size > fast_matrix && target <= small_target)) {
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
void search_two_hops(const RankedGraph& graph, const std::vector<Vertex>& vertices, Vertex count,
                     const Settings& settings, SolveState& state) {
  if (vertices.empty()) return;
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
void search_small_sizes(const Graph& input, const RankedGraph& graph, const CoreOrder& order,
                        const Settings& settings, SolveState& state) {
  state.begin_search();
  state.prove_upper_bound(two_hop_floor(state));
  SolveContext context(state, settings.moment);
  while (!state.proved()) {
    const int size = state.best_size() + 1;
    const int degree = size - state.k();
    const std::span<const Vertex> core = order.core(degree);
    // The lists settle most cases at once. On the others, the kernel's bounds are worth a matrix.
    const bool has_fallback = settings.one_matrix.value_or(core.size() <= fast_matrix);
    context.allow_all();
    if (has_fallback) context.allow(moments_on_lists * settings.moment);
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
  const bool dense = 2 * edges * pairs_per_dense_edge >= std::uint64_t{vertices} * vertices;
  const bool small = vertices <= small_matrix && state.best_size() >= two_hop_floor(state);
  return settings.one_matrix.value_or(dense || small);
}

void solve_sparse(const Graph& graph, const Settings& settings, SolveState& state) {
  const int k = state.k();
  const CoreOrder order(graph, state);
  // Degree rule: in a k-plex of size s, every degree is s - k or more.
  state.prove_upper_bound(order.degeneracy() + k);
  if (settings.heuristics) {
    const std::size_t sample = std::max<std::size_t>(least_sample, order.degeneracy() * 5 / 4 + k);
    const auto densest = order.core(0).first(std::min<std::size_t>(
        {sample, graph.vertex_count(), std::size_t(settings.largest_two_hop_matrix)}));
    sample_solutions(induced_matrix(graph, densest, state), settings, state);
  }
  improve_nearby(graph, settings, state);
  if (state.proved()) return;

  const int degree = state.best_size() + 1 - k;
  const std::span<const Vertex> core = order.core(degree);
  if (suits_one_matrix(core.size(), order.core_edges(degree), settings, state)) {
    solve_dense(induced_matrix(graph, core, state), settings, state);
    return;
  }
  RankedGraph ranked(graph, order, degree, state);
  const std::vector<Vertex> roots = screen_roots(graph, ranked, settings, state);
  if (state.proved()) return;
  // The small sizes need the whole core, and the two-hop search only what precedes a root.
  const bool whole = state.best_size() < two_hop_floor(state) || roots.empty();
  const Vertex count = whole ? ranked.size() : *std::max_element(roots.begin(), roots.end()) + 1;
  ranked.index_later(count, state);
  search_two_hops(ranked, roots, count, settings, state);
  search_small_sizes(graph, ranked, order, settings, state);
}

}  // namespace seesaw::automatic
