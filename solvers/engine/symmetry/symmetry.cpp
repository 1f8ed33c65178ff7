#include "solvers/engine/symmetry/symmetry.hpp"

#include <algorithm>
#include <numeric>

// Individualisation and refinement, as in nauty, but stopping at a work limit and content with a
// subgroup. Colours are hashes: a collision can only hide a symmetry, because of the final check.

namespace seesaw::engine {
namespace {

std::uint64_t scramble(std::uint64_t value) {
  value = (value + 1) * 0x9E3779B97F4A7C15;
  return (value ^ value >> 32) * 0xD6E8FEB86659FD93 >> 1;
}

/// A colour for each live vertex, such that automorphisms that fix the vertices singled out so
/// far keep colours.
struct Colouring {
  std::vector<std::uint64_t> colours;
  std::vector<int> cell_sizes;  ///< How many share each vertex's colour.
  int cells = 0;
  std::uint64_t fingerprint = 0;
};

class OrbitFinder {
 public:
  OrbitFinder(const Subproblem& problem, const Kernel& kernel, Meter& meter)
      : problem_(problem), kernel_(kernel), meter_(meter) {
    for (int v = 0; v < problem.matrix->size(); ++v) {
      if (problem.is_candidate(v) || problem.is_member(v)) live_.push_back(v);
    }
    size_ = static_cast<int>(live_.size());
    kernel.pack(*problem.matrix, live_, matrix_, meter);
    weights_.resize(64 * matrix_.words());
    sums_.resize(weights_.size());
    table_.resize(std::bit_ceil(2 * live_.size() + 1));
  }

  std::vector<int> find() {
    Colouring start;
    for (const int v : live_) start.colours.push_back(scramble(kind(v)));
    refine(start);
    if (4 * start.cells > 3 * size_) return {};
    const int first = most_promising(start);
    if (first < 0 || !descend(start, first)) return {};

    leaders_.resize(size_);
    std::iota(leaders_.begin(), leaders_.end(), 0);
    int failures = 0;
    for (int v = size_ - 1; v >= 0 && failures < 3 && !exhausted(); --v) {
      if (start.colours[v] != start.colours[first] || leader(v) == leader(first)) continue;
      dead_ends_left_ = size_;
      if (!match(start, v, 0)) ++failures;
    }
    std::vector<int> orbit;
    for (int v = 0; v < size_; ++v) {
      if (leader(v) == leader(first)) orbit.push_back(live_[v]);
    }
    if (orbit.size() < 2) orbit.clear();
    return orbit;
  }

 private:
  struct Step {
    std::uint64_t fingerprint;
    std::uint64_t next_colour;  ///< Of the vertex singled out next.
  };
  struct Slot {
    std::uint64_t colour;
    int count;
  };

  int kind(int v) const { return 2 * problem_.room[v] + (problem_.is_member(v) ? 1 : 0); }
  bool exhausted() const { return rounds_left_ <= 0; }

  /// Dropping a large orbit of roomy vertices gains most, and choosing one with excess decides
  /// most.
  int most_promising(const Colouring& colouring) {
    std::fill(weights_.begin(), weights_.end(), 0);
    for (int v = 0; v < size_; ++v) weights_[v] = problem_.is_candidate(live_[v]) ? 1 : 0;
    kernel_.weigh(matrix_, weights_.data(), sums_.data());
    int best = -1;
    std::pair best_score(-1, 0.0);
    for (int v = 0; v < size_; ++v) {
      if (weights_[v] == 0 || colouring.cell_sizes[v] < 2) continue;
      const double excess = sums_[v] - problem_.room[live_[v]];
      const std::pair score(problem_.room[live_[v]], colouring.cell_sizes[v] * excess * excess);
      if (score <= best_score) continue;
      best = v;
      best_score = score;
    }
    return best;
  }

