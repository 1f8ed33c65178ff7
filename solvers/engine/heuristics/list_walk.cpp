#include "solvers/engine/heuristics/list_walk.hpp"

#include <algorithm>
#include <limits>
#include <random>

#include "solvers/engine/heuristics/climb.hpp"

namespace seesaw::engine {
namespace {

/// A set of vertices that adds, removes and draws in constant time.
class VertexBag {
 public:
  explicit VertexBag(Vertex count) : places_(count) {}

  bool has(Vertex v) const { return places_[v] != 0; }
  std::span<const Vertex> all() const { return vertices_; }
  int size() const { return static_cast<int>(vertices_.size()); }
  void add(Vertex v) {
    vertices_.push_back(v);
    places_[v] = size();
  }
  void remove(Vertex v) {
    vertices_[places_[v] - 1] = vertices_.back();
    places_[vertices_.back()] = places_[v];
    places_[v] = 0;
    vertices_.pop_back();
  }

 private:
  std::vector<Vertex> vertices_;
  std::vector<int> places_;
};

/// Tabu search over sets of a fixed size. A member *lacks* the neighbours by which it falls short
/// of size - k, and each swap aims to lower the total lack. At none, the set is a k-plex.
class ListWalker {
 public:
  ListWalker(const Graph& graph, const CoreOrder& order, std::span<const Vertex> pinned,
             std::uint64_t seed, Meter& meter)
      : graph_(graph),
        order_(order),
        pinned_(pinned),
        meter_(meter),
        random_(seed + 1),
        counts_(graph.vertex_count()),
        members_(graph.vertex_count()),
        lacking_(graph.vertex_count()) {}

  std::span<const Vertex> members() const { return members_.all(); }

  /// Leaves only the pinned vertices in the set, or returns false if the core of this degree lacks
  /// one. That core must have `size` vertices, and no others are used.
  bool restart(int size, int degree) {
    while (members_.size() > 0) remove(members().back());
    const std::span<const Vertex> core = order_.core(degree);
    const std::span<const Vertex> before = order_.core(degree_);
    for (std::size_t i = core.size(); i < before.size(); ++i) counts_[before[i]].tabu_until = never;
    for (std::size_t i = before.size(); i < core.size(); ++i) counts_[core[i]].tabu_until = 0;
    size_ = size;
    degree_ = degree;
    step_ += longest_tabu;
    start_with(pinned_);
    return members_.size() == std::ssize(pinned_);
  }

  void start_with(std::span<const Vertex> vertices) {
    for (const Vertex v : vertices) {
      if (members_.size() < size_ && is_free(v) && !members_.has(v)) add(v);
    }
  }

  /// Fills the set greedily. If `apart`, it starts afresh elsewhere whenever no member lacks.
  void fill(bool apart) {
    while (members_.size() < size_) {
      const bool leaves = apart && total_lack_ == 0 && size_ - members_.size() > degree_;
      add(leaves || members_.size() == 0 ? any_outsider() : best_outsider());
    }
  }

  /// Swaps until nothing lacks, which returns true, or `patience` swaps bring no new low.
  bool repair(int patience) {
    std::int64_t lowest = total_lack_;
    for (int idle = 0; total_lack_ > 0 && idle < patience; ++idle) {
      if (meter_.exhausted()) break;
      ++step_;
      const Vertex in = best_outsider();
      add(in);
      counts_[in].tabu_until = step_ + 1 + random_() % (longest_tabu / 4);
      const Vertex out = worst_member(in);
      remove(out);
      counts_[out].tabu_until = step_ + 3 + random_() % (longest_tabu - 3);
      if (total_lack_ < lowest) {
        lowest = total_lack_;
        idle = 0;
      }
    }
    return total_lack_ == 0;
  }

 private:
  static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();
  static constexpr std::uint64_t longest_tabu = 12;

  /// A vertex's neighbours among the members: all, those that lack, and those with none to spare.
  struct Counts {
    int links = 0;
    int lacking = 0;
    int tight = 0;
    std::uint64_t tabu_until = 0;
  };

  /// Keeps the vertex with the highest score, and breaks ties at random.
  struct Choice {
    void offer(Vertex v, int value, std::minstd_rand& random) {
      if (ties > 0 && value < score) return;
      ties = ties > 0 && value == score ? ties + 1 : 1;
      score = value;
      if (ties == 1 || random() % ties == 0) vertex = v;
    }
    Vertex vertex = 0;
    int score = 0;
    unsigned ties = 0;
  };

  int lack(Vertex v) const { return std::max(0, degree_ - counts_[v].links); }
  bool is_free(Vertex v) const { return counts_[v].tabu_until <= step_; }
  Vertex any_of(std::span<const Vertex> vertices) { return vertices[random_() % vertices.size()]; }

