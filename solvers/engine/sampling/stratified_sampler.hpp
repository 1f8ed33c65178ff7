#pragma once

#include <limits>
#include <optional>
#include <random>
#include <vector>

#include "seesaw/forecast.hpp"
#include "solvers/engine/sampling/sampler.hpp"

namespace seesaw {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

struct SamplePlan {
  int size = 0;  ///< Only larger k-plexes are sought.
  /// About so many subtrees of each depth are entered. Infinity enters them all. Zero estimates
  /// nothing, but counts the roots, so that later samples choose evenly among them.
  double width = 1;
  /// Enters everything for this much work, and from then on halves the width at this interval.
  double exact_work = 0;
  double work_per_halving = infinity;
  double most_work = infinity;  ///< Ends the sample once this is spent below the roots,
  double enough_work = 1e200;   ///< or once the whole search is estimated at this.
  bool least_value = false;     ///< The sample need not be complete, and does not count as such.
  /// Each time its estimate has grown by the second, the sample gives way to a *spell* of the real
  /// search, which takes the first and is timed. It then estimates too little.
  double work_of_a_spell = 0;
  double work_between_spells = infinity;
};

/// Estimates of the whole search, whose means are the true figures if the sample is complete and
/// found no larger k-plex. Ending it early only lowers them.
struct TreeSample {
  double nodes = 0;
  double work = 0;
  bool complete = false;
  std::uint64_t skipped = 0;
  double spent = 0;              ///< The work that the sample itself took,
  double spent_below_roots = 0;  ///< and the part of it that grows with the width.
  double spell_work = 0;         ///< Of all its spells, which count in none of the above.
  double spell_seconds = 0;

  /// Whether it skipped nothing.
  bool exhaustive() const { return complete && skipped == 0; }
};

/// A mean of samples, whose variances are taken to fall as their widths grow.
class WeightedMean {
 public:
  void add(double value, double width) { terms_.push_back({value, width}); }
  std::size_t count() const { return terms_.size(); }
  double value() const { return estimate(1).value; }
  /// The range is three standard errors, as a factor, and never less than `least_factor`.
  Estimate estimate(double least_factor) const;

 private:
  struct Term {
    double value, width;
  };
  std::vector<Term> terms_;
};

/// Samples a tree depth first (Knuth 1975, Purdom 1978), with each depth a stratum (Chen 1992).
/// A subtree is entered with a probability p, and its nodes then weigh as much as their parent over
/// p, which makes the totals unbiased for any p > 0.
class StratifiedSampler final : public Sampler {
 public:
  StratifiedSampler(const PreparedSearch& search, std::uint64_t seed)
      : search_(search), random_(seed) {}

  TreeSample draw(const SamplePlan& plan);

  /// Samples widen by at most `fastest` each, until one takes `aim` below the roots.
  struct Widening {
    double aim;
    double fastest;
  };
  /// Draws samples for as long as `use` returns true. It may change the plan.
  void draw_ever_wider(SamplePlan& plan, Widening widening,
                       const std::function<bool(const TreeSample&)>& use);

  bool enter(int size) override;
  void leave() override;
  void leave_root() override;
  std::uint64_t typical_subtree() const override;
  bool wants_only_a_least_value() const override { return plan_.least_value; }

 private:
  /// Amounts are masses: a guess at a subtree's size, times its weight.
  struct Stratum {
    double expected = 0;  ///< Of all its subtrees, by the sample before.
    double offered = 0;   ///< The same so far in this one.
    double credit = 0;    ///< Grows by each p; the subtree that takes it to 1 is entered.
    double left = 0;      ///< Of the subtrees left so far,
    double nodes = 0;     ///< which had these nodes.
  };
  struct Open {
    double weight;
    double guess;
    double nodes_before;
  };
  struct Spell {
    std::uint64_t first_work;
    double start;
  };
  struct SampleEnded {};

  double weight() const { return path_.empty() ? 1 : path_.back().weight; }
  double width() const;
  void book_effort();
  bool spell_goes_on();
  void end_spell();

  const PreparedSearch& search_;
  std::mt19937_64 random_;
  SamplePlan plan_;
  TreeSample sample_;
  std::vector<Stratum> strata_;  ///< By depth.
  std::vector<Open> path_;
  double latest_guess_ = 0;
  std::uint64_t booked_nodes_ = 0;
  std::uint64_t booked_work_ = 0;
  std::optional<Spell> spell_;
  double next_spell_ = 0;                      ///< The estimate at which it is due.
  std::vector<std::uint64_t> spell_path_;      ///< Below `path_`: the nodes before each subtree.
  std::optional<std::uint64_t> true_subtree_;  ///< The last one left, if a spell entered it.
};

}  // namespace seesaw