  /// Splits cells by the colours that their vertices miss, until none splits.
  void refine(Colouring& colouring) {
    std::vector<std::uint64_t>& colours = colouring.colours;
    std::vector<int>& slots = colouring.cell_sizes;
    slots.resize(size_);
    for (int before = -1; colouring.cells > before && colouring.cells < size_;) {
      before = colouring.cells;
      --rounds_left_;
      for (int v = 0; v < size_; ++v) weights_[v] = static_cast<std::uint16_t>(colours[v] >> 40);
      kernel_.weigh(matrix_, weights_.data(), sums_.data());
      std::fill(table_.begin(), table_.end(), Slot{0, 0});
      colouring.cells = 0;
      colouring.fingerprint = 0;
      for (int v = 0; v < size_; ++v) {
        const std::uint64_t colour = colours[v] = scramble(colours[v] + sums_[v]);
        std::size_t slot = colour >> 20 & (table_.size() - 1);
        while (table_[slot].count > 0 && table_[slot].colour != colour) {
          slot = (slot + 1) & (table_.size() - 1);
        }
        table_[slot].colour = colour;
        colouring.cells += table_[slot].count++ == 0 ? 1 : 0;
        colouring.fingerprint += colour;
        slots[v] = static_cast<int>(slot);
      }
      for (int& slot : slots) slot = table_[slot].count;
      meter_.spend(size_ * (6 + matrix_.words() / 2));
    }
  }

  Colouring single_out(Colouring colouring, int v) {
    colouring.colours[v] = scramble(~colouring.colours[v]);
    refine(colouring);
    return colouring;
  }

  /// Singles out vertices, starting with v, until all differ. Other paths must match this one.
  bool descend(Colouring colouring, int v) {
    do {
      if (exhausted()) return false;
      colouring = single_out(std::move(colouring), v);
      const std::vector<int>& sizes = colouring.cell_sizes;
      v = static_cast<int>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin());
      path_.push_back({colouring.fingerprint, colouring.colours[v]});
    } while (colouring.cells < size_);
    reference_order_ = by_colour(colouring);
    kernel_.pack(matrix_, reference_order_, reference_, meter_);
    return true;
  }

  /// Looks for an automorphism that maps the path's vertex at `depth` to v. Choosing at random
  /// makes a few of them generate most of the group.
  bool match(const Colouring& parent, int v, std::size_t depth) {
    const Colouring colouring = single_out(parent, v);
    if (colouring.fingerprint == path_[depth].fingerprint) {
      if (depth + 1 == path_.size()) return join_if_automorphism(by_colour(colouring));
      const int offset = static_cast<int>(random_() % size_);
      for (int i = 0; i < size_ && dead_ends_left_ > 0 && !exhausted(); ++i) {
        const int next = (offset + i) % size_;
        if (colouring.colours[next] != path_[depth].next_colour) continue;
        if (match(colouring, next, depth + 1)) return true;
      }
    }
    --dead_ends_left_;
    return false;
  }

  std::vector<int> by_colour(const Colouring& colouring) {
    std::vector<int> order(size_);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](int u, int v) { return colouring.colours[u] < colouring.colours[v]; });
    meter_.work += 25 * size_;
    return order;
  }

  bool join_if_automorphism(const std::vector<int>& order) {
    kernel_.pack(matrix_, order, image_, meter_);
    for (int w = 0; w < image_.words(); ++w) {
      if (!std::equal(image_.plane(w), image_.plane(w) + size_, reference_.plane(w))) return false;
    }
    for (int i = 0; i < size_; ++i) {
      if (kind(live_[order[i]]) != kind(live_[reference_order_[i]])) return false;
    }
    for (int i = 0; i < size_; ++i) {
      const int target = leader(reference_order_[i]);
      leaders_[leader(order[i])] = target;
    }
    return true;
  }

  int leader(int v) {
    while (leaders_[v] != v) v = leaders_[v] = leaders_[leaders_[v]];
    return v;
  }

  const Subproblem& problem_;
  const Kernel& kernel_;
  Meter& meter_;
  int rounds_left_ = 600;
  std::vector<int> live_;
  int size_ = 0;
  MissMatrix matrix_;  ///< Of the live vertices alone. Their positions number all below.
  MissMatrix reference_;
  MissMatrix image_;
  std::vector<int> reference_order_;
  std::vector<Step> path_;
  std::vector<int> leaders_;
  std::vector<std::uint16_t> weights_;
  std::vector<std::uint16_t> sums_;
  std::vector<Slot> table_;
  int dead_ends_left_ = 0;
  std::minstd_rand random_;
};

}  // namespace

std::vector<int> find_orbit(const Subproblem& problem, const Kernel& kernel, Meter& meter) {
  return OrbitFinder(problem, kernel, meter).find();
}

}  // namespace seesaw::engine
