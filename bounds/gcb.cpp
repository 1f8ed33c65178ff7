// The graph colour bound of Maplex (Zhou et al., 2021).

#include "bounds/colour_classes.hpp"
#include "bounds/table.hpp"

namespace seesaw {
namespace {

class Gcb : public BitParallelBound<Gcb> {
 public:
  /// Colours first-fit in the host's order. A k-plex has at most k pairwise non-adjacent vertices.
  template <int Words>
  void cover(Node::State& node) {
    const BitSet<Words>* const rows = node.matrix->rows<Words>();
    const BitSet<Words>& uncovered = node.uncovered<Words>();
    const Vertex* first = node.order.data();
    while (node.open()) {
      while (!uncovered.contains(*first)) ++first;
      Group<Words> colour{};
      Vertex* const list = node.next_list();
      pick_independent_set(rows, first, uncovered, [&](Vertex v) {
        colour.vertices.insert(v);
        list[colour.size++] = v;
      });
      colour.cap = std::min(colour.size, node.k);
      if (node.goal == BoundGoal::branching_set) {
        node.take_within_budget(colour);
      } else {
        node.take_listed(colour);
      }
      ++node.counters.colour_classes;
    }
  }
};

}  // namespace

std::unique_ptr<Bound> make_gcb() { return std::make_unique<Gcb>(); }

}  // namespace seesaw
