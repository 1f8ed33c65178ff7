#include "seesaw/solve.hpp"

#include <algorithm>
#include <stdexcept>

#include "seesaw/verify.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/hosts/hosts.hpp"
#include "solvers/variants.hpp"
#include "solvers/verified.hpp"

namespace seesaw {

std::string_view to_string(Status status) {
  if (status == Status::optimal) return "optimal";
  return status == Status::timeout ? "timeout" : "cancelled";
}

void check_required(const Graph& graph, const SolveOptions& options, const SolveState& state) {
  if (find_violation(graph, options.k, state.required())) {
    throw InputError("the vertices to contain are not a " + std::to_string(options.k) +
                     "-plex, so none contains them");
  }
}

SolveResult verified_result(const Graph& graph, const SolveOptions& options, SolveState& state,
                            const std::string& variant, bool interrupted) {
  SolveResult result = state.finish(interrupted);
  if (const auto violation = find_violation(graph, options.k, result.vertices)) {
    throw std::logic_error("variant '" + variant + "' returned a set that is not a " +
                           std::to_string(options.k) + "-plex, because of vertex " +
                           std::to_string(violation->vertex));
  }
  if (!std::ranges::includes(result.vertices, state.required())) {
    throw std::logic_error("auto returned a k-plex that lacks a vertex which it was to contain");
  }
  return result;
}

SolveResult solve(const Graph& graph, const SolveOptions& options) {
  SolveState state(graph, options);
  const Variant variant = resolve_variant(options.variant);
  if (!state.required().empty() && variant.host != "auto") {
    throw InputError("only auto finds a k-plex that contains given vertices, not " + variant.name);
  }
  check_required(graph, options, state);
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
  return verified_result(graph, options, state, variant.name, interrupted);
}

}  // namespace seesaw
