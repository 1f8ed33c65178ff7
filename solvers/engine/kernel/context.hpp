#pragma once

#include <functional>

#include "solvers/engine/kernel/strategies.hpp"
#include "solvers/engine/matrix/subproblem.hpp"
#include "solvers/engine/sampling/sampler.hpp"
#include "solvers/engine/state/incumbent.hpp"

namespace seesaw::engine {

/// The kernel's memory, kept between searches.
struct Scratch {
  struct Packing {
    std::shared_ptr<MissMatrix> matrix = std::make_shared<MissMatrix>();
    Subproblem problem;
  };
  std::vector<std::unique_ptr<Packing>> packings;
  std::size_t packings_in_use = 0;
  std::vector<Vertex> chosen;
  std::vector<int> sort_starts;
  std::vector<int> packing_order;
  /// For each width, the first `words` planes of a matrix as nibbles.hpp holds them.
  struct NibbleCopy {
    std::unique_ptr<CacheLine[]> lines;
    int words = 0;
  };
  std::array<NibbleCopy, 6> nibbles;
};

/// What the kernel searches with. A search is abandoned when the meter is exhausted, unless there
/// is a `should_pause`, which then says when it is to stop and hand over its open nodes.
struct SearchContext {
  enum class Order {
    proceed,
    abandon,
    hand_over,
    unwind,  ///< The kernel's own: like hand_over, but it then takes the open nodes up again.
  };

  void found(std::span<const Vertex> kplex) {
    incumbent.found(kplex);
    next_poll = 0;
  }
  void poll_if_due() {
    if (meter.work >= next_poll) [[unlikely]]
      poll();
  }
  /// Checks in, and brings `incumbent` and `order` up to date.
  void poll();

  Meter& meter;
  Incumbent incumbent;
  std::uint64_t moment = work_in_a_moment;  ///< The most work between two polls.
  Strategy strategy = strategies.front();
  std::function<bool()> should_pause{};
  /// If set, the search enters only the children that it picks, and so proves nothing.
  Sampler* sampler = nullptr;

  Order order = Order::proceed;
  /// After Order::hand_over: the open nodes, deepest first. Together they are all that is left.
  std::vector<Subproblem> handed_over{};
  std::uint64_t next_poll = 0;
  /// A guess at the nodes below the current one. From `large_subtree` on, which is about 80 at the
  /// usual moment, it gets dearer rules.
  std::uint64_t expected_nodes = 0;
  std::uint64_t large_subtree = 4 + moment / 1300;
  /// What the search may put on the stack, in levels times their width in words. A level's frames
  /// take up to 1 KB a word. When it is used up, the search unwinds.
  static constexpr int stack_size = 512;
  int stack_left = stack_size;
  Scratch scratch{};
};

}  // namespace seesaw::engine
