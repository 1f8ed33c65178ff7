#include "solvers/engine/search/two_hop.hpp"

#include "solvers/engine/heuristics/first_solution.hpp"
#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::engine {
namespace {

struct Survivor {
  Vertex root;
  /// The least degree in the k-plex that peeling its neighbours gave, or 0 if they were not peeled.
  /// It promises more than the size does, since non-neighbours may join.
  int degree;
  int bound;
};

/// One thread's part in screening the roots.
std::vector<Survivor> screen(const RankedGraph& graph, std::size_t scouts, Dealer& dealer,
                             const Settings& settings, SolveState& state) {
  // Once peeling has failed on so many roots in a row, only one in so many gets it.
  constexpr int patience = 4;
  Meter meter(state);
  Incumbent incumbent(state, least_two_hop_size(state) - 1);
  Neighbourhood around(graph, state.k());
  std::vector<Survivor> survivors;
  int peels_in_vain = 0;
  while (const auto run = dealer.take()) {
    for (std::size_t i = run->begin; i < run->end && incumbent.refresh(); ++i) {
      if (i >= scouts && (i - scouts) % tuning::roots_per_scout == 0) continue;
      const auto root = static_cast<Vertex>(i < scouts ? i * tuning::roots_per_scout : i - scouts);
      meter.check_in_if_due();
      if (!around.gather_neighbours(root, incumbent.to_beat + 1, meter)) continue;
      // The root misses at most k - 1 of a solution.
      survivors.push_back({root, 0, static_cast<int>(around.gathered().size()) + state.k() - 1});
      const bool due = ++peels_in_vain < patience || peels_in_vain % patience == 0;
      if (!settings.heuristics || !due) continue;
      const Peeled peeled = peel_gathered(around, settings, meter);
      survivors.back().degree = peeled.least_degree;
      if (!state.offer(peeled.kplex)) continue;
      peels_in_vain = 0;
      improve_nearby(graph.source(), peeled.kplex, settings, meter);
    }
  }
  return survivors;
}

}  // namespace

TwoHopRoots::TwoHopRoots(std::shared_ptr<const Core> core, const Settings& settings,
                         SolveState& state)
    : graph(std::move(core), state.degree_sought(), settings, state) {
  const std::size_t scouts = (graph.size() + tuning::roots_per_scout - 1) / tuning::roots_per_scout;
  std::mutex mutex;
  std::vector<Survivor> survivors;
  share_out(scouts + graph.size(), graph.edge_count(), settings, [&](Dealer& dealer) {
    const std::vector<Survivor> own = screen(graph, scouts, dealer, settings, state);
    const std::lock_guard lock(mutex);
    survivors.insert(survivors.end(), own.begin(), own.end());
  });

  int bound = std::max(state.best_size(), least_two_hop_size(state) - 1);
  std::erase_if(survivors, [&](const Survivor& one) { return one.bound <= bound; });
  std::ranges::sort(survivors, {}, [](auto& one) { return std::pair(-one.degree, one.root); });
  for (const Survivor& survivor : survivors) {
    ranks.push_back(survivor.root);
    bound = std::max(bound, survivor.bound);
  }
  state.prove_upper_bound(bound);
  if (!state.proved()) graph.index_later(ranks, settings, state);
}

Roots roots_of(const std::shared_ptr<const TwoHopRoots>& two_hop, const Settings& settings,
               SolveState& state) {
  const auto make_opener = [two_hop, &settings, &state] {
    return [&, around = Neighbourhood(two_hop->graph, state.k())](
               std::size_t index, int to_beat, Meter& meter) mutable -> std::optional<OpenNode> {
      const RankedGraph& graph = two_hop->graph;
      const Vertex root = two_hop->ranks[index];
      if (!around.gather_neighbours(root, to_beat + 1, meter)) return std::nullopt;
      around.gather_non_neighbours(to_beat + 1, meter);
      const std::span<const Vertex> ranks = around.gathered();
      if (std::ssize(ranks) <= to_beat) return std::nullopt;
      std::vector<Vertex> chosen = state.required();
      const auto place = std::ranges::lower_bound(chosen, graph.name(root));
      if (place == chosen.end() || *place != graph.name(root))
        chosen.insert(place, graph.name(root));

      if (!settings.root_gets_matrix(ranks.size(), ranks.size() * (to_beat + 1 - state.k()))) {
        std::vector<Vertex> vertices;
        for (const Vertex rank : ranks) vertices.push_back(graph.vertex(rank));
        const Settings alone;
        return OpenNode{.on_lists =
                            std::make_shared<Sieve>(graph.source().on(vertices, alone, state),
                                                    state.k(), std::span<Vertex>(), chosen)};
      }
      const auto matrix = std::make_shared<MissMatrix>();
      around.fill(ranks, *matrix, meter);
      OpenNode node{Subproblem::whole(matrix, state.k(), matrix->size())};
      return node.problem.choose_all(chosen) ? std::optional(std::move(node)) : std::nullopt;
    };
  };
  return {.state = state,
          .count = two_hop->ranks.size(),
          .floor = least_two_hop_size(state) - 1,
          .are_vertices = state.required().empty(),
          .make_opener = make_opener};
}

}  // namespace seesaw::engine
