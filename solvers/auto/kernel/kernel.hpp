#pragma once

#include <string_view>
#include <utility>

#include "solvers/auto/kernel/walk_state.hpp"
#include "solvers/auto/matrix/subproblem.hpp"
#include "solvers/forecast/sampler.hpp"

namespace seesaw::automatic {

/// How a search branches, and which of the dearer rules it applies.
struct Strategy {
  enum class Branching {
    least_support,  ///< In two, on the vertex of the rest with the least support.
    most_excess,    ///< In two, on the candidate with the most excess.
    partition,      ///< On what a cover by parts, then by colour classes, leaves.
    colour,         ///< On what a cover by colour classes leaves.
  };
  std::string_view name;
  Branching branching = Branching::partition;
  /// Every node gets a fresh partition, and the degree and exchange rules.
  bool thorough = false;
  bool budget = false;
  bool multipliers = false;
  /// Weighs its work in a race, in percent. Specialists look better on small samples than they are.
  int handicap = 100;
};

/// The nominal rate of SearchContext::work.
inline constexpr double work_per_second = 1e9;

/// One thread's search: what the kernel needs to know, and how it reports back.
class SearchContext {
 public:
  enum class Order {
    proceed,
    abandon,
    hand_over,
    unwind,  ///< The kernel's own: like hand_over, but it then takes the open nodes up again.
  };

  SearchContext() = default;
  SearchContext(const SearchContext&) = delete;
  SearchContext& operator=(const SearchContext&) = delete;
  virtual ~SearchContext() = default;

  /// A k-plex larger than `to_beat`. Must raise `to_beat` to its size at least.
  virtual void found(std::span<const Vertex> kplex) = 0;
  /// Called when `work` passes `next_poll`. May raise `to_beat`, and set `next_poll` and `order`.
  virtual void poll() = 0;

  void poll_if_due() {
    if (work >= next_poll) [[unlikely]]
      poll();
  }

  Strategy strategy;
  int to_beat = 0;
  Order order = Order::proceed;
  /// After Order::hand_over: the open nodes, deepest first. Together they are all that is left.
  std::vector<Subproblem> handed_over;
  /// Counted from the operations done, about one a nanosecond, alike on every instruction set.
  std::uint64_t work = 0;
  std::uint64_t next_poll = 0;
  std::uint64_t nodes = 0;
  /// A guess at the nodes below the current one. From `large_subtree` on, it gets dearer rules.
  std::uint64_t expected_nodes = 0;
  std::uint64_t large_subtree = 40;
  /// If set, the search enters only the children that it picks, and so proves nothing.
  Sampler* sampler = nullptr;
  /// What the search may put on the stack, in levels times their width in words. A level's frames
  /// take up to 1 KB a word. When it is used up, the search unwinds and goes on from its open
  /// nodes.
  static constexpr int stack_size = 512;
  int stack_left = stack_size;

  /// The kernel's scratch memory, kept between searches.
  struct Packing {
    std::shared_ptr<MissMatrix> matrix = std::make_shared<MissMatrix>();
    Subproblem problem;
  };
  std::vector<std::unique_ptr<Packing>> packings;
  std::size_t packings_in_use = 0;
  std::vector<Vertex> chosen;
  std::vector<int> sort_starts;
  std::vector<int> packing_order;
  std::vector<Word> transposed;
};

/// The context of a search within another, at whose expense it works and with which it stops.
class InnerContext : public SearchContext {
 public:
  explicit InnerContext(SearchContext& outer) : outer_(outer) {
    large_subtree = outer.large_subtree;
    next_poll = work_to_outer_poll();
  }
  ~InnerContext() override { settle_accounts(); }

  /// An inner search cannot be handed over, so that order waits for its end.
  void poll() override {
    settle_accounts();
    outer_.poll();
    next_poll = work + work_to_outer_poll();
    if (outer_.order == Order::abandon) order = Order::abandon;
  }

 private:
  std::uint64_t work_to_outer_poll() const {
    return outer_.next_poll - std::min(outer_.next_poll, outer_.work);
  }
  void settle_accounts() {
    outer_.work += work - std::exchange(settled_work_, work);
    outer_.nodes += nodes - std::exchange(settled_nodes_, nodes);
  }

  SearchContext& outer_;
  std::uint64_t settled_work_ = 0;
  std::uint64_t settled_nodes_ = 0;
};

/// The outcome of deleting a vertex of least degree again and again.
struct MatrixPeeling {
  std::vector<int> order;    ///< The last vertex deleted comes first.
  int kplex_size = 0;        ///< The longest prefix of the order that is a k-plex.
  std::vector<int> degrees;  ///< By position: the neighbours before it.

  int degeneracy() const {
    return degrees.empty() ? 0 : *std::max_element(degrees.begin(), degrees.end());
  }
};

/// One row of a matrix of numbers that has 32 columns.
struct alignas(64) PanelRow {
  static constexpr int width = 32;
  std::array<float, width> at;
};

/// The entry points of the kernel, as compiled for one instruction set. All give the same results.
struct Kernel {
  std::string_view instruction_set;
  /// Reports ever larger solutions until none is left or the context orders otherwise.
  void (*search)(const Subproblem&, SearchContext&);
  /// Goes on with a local search for about so much work, and reports better solutions.
  void (*walk)(const MissMatrix&, int k, Walk&, std::uint64_t work, SearchContext&);
  MatrixPeeling (*peel)(const MissMatrix&, int k, SearchContext&);
  /// Makes `to` the matrix of the vertices `order` of `from`.
  void (*pack)(const MissMatrix& from, const std::vector<int>& order, MissMatrix& to,
               SearchContext&);
  /// For each vertex, the sum modulo 2^16 of the weights of those it misses. 64 entries a word.
  void (*weigh)(const MissMatrix&, const std::uint16_t* weights, std::uint16_t* sums);
  /// Takes leftᵀ × right from `result`, which has a multiple of 4 rows. Only the first `depth` rows
  /// of the two factors count, and the columns of `left` from `first_column` on.
  void (*subtract_product)(const PanelRow* left, int first_column, const PanelRow* right, int depth,
                           std::span<PanelRow> result);
};

/// The kernels that this processor can run, the fastest last.
std::vector<const Kernel*> usable_kernels();

}  // namespace seesaw::automatic
