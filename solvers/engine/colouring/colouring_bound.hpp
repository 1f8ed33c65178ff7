#pragma once

#include "solvers/engine/kernel/kernel.hpp"

namespace seesaw::engine {

/// Colouring rule: a k-plex has at most k vertices of an independent set, so every partition into
/// such sets bounds its size. This looks for a good one by iterated greedy colouring (Culberson).
class ColouringBound {
 public:
  /// Colours greedily, in the matrix's order.
  ColouringBound(std::shared_ptr<const MissMatrix> matrix, int k, Meter& meter);

  int value() const { return value_; }

  /// Colours again and again, until the meter is exhausted.
  void improve(Meter& meter);

  /// The whole matrix as a subproblem, with a stand-in member for each class. It misses the class
  /// and has room for k, which every k-plex leaves it. The kernel then sees the classes as parts.
  Subproblem with_classes() const;

  /// Whether most of the rounds so far came after the last gain.
  bool stalled() const;

 private:
  struct Colouring {
    std::vector<int> vertices;  ///< Class by class.
    struct Class {
      int start, size;
    };
    std::vector<Class> classes;
  };

  bool recolour(bool carefully, Meter& meter);
  void shuffle_classes();
  void take(int v);
  int most_compatible(Meter& meter);
  int first_open(int first_word) const;

  std::shared_ptr<const MissMatrix> matrix_;
  int k_;
  int value_;
  Colouring best_;
  Colouring next_;
  std::vector<Word> uncoloured_;
  std::vector<Word> open_;  ///< The uncoloured vertices that miss the whole class being built.
  std::minstd_rand random_;
  std::uint64_t rounds_ = 0;
  std::uint64_t last_gain_ = 0;
};

}  // namespace seesaw::engine
