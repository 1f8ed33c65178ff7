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

struct HostSettings {
  Survey survey{};                          ///< If set, it takes the place of the search.
  Vertex matrix_limit = most_bit_vertices;  ///< Tests lower it to reach the sparse search.
};

/// Runs a resolved variant other than `auto`.
void solve_with_host(const Graph& graph, SolveState& state, const Variant& variant,
                     const HostSettings& settings = {});

}  // namespace seesaw
