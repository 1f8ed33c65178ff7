#include "solvers/listing/listing.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <limits>

#include "solvers/auto/sparse/parallel.hpp"
#include "solvers/listing/lister.hpp"

namespace seesaw {
namespace listing {
namespace {

/// All of the core as one node.
OpenNode whole_node(const RankedCore& core) {
  OpenNode node;
  for (Vertex v = 0; v < core.size(); ++v) node.candidates.push_back({v, core.k() - 1});
  const NodeLists lists(core);
  for (Vertex v = 0; v < core.required_count(); ++v) lists.choose(node, v);
  return node;
}

}  // namespace

void list_core(const RankedCore& core, const Tuning& tuning, Team& team, SolveState& state) {
  if (core.size() == 0) return;
  // Without the two-hop rule each root would have all of the core. A required vertex is then the
  // better start, as its neighbours must supply the k-plex.
  if (core.required_count() > 0 && core.min_size() < 2 * core.k() - 1) {
    team.give(whole_node(core));
  } else {
    team.set_roots(core.first_root(), core.size());
  }
  // Even a small core can hold a long listing, so it always gets its threads.
  constexpr auto endless = std::numeric_limits<std::uint64_t>::max();
  automatic::share_out(0, endless, tuning.shared, [&](automatic::Dealer& /*unused*/) {
    try {
      Lister(core, tuning, team, state).run();
    } catch (const Interrupted&) {
      team.interrupt();
    } catch (...) {
      team.stop(ListStatus::stopped);
      throw;
    }
  });
}

std::vector<Vertex> distinct_vertices(const Graph& graph, std::vector<Vertex> vertices) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  if (!vertices.empty() && vertices.back() >= graph.vertex_count()) {
    throw InputError("no k-plex can contain vertex " + std::to_string(vertices.back()) +
                     ": the graph has " + std::to_string(graph.vertex_count()) + " vertices");
  }
  return vertices;
}

ListResult list_kplexes(const Graph& graph, const ListOptions& options,
                        const KplexCallback& on_kplex, Tuning tuning) {
  const auto start = std::chrono::steady_clock::now();
  Team team(options, on_kplex);
  // A solve's state keeps the clock, for the reductions that are shared with `auto` too.
  SolveOptions timing{.k = options.k,
                      .cutoff_seconds = options.cutoff_seconds,
                      .threads = options.threads,
                      .cancel = options.cancel};
  if (options.on_progress) {
    timing.on_progress = [&](const Progress& progress) { team.report_progress(progress.seconds); };
  }
  check_options(graph, timing);
  if (options.min_size < 1) throw InputError("the least size must be at least 1, not 0");
  const std::vector<Vertex> required = distinct_vertices(graph, options.containing);
  tuning.shared.threads = options.threads;

  SolveState state(graph, timing);
  try {
    if (options.min_size <= graph.vertex_count()) {
      const int min_size = static_cast<int>(std::max(options.min_size, required.size()));
      list_core(RankedCore(graph, min_size, required, tuning.shared, state), tuning, team, state);
    }
  } catch (const Interrupted&) {
    team.interrupt();
  }
  ListResult result = team.result();
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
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
