// RelaxGCB (Algorithm 1) and SeesawUB (Algorithm 4), with their ablations. RelaxGCB is the seesaw
// with nothing on its partition side.

#include "bounds/colour_classes.hpp"
#include "bounds/parts.hpp"
#include "bounds/table.hpp"

namespace seesaw {
namespace {

class Seesaw : public BitParallelBound<Seesaw> {
 public:
  Seesaw(ClassStrength strength, bool uses_parts) : strength_(strength), uses_parts_(uses_parts) {}

  template <int Words>
  void cover(Node::State& node) {
    if constexpr (Words <= 7) {
      if (node.k == 2) return seesaw<Words, 2>(node);
    }
    seesaw<Words, 0>(node);
  }

 private:
  template <int Words, int FixedK>
  [[gnu::flatten, gnu::noinline]] void seesaw(Node::State& node) {
    ColourClasses<Words, FixedK> classes(node, colouring_, strength_);
    PartSelector<Words> parts(node, members_);
    // Parts only shrink, so the search looks at them only while their last best could still win.
    Yield last_part{uses_parts_ ? node.uncovered_count : 0, 1};
    const bool always_select = uses_parts_ && node.goal == BoundGoal::value;
    while (node.open()) {
      const Group<Words>& colour = classes.build();
      const Yield yield{colour.size, colour.cap};
      if (always_select || last_part.richer_than(yield)) {
        last_part = parts.select();
        if (!yield.beats(last_part)) {
          parts.take();
          continue;
        }
      }
      classes.take();
    }
  }

  ClassStrength strength_;
  bool uses_parts_;
  ColouringScratch colouring_;
  std::vector<Vertex> members_;
};

}  // namespace

std::unique_ptr<Bound> make_relax_gcb(ClassStrength strength) {
  return std::make_unique<Seesaw>(strength, false);
}

std::unique_ptr<Bound> make_seesaw(ClassStrength strength) {
  return std::make_unique<Seesaw>(strength, true);
}

}  // namespace seesaw
