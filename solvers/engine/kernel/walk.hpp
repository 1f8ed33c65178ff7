#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// Tabu search among sets that have one vertex more than the round's largest k-plex. A member is
/// *full* if it misses k - 1 members or more, and its *excess* is what it misses beyond that. A
/// swap adds the best vertex and removes the worst. Once no excess is left, the set grows.
class Walker {
 public:
  Walker(const MissMatrix& matrix, int k, Walk& walk, Meter& meter)
      : matrix_(matrix),
        k_(std::min(k, matrix.size())),
        walk_(walk),
        now_(walk.progress),
        meter_(meter),
        lines_((matrix.size() + 511) / 512),
        chunks_((matrix.size() - 1) / (64 * words_in_chunk) + 1) {
    if (!walk.bits.empty()) return;
    walk.bits.resize(std::size_t(lines_) * first_digit(counter_count));
    walk.cached.assign(std::min(matrix.size(), cached_rows), -1);
    walk.rows = std::make_unique_for_overwrite<CacheLine[]>(walk.cached.size() * lines_);
    for (int w = 0; 64 * w < matrix.size(); ++w) {
      words_of(set(everything))[w] = ~Word{0} >> std::max(0, 64 * w + 64 - matrix.size());
    }
    for (const int v : walk.pinned) toggle(everything, v);
  }

  void run(std::uint64_t work) {
    const std::uint64_t end = meter_.work + work;
    while (meter_.work < end && std::ssize(walk_.kplex) < std::min(matrix_.size(), walk_.enough)) {
      const std::uint64_t start = meter_.work;
      now_.size == 0 ? begin_round() : step();
      now_.round_work += meter_.work - start;
      meter_.check_in_if_due();
    }
    report();
  }

 private:
  using Guide = WalkStyle::Guide;
  using Start = WalkStyle::Start;

  static constexpr int cached_rows = 4096;
  static constexpr int tabu_period = 16;
  static constexpr int use_digits = 6;
  static constexpr int highest_price = 4;
  static constexpr int use_period = 8;
  static constexpr int noise_period = 1000;

  enum SetName {
    everything,  ///< That may move.
    members,
    record,    ///< The round's largest k-plex.
    full,      ///< As of the last recount.
    overfull,  ///< The members with excess, likewise.
    choices,
    spare_choices,
    tabu,
    released,  ///< One set for each of the next swaps: the vertices whose tabu then ends.
    set_count = released + tabu_period,
  };
  enum CounterName {
    /// The members that a vertex misses, plus a constant that sets the top digit from k - 1 on.
    missed,
    missed_full,
    missed_overfull,
    score,
    use,
    counter_count,
  };

  void step() {
    const bool is_kplex = !has_excess();
    if (is_kplex && now_.size > now_.record) {
      now_.record = now_.size;
      now_.last_gain = now_.swaps;
      std::memcpy(set(record), set(members), chunks_ * sizeof(Chunk));
    }
    if (now_.size == matrix_.size() || now_.swaps - now_.last_gain > patience()) {
      report();
      now_.k < k_ ? resume_from_record(k_) : begin_round();
    } else if (is_kplex) {
      const bool counters_have_room = now_.size + 3 < 1 << (now_.digits - 1);
      counters_have_room ? flip(best_move<true>(), true) : resume_from_record(now_.k);
    } else {
      report();
      swap();
    }
  }

  void swap() {
    Chunk* const ending = set(released + ++now_.swaps % tabu_period);
    Chunk* const barred = set(tabu);
    for (int c = 0; c < chunks_; ++c) {
      barred[c] &= ~ending[c];
      ending[c] = Chunk{};
    }
    if (style().tie_break == Guide::use && now_.swaps % use_period == 0) note_use();

    const int entering = below(noise_period) == 0 ? any_of(movable(true)) : best_move<true>();
    flip(entering, true);
    bar(entering, 1 + below(3));
    const int leaving = best_move<false>();
    flip(leaving, false);
    bar(leaving, 4 + below(8));
  }

