#include "solvers/listing/listing.hpp"

#include <numeric>

#include "seesaw/verify.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/engine/schedule/threads.hpp"
#include "solvers/listing/lister.hpp"

namespace seesaw {
namespace listing {
namespace {

/// No maximal k-plex ends before this rank, because the vertices up to it are a k-plex.
Vertex first_root(const RankedGraph& graph, int k) {
  const auto prefix_is_kplex = [&](Vertex last) {
    for (Vertex v = 0; v <= last; ++v) {
      const auto later = std::ranges::upper_bound(graph.later(v), last) - graph.later(v).begin();
      if (std::ssize(graph.earlier(v)) + later + k <= last) return false;
    }
    return true;
  };
  Vertex good = 0;
  for (Vertex bad = graph.size(); good + 1 < bad;) {
    const Vertex middle = std::midpoint(good, bad);
    (prefix_is_kplex(middle) ? good : bad) = middle;
  }
  return good;
}

/// Throws Interrupted if the size is not proved.
std::size_t largest_size(const Graph& graph, SolveOptions options, const ListOptions& listing,
                         const Settings& settings) {
  options.on_progress = listing.on_largest_size;
  SolveState state(graph, options);
  engine::Auto(graph, settings, state).advance();
  const auto size = static_cast<std::size_t>(state.best_size());
  if (options.on_progress) options.on_progress({size, size, state.wall_seconds()});
  return std::max<std::size_t>(size, 1);
}

void list(const Graph& input, int min_size, const Settings& settings, Outlet& outlet,
          SolveState& state) {
  RankedGraph graph(engine::Core::of(engine::InducedGraph(input), min_size, settings, state, true),
                    min_size - state.k(), settings, state);
  const auto is_kept = [&](Vertex v) { return graph.rank(v) < graph.size(); };
  if (graph.size() == 0 || !std::ranges::all_of(state.required(), is_kept)) return;
  std::vector<Vertex> ranks(graph.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  graph.index_later(ranks, settings, state);

  // Without the two-hop rule each root would have all of the core. The required vertices are then
  // the better start, as their neighbours must supply the k-plex.
  const bool whole = !state.required().empty() && min_size < 2 * state.k() - 1;
  const Vertex first = whole ? graph.size() - 1 : first_root(graph, state.k());
  const int threads = engine::usable_threads(settings);
  Listing listing{graph, min_size, first, whole, {graph.size() - first, threads}, outlet};
  engine::on_threads(threads, outlet.stopped,
                     [&](int thread) { Lister(listing, settings, state, thread).run(); });
}

}  // namespace

ListResult list_kplexes(const Graph& graph, const ListOptions& options,
                        const KplexCallback& on_kplex, Settings settings) {
  Outlet outlet(options, on_kplex);
  SolveOptions shared{.k = options.k,
                      .cutoff_seconds = options.cutoff_seconds,
                      .threads = settings.threads = options.threads,
                      .cancel = options.cancel,
                      .containing = options.containing};
  if (options.on_progress) {
    shared.on_progress = [&](const Progress& progress) {
      outlet.report_progress(progress.seconds);
    };
  }
  SolveState state(graph, shared);
  if (options.min_size < 1) throw InputError("the least size must be at least 1, not 0");
  try {
    if (!find_violation(graph, options.k, state.required())) {
      const std::size_t size =
          std::max({options.min_size, state.required().size(),
                    options.only_largest ? largest_size(graph, shared, options, settings) : 0});
      if (size <= graph.vertex_count())
        list(graph, static_cast<int>(size), settings, outlet, state);
    }
  } catch (const Interrupted&) {
    outlet.interrupt();
  }
  return outlet.result(state.wall_seconds());
}

}  // namespace listing

std::string_view to_string(ListStatus status) {
  constexpr std::array names = {"complete", "limit", "timeout", "cancelled", "stopped"};
  return names.at(static_cast<std::size_t>(status));
}

ListResult list_kplexes(const Graph& graph, const ListOptions& options,
                        const KplexCallback& on_kplex) {
  return listing::list_kplexes(graph, options, on_kplex, {});
}

}  // namespace seesaw
