#include "solvers/auto/sparse/two_hop.hpp"

#include <algorithm>
#include <mutex>
#include <random>

#include "solvers/auto/heuristics/heuristics.hpp"
#include "solvers/auto/lists/list_search.hpp"
#include "solvers/auto/schedule/solve_context.hpp"
#include "solvers/auto/schedule/team.hpp"
#include "solvers/auto/sparse/neighbourhood.hpp"
#include "solvers/auto/sparse/parallel.hpp"

namespace seesaw::automatic {
namespace {

/// Beyond this size every k-plex has diameter at most two.
int two_hop_floor(const SolveState& state) { return 2 * state.k() - 2; }

struct Survivor {
  Vertex root;
  /// The least degree in the k-plex that peeling its neighbours gave, or 0 if they were not peeled.
  /// It promises more than the size does, since non-neighbours may join.
  int degree;
  int bound;
};

struct Peeled {
  std::vector<Vertex> kplex;
  int least_degree = 0;
};

/// Reports and returns the k-plex that peeling finds. `matrix` is scratch.
Peeled peel_gathered(Neighbourhood& neighbourhood, MissMatrix& matrix, const Settings& settings,
                     SolveContext& context) {
  if (neighbourhood.size() > std::size_t(settings.largest_two_hop_matrix)) return {};
  neighbourhood.fill(matrix, context);
  const MatrixPeeling peeling = settings.kernel->peel(matrix, context.state.k(), context);
  std::vector<Vertex> kplex = matrix.names_of(std::span(peeling.order).first(peeling.kplex_size));
  if (peeling.kplex_size > context.state.best_size()) context.found(kplex);
  return {std::move(kplex), peeling.degrees[peeling.kplex_size - 1]};
}

/// One thread's part in screening the roots.
class Screen {
 public:
  Screen(const RankedGraph& graph, const Settings& settings, SolveState& state)
      : graph_(graph),
        settings_(settings),
        state_(state),
        context_(state, settings.moment, two_hop_floor(state)),
        neighbourhood_(graph, state.k()) {}

  bool is_over() const { return context_.to_beat >= state_.upper_bound(); }

  void screen(Vertex root) {
    context_.poll_if_due();
    if (!neighbourhood_.gather_neighbours(root, context_.to_beat + 1, context_)) return;
    // The root misses at most k - 1 of a solution.
    const int size = static_cast<int>(neighbourhood_.size());
    Survivor& survivor = survivors.emplace_back(Survivor{root, 0, size + state_.k() - 1});
    const bool due = ++peels_in_vain_ < patience || peels_in_vain_ % patience == 0;
    if (!settings_.heuristics || !due) return;
    const int before = state_.best_size();
    const Peeled peeled = peel_gathered(neighbourhood_, matrix_, settings_, context_);
    survivor.degree = peeled.least_degree;
    if (std::ssize(peeled.kplex) <= before) return;
    peels_in_vain_ = 0;
    improve_nearby(graph_.source(), peeled.kplex, settings_, state_);
  }

  std::vector<Survivor> survivors;

 private:
  /// Once peeling has failed on so many roots in a row, only one in so many gets it.
  static constexpr int patience = 4;

  const RankedGraph& graph_;
  const Settings& settings_;
  SolveState& state_;
  SolveContext context_;
  Neighbourhood neighbourhood_;
  MissMatrix matrix_;
  int peels_in_vain_ = 0;
};

/// Builds the subproblem of the k-plexes whose last vertex is a given root.
class TwoHopOpener {
 public:
  TwoHopOpener(const RankedGraph& graph, std::span<const Vertex> roots, const Settings& settings,
               SolveState& state)
      : graph_(graph),
        roots_(roots),
        k_(state.k()),
        settings_(settings),
        state_(state),
        neighbourhood_(graph, k_) {}

