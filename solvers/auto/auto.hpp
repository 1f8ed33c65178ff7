#pragma once

#include <string_view>

#include "solvers/forecast/sampler.hpp"
#include "solvers/solve_state.hpp"

namespace seesaw {

namespace automatic {
struct Settings;
}

/// The `auto` variant. `threads` is 0 for all cores.
void solve_auto(const Graph& graph, SolveState& state, int threads);
void solve_auto(const Graph& graph, SolveState& state, const automatic::Settings& settings);

/// Hands its search to `survey`, unless heuristics and reductions leave none.
void survey_auto(const Graph& graph, SolveState& state, const Survey& survey);

/// The name of the instruction set that `auto` uses on this processor.
std::string_view instruction_set();

}  // namespace seesaw
