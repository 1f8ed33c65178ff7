#include "solvers/hosts/node_view.hpp"

#include <algorithm>

namespace seesaw {

[[gnu::noinline]] NodeView::NodeView(HostContext& context, SolutionBase& solution,
                                     std::span<const BitWord> candidate_set)
    : context_(context),
      solution_(solution),
      matrix_(solution.subgraph().matrix),
      set_(candidate_set),
      list_(matrix_.vertex_count()),
      degrees_(matrix_.vertex_count()) {}

[[gnu::noinline]] NodeView::~NodeView() = default;

void NodeView::record_peeled() {
  std::vector<Vertex> rest = solution_.members_and(candidates());
  std::vector<int> degrees(rest.size());
  std::transform(rest.begin(), rest.end(), degrees.begin(), [&](Vertex v) { return degree(v); });
  auto least = std::min_element(degrees.begin(), degrees.end()) - degrees.begin();
  for (auto size = static_cast<int>(rest.size()); size > context_.lower_bound;) {
    if (degrees[least] + context_.k >= size)
      return context_.record(rest, solution_.subgraph().names);
    const BitWord* const row = matrix_.row(rest[least]);
    rest.erase(rest.begin() + least);
    degrees.erase(degrees.begin() + least);
    --size;
    // Ties go to the sparse end, which is the last.
    int lowest = most_bit_vertices * most_bit_vertices;
    for (int i = 0; i < size; ++i) {
      degrees[i] -= static_cast<int>(row[rest[i] / 64] >> (rest[i] % 64) & 1);
      lowest = std::min<int>(lowest, degrees[i] * most_bit_vertices + (size - 1 - i));
    }
    least = size - 1 - lowest % most_bit_vertices;
    context_.meter.spend(size);
  }
}

}  // namespace seesaw
