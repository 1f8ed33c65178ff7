#include "seesaw/verify.hpp"

#include <algorithm>
#include <vector>

namespace seesaw {

std::optional<Violation> find_violation(const Graph& graph, int k,
                                        std::span<const Vertex> vertices) {
  std::vector<bool> member(graph.vertex_count());
  for (const Vertex v : vertices) {
    if (v >= graph.vertex_count()) return Violation{Violation::Kind::out_of_range, v};
    if (member[v]) return Violation{Violation::Kind::repeated, v};
    member[v] = true;
  }
  for (const Vertex v : vertices) {
    const auto list = graph.neighbours(v);
    const auto inside =
        std::count_if(list.begin(), list.end(), [&](Vertex u) { return u != v && member[u]; });
    const std::int64_t missing = std::ssize(vertices) - inside;
    if (missing > k) {
      return Violation{Violation::Kind::too_many_non_neighbours, v,
                       static_cast<std::size_t>(missing)};
    }
  }
  return std::nullopt;
}

}  // namespace seesaw