  std::optional<Subproblem> open(std::size_t index, SearchContext& context) {
    while (settings_.heuristics && walked_ < walk_allowance(context)) walk_elsewhere(context);
    const Vertex root = roots_[index];
    const int target = context.to_beat + 1;
    if (!neighbourhood_.gather_neighbours(root, target, context)) return std::nullopt;
    neighbourhood_.gather_non_neighbours(target, context);
    const auto size = static_cast<std::int64_t>(neighbourhood_.size());
    if (size < target) return std::nullopt;
    if (size > settings_.largest_two_hop_matrix ||
        (size > least_for_lists && size > sparseness_for_lists * (target - k_))) {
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
  /// Next to a hub, or where the two-hop rule is weak, a matrix would be wide and nearly empty. The
  /// lists take over above so many vertices, if that is also so many times the degree sought.
  static constexpr std::int64_t least_for_lists = 512;
  static constexpr std::int64_t sparseness_for_lists = 48;

  /// Many roots earn a few walks at once, and a long search a share of its work.
  std::uint64_t walk_allowance(const SearchContext& context) const {
    constexpr std::uint64_t roots_per_moment = 64;
    constexpr std::uint64_t most_moments_at_once = 64;
    constexpr std::uint64_t long_search = 500;
    constexpr std::uint64_t share = 16;
    const std::uint64_t moment = settings_.moment;
    return std::min(roots_.size() / roots_per_moment, most_moments_at_once) * moment +
           (context.work - std::min(context.work, long_search * moment)) / share;
  }

  /// The workers search locally in the root at hand, but the best k-plex may be in any other.
  void walk_elsewhere(SearchContext& context) {
    SolveContext own(state_, settings_.moment);
    const Vertex root = roots_[(random_() + context.work) % roots_.size()];
    if (neighbourhood_.gather_neighbours(root, context.to_beat + 1, own)) {
      MissMatrix matrix;
      walked_ += improve_nearby(graph_.source(),
                                peel_gathered(neighbourhood_, matrix, settings_, own).kplex,
                                settings_, state_);
    }
    walked_ += own.work;
    context.poll();
  }

  void search_lists(Vertex root, SearchContext& context) {
    const InducedGraph& source = graph_.source();
    if (!lists_) {
      lists_.emplace(source);
      for (Vertex v = 0; v < source.vertex_count(); ++v) lists_->remove(v, context);
    }
    lists_->restore(graph_.vertex(root), context);
    for (const Vertex v : neighbourhood_.others()) lists_->restore(graph_.vertex(v), context);
    for (int target = context.to_beat + 1; lists_->search(graph_.vertex(root), target, target - k_,
                                                          context) == ListSearch::Verdict::found;
         target = context.to_beat + 1) {
      context.found(source.names_of(lists_->solution()));
    }
    lists_->remove(graph_.vertex(root), context);
    for (const Vertex v : neighbourhood_.others()) lists_->remove(graph_.vertex(v), context);
  }

  const RankedGraph& graph_;
  std::span<const Vertex> roots_;
  int k_;
  const Settings& settings_;
  SolveState& state_;
  Neighbourhood neighbourhood_;
  std::uint64_t walked_ = 0;
  std::minstd_rand random_;
  std::optional<ListSearch> lists_;  ///< Has no vertex between searches.
};

}  // namespace

std::vector<Vertex> screen_roots(const RankedGraph& graph, const Settings& settings,
                                 SolveState& state) {
  // A sample from all over the graph comes first: the sooner the best size rises, the better.
  constexpr std::size_t stride = 16;
  const std::size_t sampled = (graph.size() + stride - 1) / stride;
  std::mutex mutex;
  std::vector<Survivor> survivors;
  share_out(sampled + graph.size(), graph.edge_count(), settings, [&](Dealer& dealer) {
    Screen screen(graph, settings, state);
    while (const auto run = dealer.take()) {
      for (std::size_t i = run->begin; i < run->end && !screen.is_over(); ++i) {
        if (i < sampled) screen.screen(i * stride);
        if (i >= sampled && (i - sampled) % stride != 0) screen.screen(i - sampled);
      }
    }
    const std::lock_guard lock(mutex);
    survivors.insert(survivors.end(), screen.survivors.begin(), screen.survivors.end());
  });

  int bound = std::max(state.best_size(), two_hop_floor(state));
  std::erase_if(survivors, [&](const Survivor& one) { return one.bound <= bound; });
  std::sort(survivors.begin(), survivors.end(), [](const Survivor& a, const Survivor& b) {
    return std::pair(-a.degree, a.root) < std::pair(-b.degree, b.root);
  });
  std::vector<Vertex> roots;
  for (const Survivor& survivor : survivors) {
    roots.push_back(survivor.root);
    bound = std::max(bound, survivor.bound);
  }
  state.prove_upper_bound(bound);
  return roots;
}

void search_two_hops(RankedGraph& graph, std::span<const Vertex> vertices, const Settings& settings,
                     SolveState& state) {
  graph.index_later(vertices, state);
  Roots roots;
  roots.count = vertices.size();
  roots.floor = two_hop_floor(state);
  roots.make_opener = [&] {
    return [opener = TwoHopOpener(graph, vertices, settings, state)](
               std::size_t index, SearchContext& context) mutable {
      return opener.open(index, context);
    };
  };
  search_roots(roots, settings, state);
}

}  // namespace seesaw::automatic
