#pragma once

// What the writers of several formats share.

#include <algorithm>
#include <string>

#include "graph/io/bytes/output.hpp"
#include "seesaw/graph.hpp"

namespace seesaw {

/// Calls visit(u, v) for each edge with u < v, in ascending order.
template <typename Visitor>
void for_each_edge(const Graph& graph, Visitor visit) {
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    const auto list = graph.neighbours(u);
    for (auto v = std::upper_bound(list.begin(), list.end(), u); v != list.end(); ++v) visit(u, *v);
  }
}

/// Each edge as `prefix` and two numbers, the larger first if `lower_triangle`.
inline void write_numbered(Output& out, const Graph& graph, std::string_view prefix,
                           std::uint64_t first, bool lower_triangle = false) {
  for_each_edge(graph, [&](Vertex u, Vertex v) {
    if (lower_triangle) std::swap(u, v);
    out << prefix << first + u << " " << first + v << "\n";
  });
}

/// The line "n m".
inline std::string size_line_of(const Graph& graph) {
  return std::to_string(graph.vertex_count()) + ' ' + std::to_string(graph.edge_count()) + '\n';
}

}  // namespace seesaw