  /// Starts a round in the style that is furthest behind its share. A style whose rounds have all
  /// stayed well below the best size pays more for its work.
  [[gnu::noinline]] void begin_round() {
    Walk::Account& account = now_.accounts[now_.style];
    account.record = std::max(account.record, now_.record);
    const int lag = static_cast<int>(walk_.kplex.size()) - account.record;
    account.paid += now_.round_work * std::clamp(lag, 1, highest_price);
    now_.round_work = 0;
    const auto used = [&](std::size_t i) { return now_.accounts[i].paid / walk_styles[i].share; };
    now_.style = 0;
    for (std::size_t i = 1; i < walk_styles.size(); ++i) {
      if (used(i) < used(now_.style)) now_.style = i;
    }
    clear(set(record));
    if (style().start == Start::best && !walk_.kplex.empty()) {
      for (const int v : walk_.kplex) toggle(record, v);
    } else {
      toggle(record, below(matrix_.size()));
      for (const int v : walk_.pinned) words_of(set(record))[v / 64] |= bit_of(v);
    }
    resume_from_record(style().start == Start::clique      ? 1
                       : style().start == Start::smaller_k ? 1 + below(k_ - 1)
                                                           : k_);
  }

  /// Makes the record the members, and counts afresh for this k.
  [[gnu::noinline]] void resume_from_record(int k) {
    now_.k = k;
    now_.size = 0;
    now_.record = 0;
    now_.last_gain = now_.swaps;
    now_.digits = 1 + std::bit_width(unsigned(std::max({k, size_of(set(record)) + 4, 31})));
    for (const int name : {members, full, overfull}) clear(set(name));
    for (int name = tabu; name < set_count; ++name) clear(set(name));
    counter(missed).fill((1 << (now_.digits - 1)) - (k - 1));
    counter(missed_full).fill(0);
    counter(missed_overfull).fill(0);
    spend(10);
    for (int c = 0; c < chunks_; ++c) {
      for_each_vertex(c, set(record)[c], [&](int v) { flip(v, true); });
    }
  }

  void flip(int v, bool entering) {
    toggle(members, v);
    now_.size += entering ? 1 : -1;
    counter(missed).count(row(v), entering);
    spend(1);
  }

  /// Chunk c of the full members, or of the overfull ones.
  template <SetName Name>
  SEESAW_INLINE Chunk members_that_are(int c) const {
    const DigitCounts own = counter(missed);
    const Chunk are_full = set(members)[c] & own.digit(own.digits - 1)[c];
    if (Name == full) return are_full;
    Chunk beyond{};
    for (int d = 0; d + 1 < own.digits; ++d) beyond |= own.digit(d)[c];
    return are_full & beyond;
  }

  bool has_excess() {
    Chunk any{};
    for (int c = 0; c < chunks_; ++c) any |= members_that_are<overfull>(c);
    spend(1);
    return occupied_words(any) != 0;
  }

  /// Brings the full or the overfull members up to date, and returns how many each vertex misses.
  template <SetName Name>
  DigitCounts recount() {
    const DigitCounts counts = counter(Name == full ? missed_full : missed_overfull);
    for (int c = 0; c < counts.chunks; ++c) {
      const Chunk changed = members_that_are<Name>(c) ^ set(Name)[c];
      set(Name)[c] ^= changed;
      for_each_vertex(c, changed, [&](int v) {
        counts.count(row(v), (words_of(set(Name))[v / 64] & bit_of(v)) != 0);
        spend(1);
      });
    }
    spend(1);
    return counts;
  }

  /// The best vertex to add, or to remove.
  template <bool Entering>
  int best_move() {
    Chunk* best = movable(Entering);
    Chunk* spare = set(spare_choices);
    for (const Guide guide : {style().guide, style().tie_break}) {
      if (guide == Guide::none) break;
      const DigitCounts counts = guide == Guide::excess
                                     ? excess_moved(recount<(Entering ? full : overfull)>())
                                     : counter(guide == Guide::misses ? missed : use);
      counts.narrow(best, spare, Entering);
      spend(2);
    }
    return any_of(best);
  }

  /// A vertex brings or takes its own excess, and a unit for each full or overfull member it
  /// misses.
  DigitCounts excess_moved(const DigitCounts& others) {
    const DigitCounts own = counter(missed);
    const DigitCounts sum = counter(score);
    const int top = own.digits - 1;
    for (int c = 0; c < own.chunks; ++c) {
      const Chunk is_full = own.digit(top)[c];
      Chunk carry{};
      for (int d = 0; d < top; ++d) {
        const Chunk left = own.digit(d)[c] & is_full;
        const Chunk right = others.digit(d)[c];
        sum.digit(d)[c] = left ^ right ^ carry;
        carry = (left & right) | (carry & (left | right));
      }
      sum.digit(top)[c] = carry;
    }
    spend(1);
    return sum;
  }

