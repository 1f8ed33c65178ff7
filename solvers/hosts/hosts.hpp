#pragma once

#include <span>

#include "solvers/hosts/context.hpp"

namespace seesaw {

/// Each is called with a k-plex of size k recorded, on a graph that has more vertices than that.
void run_maplex(HostContext& context);
void run_kplexs(HostContext& context);
void run_disemkp(HostContext& context);
void run_kplex(HostContext& context);

struct Host {
  const char* name;
  void (*run)(HostContext&);
};
std::span<const Host> hosts();

/// Runs a resolved variant other than `auto`. Tests lower `matrix_limit` to reach the sparse
/// search.
void solve_with_host(const Graph& graph, SolveState& state, const Variant& variant,
                     Vertex matrix_limit = most_bit_vertices);

}  // namespace seesaw
