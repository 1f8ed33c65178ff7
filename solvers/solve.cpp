#include "seesaw/solve.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "seesaw/verify.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/listing/containing.hpp"
#include "solvers/solve_state.hpp"
#include "solvers/variants.hpp"

namespace seesaw {

void check_options(const Graph& graph, const SolveOptions& options) {
  if (options.k < 1) throw InputError("k must be at least 1, not " + std::to_string(options.k));
  if (options.cutoff_seconds && !(*options.cutoff_seconds >= 0)) {
    throw InputError("the cutoff must be a number of seconds, at least 0");
  }
  if (options.threads < 0) {
    throw InputError("threads must be at least 1, or 0 for all cores, not " +
                     std::to_string(options.threads));
  }
  // Sizes are ints, and the rules add up to four of them.
  constexpr Vertex most_vertices = std::numeric_limits<int>::max() / 4;
  if (graph.vertex_count() > most_vertices) {
    throw InputError("the graph has " + std::to_string(graph.vertex_count()) +
                     " vertices; the solvers take at most " + std::to_string(most_vertices));
  }
}

std::string_view to_string(Status status) {
  if (status == Status::optimal) return "optimal";
  return status == Status::timeout ? "timeout" : "cancelled";
}

SolveResult solve(const Graph& graph, const SolveOptions& options) {
  check_options(graph, options);
  const Variant variant = resolve_variant(options.variant);
  const std::vector<Vertex> required = listing::distinct_vertices(graph, options.containing);
  if (!required.empty() && variant.host != "auto") {
    throw InputError("only auto finds a k-plex that contains given vertices, not " + variant.name);
  }
  if (find_violation(graph, options.k, required)) {
    throw InputError("the vertices to contain are not a " + std::to_string(options.k) +
                     "-plex, so none contains them");
  }
  SolveState state(graph, options);
  bool interrupted = false;
  try {
    if (!required.empty()) {
      listing::solve_containing(graph, required, {{.threads = options.threads}}, state);
    } else if (variant.host == "auto") {
      solve_auto(graph, state, options.threads);
    } else {
      solve_with_host(graph, state, variant);
    }
  } catch (const Interrupted&) {
    interrupted = true;
  }
  if (variant.host == "auto") state.count("work", state.work());
  SolveResult result = state.finish(interrupted);
  if (const auto violation = find_violation(graph, options.k, result.vertices)) {
    throw std::logic_error("variant '" + variant.name + "' returned a set that is not a " +
                           std::to_string(options.k) + "-plex, because of vertex " +
                           std::to_string(violation->vertex));
  }
  if (!std::includes(result.vertices.begin(), result.vertices.end(), required.begin(),
                     required.end())) {
    throw std::logic_error("auto returned a k-plex that lacks a vertex which it was to contain");
  }
  return result;
}

}  // namespace seesaw