  /// The vertices that may enter, or leave: those that are not tabu, unless all are.
  Chunk* movable(bool entering) {
    Chunk* const result = set(choices);
    const Chunk* const inside = set(members);
    const Chunk* const all = set(everything);
    const Chunk* const barred = set(tabu);
    Chunk any{};
    for (int c = 0; c < chunks_; ++c) {
      any |= result[c] = all[c] & (entering ? ~inside[c] : inside[c]) & ~barred[c];
    }
    if (occupied_words(any) != 0) return result;
    for (int c = 0; c < chunks_; ++c) result[c] = all[c] & (entering ? ~inside[c] : inside[c]);
    return result;
  }

  void bar(int v, int swaps) {
    words_of(set(tabu))[v / 64] |= bit_of(v);
    words_of(set(released + (now_.swaps + swaps) % tabu_period))[v / 64] |= bit_of(v);
  }

  /// Counts a use of each member, and halves all counts before one can wrap around.
  void note_use() {
    const DigitCounts uses = counter(use);
    uses.count(set(members), true);
    Chunk* const top = uses.digit(use_digits - 1);
    if (size_of(top) == 0) return;
    std::memmove(uses.digit(0), uses.digit(1), sizeof(Chunk) * chunks_ * (use_digits - 1));
    clear(top);
  }

  void report() {
    if (now_.record > std::ssize(walk_.kplex)) [[unlikely]] {
      walk_.kplex.clear();
      for (int c = 0; c < chunks_; ++c) {
        for_each_vertex(c, set(record)[c], [&](int v) { walk_.kplex.push_back(v); });
      }
    }
  }

  const Chunk* row(int v) {
    const int place = v % cached_rows;
    Word* const words = walk_.rows[std::size_t(place) * lines_].words;
    if (walk_.cached[place] != v) [[unlikely]] {
      walk_.cached[place] = v;
      for (int w = 0; w < 8 * lines_; ++w) words[w] = w < matrix_.words() ? matrix_.plane(w)[v] : 0;
      meter_.work += 30 * lines_;
    }
    return reinterpret_cast<const Chunk*>(words);
  }

  int size_of(Chunk* vertices) const {
    int size = 0;
    for (int w = 0; w < words_in_chunk * chunks_; ++w) size += std::popcount(words_of(vertices)[w]);
    return size;
  }

  /// A random vertex of a set that is not empty.
  int any_of(Chunk* vertices) {
    spend(2);
    int skipped = below(size_of(vertices));
    const Word* const words = words_of(vertices);
    int w = 0;
    for (; std::popcount(words[w]) <= skipped; ++w) skipped -= std::popcount(words[w]);
    Word word = words[w];
    for (; skipped > 0; --skipped) word &= word - 1;
    return 64 * w + std::countr_zero(word);
  }

  /// The generator's numbers have 31 bits.
  int below(int limit) { return static_cast<int>(std::uint64_t{walk_.random()} * limit >> 31); }

  /// Rounds stay short beside the walk so far, so that a short walk tries every style.
  std::uint64_t patience() const {
    return std::min<std::uint64_t>(style().patience, 200 + now_.last_gain / 4);
  }

  const WalkStyle& style() const { return walk_styles[now_.style]; }
  void spend(int passes) { meter_.work += passes * (10 + lines_ * now_.digits / 2); }
  void clear(Chunk* vertices) const { std::memset(vertices, 0, chunks_ * sizeof(Chunk)); }
  void toggle(SetName name, int v) { words_of(set(name))[v / 64] ^= bit_of(v); }

  /// No counter has more than 18 digits, since a matrix has fewer than 2^16 vertices.
  static constexpr int first_digit(CounterName name) { return set_count + 18 * name; }
  Chunk* set(std::size_t name) const {
    return reinterpret_cast<Chunk*>(walk_.bits.data()) + name * chunks_;
  }
  DigitCounts counter(CounterName name) const {
    return {set(first_digit(name)), chunks_, name == use ? use_digits : now_.digits};
  }

  const MissMatrix& matrix_;
  const int k_;
  Walk& walk_;
  Walk::Progress& now_;
  Meter& meter_;
  const int lines_;
  const int chunks_;
};

inline void walk(const MissMatrix& matrix, int k, Walk& walk, std::uint64_t work, Meter& meter) {
  if (matrix.size() > 0) Walker(matrix, k, walk, meter).run(work);
}

}  // namespace seesaw::engine::SEESAW_ISA
