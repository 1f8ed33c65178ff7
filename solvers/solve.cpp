#include "seesaw/solve.hpp"

#include <algorithm>
#include <stdexcept>

#include "seesaw/verify.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/variants.hpp"

namespace seesaw {

std::string_view to_string(Status status) {
  if (status == Status::optimal) return "optimal";
  return status == Status::timeout ? "timeout" : "cancelled";
}

SolveResult solve(const Graph& graph, const SolveOptions& options) {
  SolveState state(graph, options);
  const Variant variant = resolve_variant(options.variant);
  const std::vector<Vertex>& required = state.required();
  if (!required.empty() && variant.host != "auto") {
    throw InputError("only auto finds a k-plex that contains given vertices, not " + variant.name);
  }
  if (find_violation(graph, options.k, required)) {
    throw InputError("the vertices to contain are not a " + std::to_string(options.k) +
                     "-plex, so none contains them");
  }
  bool interrupted = false;
  try {
    if (variant.host == "auto") {
      engine::Auto(graph, {.threads = options.threads}, state).advance();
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
