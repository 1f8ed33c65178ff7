#pragma once

#include <string_view>

#include "solvers/run.hpp"

namespace seesaw {

namespace automatic {
struct Settings;
}

/// The `auto` variant. `threads` is 0 for all cores.
void solve_auto(const Graph& graph, Run& run, int threads);
void solve_auto(const Graph& graph, Run& run, const automatic::Settings& settings);

/// The name of the instruction set that `auto` uses on this processor.
std::string_view instruction_set();

}  // namespace seesaw