  /// Counts v, or with -1 stops counting it, in its neighbours' `field`.
  void spread(Vertex v, int Counts::*field, int change) {
    for (const Vertex u : graph_.neighbours(v)) counts_[u].*field += change;
    meter_.work += 10 + graph_.degree(v);
  }
  void count_lacking(Vertex v, int change) {
    change > 0 ? lacking_.add(v) : lacking_.remove(v);
    spread(v, &Counts::lacking, change);
  }

  void add(Vertex v) { move(v, 1); }
  void remove(Vertex v) { move(v, -1); }
  void move(Vertex v, int change) {
    change > 0 ? members_.add(v) : members_.remove(v);
    total_lack_ += change * lack(v);
    if (counts_[v].links < degree_) count_lacking(v, change);
    if (counts_[v].links <= degree_) spread(v, &Counts::tight, change);
    for (const Vertex u : graph_.neighbours(v)) {
      const int without = change > 0 ? counts_[u].links++ : --counts_[u].links;
      if (!members_.has(u)) continue;
      if (without < degree_) total_lack_ -= change;
      if (without == degree_ - 1) count_lacking(u, -change);
      if (without == degree_) spread(u, &Counts::tight, -change);
    }
    meter_.spend(30 + 2 * graph_.degree(v));
  }

  /// The best neighbour of a random member, of one that lacks if there is any.
  Vertex best_outsider() {
    constexpr int attempts = 8;
    Choice choice;
    for (int i = 0; i < attempts && choice.ties == 0; ++i) {
      const Vertex member =
          any_of(total_lack_ > 0 && i < attempts / 2 ? lacking_.all() : members());
      for (const Vertex u : graph_.neighbours(member)) {
        if (is_free(u) && !members_.has(u)) choice.offer(u, counts_[u].lacking - lack(u), random_);
      }
      meter_.work += 20 + 2 * graph_.degree(member);
    }
    return choice.ties > 0 ? choice.vertex : any_outsider();
  }

  Vertex any_outsider() {
    const std::span<const Vertex> core = order_.core(degree_);
    std::size_t place = random_() % core.size();
    for (; members_.has(core[place]); place = (place + 1) % core.size()) ++meter_.work;
    return core[place];
  }

  /// Of a large set, only some are looked at.
  Vertex worst_member(Vertex newest) {
    constexpr int looked_at = 64;
    Choice choice;
    const auto consider = [&](Vertex v) {
      if (is_free(v) && !std::ranges::binary_search(pinned_, v))
        choice.offer(v, lack(v) - counts_[v].tight, random_);
    };
    if (members_.size() <= 2 * looked_at) {
      for (const Vertex v : members()) consider(v);
    } else {
      for (int i = 0; i < looked_at; ++i)
        consider(any_of(i % 2 == 0 && total_lack_ > 0 ? lacking_.all() : members()));
    }
    meter_.work += 4 * std::min(members_.size(), 2 * looked_at);
    return choice.ties > 0 ? choice.vertex : pinned_.empty() ? any_of(members()) : newest;
  }

  const Graph& graph_;
  const CoreOrder& order_;
  std::span<const Vertex> pinned_;  ///< Members that never leave. Ascending.
  Meter& meter_;
  std::minstd_rand random_;
  int size_ = 0;
  int degree_ = 0;
  std::int64_t total_lack_ = 0;
  std::uint64_t step_ = 0;
  std::vector<Counts> counts_;
  VertexBag members_;
  VertexBag lacking_;
};

}  // namespace

void walk_lists(const Core& whole, std::uint64_t work, Meter& meter, std::uint64_t seed) {
  constexpr int patience = 100;
  SolveState& state = meter.state;
  const InducedGraph& graph = whole.graph;
  const std::vector<Vertex> pinned = graph.find(state.required());
  if (pinned.size() < state.required().size()) return;
  ListWalker walker(graph, whole.order, pinned, seed, meter);
  const auto reaches = [&](int size) {
    const std::span<const Vertex> core = whole.order.core(size - state.k());
    if (std::ssize(core) < size) return false;
    const Allowance allowance(meter, work);
    // The starts are the best k-plex, then the densest vertices, then random ones.
    for (int start = 0; !meter.exhausted(); ++start) {
      if (!walker.restart(size, size - state.k())) break;
      if (start == 0) walker.start_with(graph.find(state.best()));
      if (start == 1) walker.start_with(core.first(size));
      walker.fill(start >= 2 && start % 2 == 0);
      // A swap needs a vertex outside.
      if (walker.repair(std::ssize(core) > size ? patience : 0)) {
        state.offer(graph.names_of(walker.members()));
        return true;
      }
    }
    return false;
  };
  climb_sizes(state, state.upper_bound(), reaches);
}

}  // namespace seesaw::engine
