// The partition bound of KpLeX (Jiang et al., 2021), and DisePUB (Jiang et al., 2023).

#include "bounds/parts.hpp"
#include "bounds/table.hpp"

namespace seesaw {
namespace {

/// Takes the members' parts in a fixed order, until one does not fit.
template <int Words>
void cover_in_order(Node::State& node) {
  const auto visit_where = [&](auto wanted) {
    for (const Vertex member : node.members) {
      if (!wanted(node.slack[member])) continue;
      const Group<Words> part = part_of<Words>(node, member);
      if (part.size > 0) take_part(node, part);
      if (!node.open()) return;
    }
  };
  if (!node.parts_by_slack) return visit_where([](int slack) { return slack > 0; });
  for (int level = 1; level < node.k && node.open();) {
    int next_level = node.k;
    visit_where([&](int slack) {
      next_level = std::min(next_level, slack > level ? slack : node.k);
      return slack == level;
    });
    level = next_level;
  }
}

enum class PartOrder { fixed, best_first, best_first_when_deep };

class Partition : public BitParallelBound<Partition> {
 public:
  explicit Partition(PartOrder order) : order_(order) {}

  template <int Words>
  void cover(Node::State& node) {
    constexpr std::size_t deep = 5;
    const bool shallow = node.members.size() < deep || node.limit() < node.k;
    if (order_ == PartOrder::fixed || (order_ == PartOrder::best_first_when_deep && shallow)) {
      return cover_in_order<Words>(node);
    }
    PartSelector<Words> parts(node, members_);
    while (node.open() && parts.select().size > 0) parts.take();
  }

 private:
  PartOrder order_;
  std::vector<Vertex> members_;
};

}  // namespace

std::unique_ptr<Bound> make_partition_bound() {
  return std::make_unique<Partition>(PartOrder::fixed);
}

std::unique_ptr<Bound> make_dise_pub() {
  return std::make_unique<Partition>(PartOrder::best_first);
}

std::unique_ptr<Bound> make_dise_hybrid() {
  return std::make_unique<Partition>(PartOrder::best_first_when_deep);
}

}  // namespace seesaw
