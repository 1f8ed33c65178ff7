#include "solvers/engine/search/two_hop.hpp"

#include <numeric>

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

std::shared_ptr<const Core> core_in_order(const InducedGraph& input,
                                          const std::vector<Vertex>& names,
                                          const Settings& settings, SolveState& state) {
  const InducedGraph graph = input.on(input.find(names), settings, state);
  Meter meter(state);
  return std::make_shared<Core>(Core{graph, CoreOrder(graph, graph.find(names), meter)});
}

/// A root before this rank has no k-plex in which it comes last.
Vertex last_required(const RankedGraph& graph, const SolveState& state) {
  Vertex last = 0;
  for (const Vertex name : state.required()) last = std::max(last, graph.rank(name));
  return last;
}

/// Opens a task as a matrix of its own, or on the lists.
class TwoHopOpener {
 public:
  TwoHopOpener(const RankedGraph& graph, const Settings& settings, const SolveState& state)
      : graph_(graph),
        settings_(settings),
        around_(graph, state.k()),
        last_required_(last_required(graph, state)) {}

  std::optional<OpenNode> operator()(const Task& task, int to_beat, Meter& meter) {
    SolveState& state = meter.state;
    std::vector<Vertex> chosen = task.root ? state.required() : task.chosen;
    if (task.root && !std::ranges::binary_search(chosen, graph_.name(*task.root)))
      chosen.insert(std::ranges::lower_bound(chosen, graph_.name(*task.root)),
                    graph_.name(*task.root));
    const std::span<const Vertex> ranks = ranks_of(task, chosen, to_beat + 1, meter);
    if (std::ssize(ranks) <= to_beat) return std::nullopt;

    if (to_beat + 1 < least_two_hop_size(state) ||
        !settings_.root_gets_matrix(ranks.size(), ranks.size() * (to_beat + 1 - state.k()))) {
      std::vector<Vertex> vertices;
      for (const Vertex rank : ranks) vertices.push_back(graph_.vertex(rank));
      const Settings alone;
      return OpenNode{.on_lists =
                          std::make_shared<Sieve>(graph_.source().on(vertices, alone, state),
                                                  state.k(), std::span<Vertex>(), chosen)};
    }
    const auto matrix = std::make_shared<MissMatrix>();
    around_.fill(ranks, *matrix, meter);
    OpenNode node{Subproblem::whole(matrix, state.k(), matrix->size())};
    return node.problem.choose_all(chosen) ? std::optional(std::move(node)) : std::nullopt;
  }

 private:
  /// The vertices of the task that could be in a k-plex of `size`.
  std::span<const Vertex> ranks_of(const Task& task, const std::vector<Vertex>& chosen, int size,
                                   Meter& meter) {
    if (task.root >= last_required_) {
      if (!around_.gather_neighbours(*task.root, size, meter)) return {};
      around_.gather_non_neighbours(size, meter);
      return around_.gathered();
    }
    const Vertex prefix = task.root.value_or(0);
    listed_.resize(prefix);
    std::iota(listed_.begin(), listed_.end(), 0);
    for (const auto* names : {&task.candidates, &chosen}) {
      for (const Vertex name : *names) {
        if (const Vertex rank = graph_.rank(name); rank >= prefix) listed_.push_back(rank);
      }
    }
    return listed_;
  }

  const RankedGraph& graph_;
  const Settings& settings_;
  Neighbourhood around_;
  Vertex last_required_;
  std::vector<Vertex> listed_;
};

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
  std::erase_if(survivors, [&, first = last_required(graph, state)](const Survivor& one) {
    return one.bound <= bound || one.root < first;
  });
  std::ranges::sort(survivors, {}, [](auto& one) { return std::pair(-one.degree, one.root); });
  for (const Survivor& survivor : survivors) {
    ranks.push_back(survivor.root);
    bound = std::max(bound, survivor.bound);
  }
  state.prove_upper_bound(bound);
  if (!state.proved()) graph.index_later(ranks, settings, state);
}

TwoHopRoots::TwoHopRoots(const InducedGraph& input, const Remains& remains,
                         const Settings& settings, SolveState& state)
    : graph(core_in_order(input, remains.order, settings, state), 0, settings, state) {
  for (const Task& task : remains.tasks) {
    if (task.root) ranks.push_back(*task.root);
  }
  graph.index_later(ranks, settings, state);
}

Roots roots_of(const std::shared_ptr<const TwoHopRoots>& two_hop, const Settings& settings,
               SolveState& state) {
  Roots roots{.state = state,
              .floor = least_two_hop_size(state) - 1,
              .are_vertices = state.required().empty()};
  roots.tasks.reserve(two_hop->ranks.size());
  for (const Vertex rank : two_hop->ranks) roots.tasks.push_back({.root = rank});
  roots.order = [two_hop] {
    std::vector<Vertex> names(two_hop->graph.size());
    for (Vertex rank = 0; rank < names.size(); ++rank) names[rank] = two_hop->graph.name(rank);
    return names;
  };
  roots.make_opener = [two_hop, &settings, &state] {
    return TwoHopOpener(two_hop->graph, settings, state);
  };
  return roots;
}

}  // namespace seesaw::engine
