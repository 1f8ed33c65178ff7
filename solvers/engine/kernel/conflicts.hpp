#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// Disjoint groups of candidates, each of which supplies at most its cap. It keeps the last 64.
///
/// Conflict rule: suppose that v joins and that the groups all reach their caps. A group with only
/// its cap left is then forced in, which thins the others. If one falls short, v and the groups
/// that led to it supply no more than their caps, so v is covered for free. No group serves twice.
template <int W>
class Groups {
 public:
  Groups(const Board<W>& board, const Position<W>& node)
      : board_(board),
        node_(node),
        without_room_(!node.members.any() && !(node.candidates & (node.room > 0)).any()),
        caps_(1, 0) {}

  void add(const Set<W>& group, int cap) {
    const int index = added_++ % most;
    SEESAW_EACH_WORD(w, W) planes_[w][index] = group.parts[w];
    caps_.set(index, cap);
    unused_ |= bit_of(index);
  }

  /// Those of `pool`, which lies outside the groups, that stay uncovered.
  [[gnu::noinline]] Set<W> without_conflicts(const Set<W>& pool) {
    // Each success leaves fewer groups, so after a few failures the rest would fail too.
    int failures_left = without_room_ ? 6 : 2;
    Set<W> open = pool;
    for (const int v : pool) {
      const Word used = conflict_of(v);
      unused_ &= ~used;
      if (used != 0) open.remove(v);
      if (used == 0 && --failures_left == 0) break;
    }
    return open;
  }

 private:
  static constexpr int most = 64;

  /// The forcing of one group.
  struct Step {
    int group;
    Word touched[W];  ///< The vertices whose place or room it took.
    Word filled[W];   ///< The members that it left with no room.
  };

  Set<W> group(int index) const {
    Set<W> set(W);
    SEESAW_EACH_WORD(w, W) set.parts[w] = planes_[w][index];
    return set;
  }

  Counts<1> sizes_within(const Set<W>& set, Word groups) const {
    Counts<1> sizes(1, 0);
    sizes.parts[0].lanes = count_in_rows<W, false>(planes_[0], most, set.parts, groups);
    board_.meter.work += 10 + 3 * W;
    return sizes;
  }

  /// The groups that cannot all reach their caps with v, or none.
  Word conflict_of(int v) {
    Position<W> trial = node_;
    if (without_room_) {
      trial.candidates -= board_.missed_by(v);
    } else {
      board_.admit(trial, v);
    }
    int steps = 0;
    for (Word open = unused_;;) {
      const Counts<1> sizes = sizes_within(trial.candidates, open);
      const Word lacking = open & (sizes < caps_).parts[0];
      if (lacking != 0) return causes(std::countr_zero(lacking), steps);
      Word forced = open & (sizes < caps_ + 1).parts[0];
      if (forced == 0) return 0;
      open &= ~forced;
      for (; forced != 0; forced &= forced - 1) {
        const int index = std::countr_zero(forced);
        if (!force(index, trial, steps_[steps++])) return causes(index, steps);
      }
    }
  }

  /// Admits what is left of a group. False if that falls short of its cap.
  SEESAW_INLINE bool force(int index, Position<W>& trial, Step& step) const {
    const Set<W> before = trial.candidates;
    const Set<W> forced = group(index) & before;
    Set<W> touched(W);
    Set<W> filled(W);
    bool reached = false;
    if (without_room_) {
      reached = forced.any();
      if (reached) trial.candidates -= board_.missed_by(forced.first());
    } else if (forced.size() == caps_[index]) {
      const Set<W> live = trial.members | before;
      filled = trial.members | forced;
      for (const int u : forced) {
        reached = trial.candidates.has(u);
        if (!reached) break;
        touched |= board_.missed_by(u) & live;
        board_.admit(trial, u);
      }
      filled -= trial.members;
    }
    touched |= before - trial.candidates;
    step.group = index;
    SEESAW_EACH_WORD(w, W) {
      step.touched[w] = touched.parts[w];
      step.filled[w] = filled.parts[w];
    }
    board_.meter.work += 6 + 2 * W;
    return reached;
  }

  /// A step is a cause if it touched the group that fell short, the group of a later cause, or a
  /// member that a later cause filled. Without the other steps, these would all go the same way.
  Word causes(int short_group, int steps) const {
    Word groups = bit_of(short_group);
    Set<W> watched = group(short_group);
    board_.meter.work += 10 + steps * (2 + W);
    while (steps-- > 0) {
      const Step& step = steps_[steps];
      Word shared = 0;
      SEESAW_EACH_WORD(w, W) shared |= step.touched[w] & watched.parts[w];
      Set<W> more = group(step.group);
      SEESAW_EACH_WORD(w, W) more.parts[w] |= step.filled[w];
      more.keep_if(shared != 0);
      watched |= more;
      groups |= Word{shared != 0} << step.group;
    }
    return groups;
  }

  const Board<W>& board_;
  const Position<W>& node_;
  bool without_room_;  ///< Then this is the clique problem, and every cap is 1.
  alignas(64) Word planes_[W][most] = {};
  Counts<1> caps_;
  Word unused_ = 0;
  int added_ = 0;
  Step steps_[most];
};

/// The widest subproblems go without.
template <>
class Groups<0> {
 public:
  Groups(const Board<0>&, const Position<0>&) {}
  void add(const Set<0>&, int) {}
  Set<0> without_conflicts(const Set<0>& pool) { return pool; }
};

}  // namespace seesaw::engine::SEESAW_ISA
