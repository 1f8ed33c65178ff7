#pragma once

#include <array>
#include <limits>
#include <random>
#include <vector>

#include "solvers/forecast/sampler.hpp"

namespace seesaw {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct SamplePlan {
  int size = 0;  ///< Only larger k-plexes are sought.
  /// About so many subtrees of each stratum are entered. At least 1; infinity enters them all.
  double width = 1;
  double most_work = infinity;    ///< Ends the sample once this is spent below the roots,
  double enough_work = infinity;  ///< or once the whole search is estimated at this.
};

/// Estimates of the whole search, whose means are the true figures if the sample is complete and
/// found no larger k-plex. Ending it early only lowers them.
struct Sample {
  double nodes = 0;
  double work = 0;
  bool complete = false;
  double spent = 0;              ///< The work that the sample itself took,
  double spent_below_roots = 0;  ///< and the part of it that grows with the width.
};

/// Stratified sampling of a tree (Knuth 1975, Chen 1992), depth first. Subtrees of one depth and
/// about one size are a stratum. A subtree is entered with a probability p, and everything in it
/// counts its parent's weight over p, which makes the totals unbiased for any p > 0.
class StratifiedSampler final : public Sampler {
 public:
  StratifiedSampler(const PreparedSearch& search, std::uint64_t seed)
      : search_(search), random_(seed) {}

  Sample draw(const SamplePlan& plan);

  bool enter(int size) override;
  void leave() override;
  void leave_root() override;
  double typical_subtree() const override;

 private:
  static constexpr int classes_per_octave = 4;
  static constexpr int size_classes = 14 * classes_per_octave;

  struct Stratum {
    double expected = 0;  ///< The number of its subtrees, by the sample before.
    double offered = 0;   ///< The same so far in this one.
    double credit = 0;    ///< Grows by each p; the subtree that takes it to 1 is entered.
    double left = 0;      ///< The subtrees left so far, and their nodes, both weighted.
    double nodes = 0;
  };
  struct Open {
    double weight;
    double nodes_before;
    int size_class;
  };
  struct SampleEnded {};

  static int size_class(int size);
  double weight() const { return path_.empty() ? 1 : path_.back().weight; }
  void book_effort();

  const PreparedSearch& search_;
  std::mt19937_64 random_;
  SamplePlan plan_;
  Sample sample_;
  std::vector<std::array<Stratum, size_classes>> strata_;  ///< By depth.
  std::vector<Open> path_;
  int latest_class_ = 0;
  std::uint64_t booked_nodes_ = 0;
  std::uint64_t booked_work_ = 0;
};

}  // namespace seesaw
