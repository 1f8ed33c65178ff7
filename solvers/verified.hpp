#pragma once

#include "solvers/engine/state/solve_state.hpp"

namespace seesaw {

/// Throws InputError unless the vertices that the state requires are a k-plex.
void check_required(const Graph& graph, const SolveOptions& options, const SolveState& state);

/// Ends the solve, and checks its k-plex against the graph.
SolveResult verified_result(const Graph& graph, const SolveOptions& options, SolveState& state,
                            const std::string& variant, bool interrupted);

}  // namespace seesaw
