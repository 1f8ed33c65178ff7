#pragma once

namespace seesaw::automatic::SEESAW_ISA {

/// Tabu search over k-plexes: add a vertex if one fits, else swap one in, else force one in.
template <int W>
class Walker {
 public:
  Walker(const MissMatrix& matrix, int k, Walk& walk, SearchContext& context)
      : board_(matrix, context),
        k_(k),
        walk_(walk),
        inside_(board_.words()),
        outside_(board_.words()),
        missed_(board_.words(), 0),
        tabu_(board_.words(), 0) {
    for (int v = 0; v < matrix.size(); ++v) outside_.add(v);
    for (const int v : walk.kplex) add(v);
  }

  void run(std::uint64_t work) {
    SearchContext& context = board_.context;
    const std::uint64_t end = context.work + work;
    while (context.work < end && context.order == SearchContext::Order::proceed && outside_.any() &&
           size_ + 2 < Counts<W>::most) {
      step();
      if (size_ > context.to_beat) report();
      context.poll_if_due();
    }
    walk_.kplex.clear();
    for (const int v : inside_) walk_.kplex.push_back(v);
  }

 private:
  void step() {
    const Set<W> full = inside_ - (missed_ < k_ - 1);
    Set<W> blocked(board_.words());
    Set<W> blocked_twice(board_.words());
    for (const int member : full) {
      blocked_twice |= blocked & board_.missed_by(member);
      blocked |= board_.missed_by(member);
    }
    board_.context.work += 60;
    board_.spend(12 + full.size() / (W == 0 ? 4 : 1));
    const Set<W> allowed = outside_ & (tabu_ < 1);
    tabu_ = tabu_ - 1;
    const Set<W> roomy = missed_ < k_;
    if (const Set<W> fitting = (allowed & roomy) - blocked; fitting.any())
      return add(any_of(fitting));

    const Set<W> swappable = (allowed & (missed_ < k_ + 1)) - blocked_twice;
    const bool swaps = swappable.any() && walk_.random() % 200 != 0;
    const int v = any_of(swaps ? swappable : outside_);
    const Set<W> rivals = full & board_.missed_by(v);
    for (const int rival : rivals) remove(rival);
    while (missed_[v] >= k_) remove(any_of(inside_ & board_.missed_by(v)));
    add(v);
  }

  void add(int v) {
    inside_.add(v);
    outside_.remove(v);
    missed_.increment(board_.missed_by(v));
    ++size_;
    board_.spend(2);
  }

  void remove(int v) {
    inside_.remove(v);
    outside_.add(v);
    missed_.decrement(board_.missed_by(v));
    tabu_.set(v, 3 + static_cast<int>(walk_.random() % 8));
    --size_;
    board_.spend(2);
  }

  int any_of(const Set<W>& set) {
    auto skipped = walk_.random() % set.size();
    for (const int v : set) {
      if (skipped-- == 0) return v;
    }
    return set.first();
  }

  void report() const {
    std::vector<Vertex> kplex;
    for (const int v : inside_) kplex.push_back(board_.matrix.names[v]);
    board_.context.found(kplex);
  }

  Board<W> board_;
  int k_;
  Walk& walk_;
  int size_ = 0;
  Set<W> inside_;
  Set<W> outside_;
  Counts<W> missed_;  ///< How many of the k-plex each vertex misses.
  Counts<W> tabu_;    ///< For how many more steps a vertex stays out.
};

inline void walk(const MissMatrix& matrix, int k, Walk& walk, std::uint64_t work,
                 SearchContext& context) {
  at_width(matrix, std::max(k, context.to_beat) + 4,
           [&](auto width) { Walker<width()>(matrix, k, walk, context).run(work); });
}

}  // namespace seesaw::automatic::SEESAW_ISA
