#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// A Subproblem at width W. Its chosen vertices are the first `size` of the context's.
template <int W>
struct Position {
  Counts<W> room;
  Set<W> members;
  Set<W> candidates;
  int size;
};

/// A matrix at width W and the context of the search on it: all that the rules work with.
template <int W>
class Board {
 public:
  Board(const MissMatrix& matrix, SearchContext& context)
      : matrix(matrix), context(context), meter(context.meter), planes_(matrix.plane(0)) {}

  int words() const { return W == 0 ? matrix.words() : W; }
  void spend(int work_per_word) const { meter.work += work_per_word * (W == 0 ? 8 * words() : W); }

  /// How many candidates a better solution takes.
  int need(const Position<W>& node) const { return context.incumbent.to_beat + 1 - node.size; }

  SEESAW_INLINE Set<W> missed_by(int v) const {
    Set<W> row(words());
    SEESAW_IN_STEPS(w, words(), Set<W>::step) {
      row.parts[w] = planes_[std::size_t(w) * MissMatrix::stride_for(words()) + v];
    }
    return row;
  }

  /// For each vertex of `among`, how many of `set` it misses. Other counters are unspecified.
  Counts<W> count_missed(const Set<W>& set, const Set<W>& among) const {
    return count<false>(set, among);
  }
  /// Likewise how many it does not miss: its neighbours, and itself if it is in `set`.
  Counts<W> count_met(const Set<W>& set, const Set<W>& among) const {
    return count<true>(set, among);
  }

  /// Makes the candidate v a member, and drops the candidates that can no longer join: those that
  /// would miss too many, and those missed by a member with no room.
  SEESAW_INLINE void admit(Position<W>& node, int v) const {
    const Set<W> missed = missed_by(v);
    node.candidates.remove(v);
    node.candidates -= missed & (node.room < 1);
    node.room.decrement(missed);
    node.members.add(v);
    const Set<W> full = node.members & (node.room < 1);
    for (const int member : full) node.candidates -= missed_by(member);
    node.members -= full;
    spend(5);
  }

  /// Admits v as part of the solution, which is reported if it is the best so far.
  void choose(Position<W>& node, int v) const {
    assert(node.candidates.has(v));
    context.scratch.chosen[node.size++] = matrix.names[v];
    admit(node, v);
    if constexpr (W == 0) context.poll_if_due();
    if (node.size > context.incumbent.to_beat) [[unlikely]] {
      context.found({context.scratch.chosen.data(), std::size_t(node.size)});
    }
  }

  Position<W> load(const Subproblem& problem, int size) const {
    Position<W> node{Counts<W>(words(), 0), Set<W>(words()), Set<W>(words()), size};
    for (int w = 0; w < words(); ++w) {
      node.members.parts[w] = problem.members[w];
      node.candidates.parts[w] = problem.candidates[w];
    }
    const int* room = problem.room.data();
    for (int v = 0, end = 64 * words(); v < end; ++v) node.room.set(v, room[v]);
    return node;
  }

  /// `owner` holds this board's matrix.
  Subproblem store(const Position<W>& node, const std::shared_ptr<const MissMatrix>& owner) const {
    Subproblem problem = Subproblem::whole(owner, 1, 0);
    problem.chosen.assign(context.scratch.chosen.begin(),
                          context.scratch.chosen.begin() + node.size);
    for (int w = 0; w < words(); ++w) {
      problem.members[w] = node.members.parts[w];
      problem.candidates[w] = node.candidates.parts[w];
    }
    for (int v = 0; v < matrix.size(); ++v) problem.room[v] = node.room[v];
    return problem;
  }

  const MissMatrix& matrix;
  SearchContext& context;
  Meter& meter;

 private:
  template <bool Adjacent>
  Counts<W> count(const Set<W>& set, const Set<W>& among) const {
    if constexpr (W > 1) {
      if (set.within(1)) return count_words<Adjacent, 1>(set, among);
    }
    if constexpr (W > 2) {
      if (set.within(2)) return count_words<Adjacent, 2>(set, among);
      if (set.size() < 6 * W) return count_rows<Adjacent>(set, among);
    }
    return count_words<Adjacent, W>(set, among);
  }

  template <bool Adjacent>
  Counts<W> count_rows(const Set<W>& set, const Set<W>& among) const {
    Counts<W> counts(words(), 0);
    for (const int v : set) {
      counts.increment(Adjacent ? among - missed_by(v) : missed_by(v));
      spend(1);
    }
    return counts;
  }

  /// The set lies within its first Words words.
  template <bool Adjacent, int Words>
  Counts<W> count_words(const Set<W>& set, const Set<W>& among) const {
    Counts<W> counts(words(), 0);
#if SEESAW_VECTOR_BYTES == 32
    if constexpr (W > 0) {
      nibbles_.template count<Adjacent, Words>(set, among, counts);
      SEESAW_EACH_WORD(w, W) meter.work += W > 2 && among.parts[w] == 0 ? 0 : 3 + 3 * Words;
      return counts;
    }
#endif
    SEESAW_IN_STEPS(w, words(), W == 2 ? Counts<W>::step : 1) {
      if (W > 2 && among.parts[w] == 0) continue;
      if constexpr (W == 0) {
        counts.parts[w] = WideBlock::count<Adjacent>(planes_ + 64 * w, &set.parts[0], words());
        meter.work += 3 + 8 * words();
        context.poll_if_due();
      } else {
        // Copying a whole block instead crashes g++ 12.
        counts.parts[w].lanes = count_in_rows<Words, Adjacent>(
            planes_ + 64 * w, MissMatrix::stride_for(W), set.parts, among.parts[w]);
        meter.work += 3 + 3 * Words;
      }
    }
    return counts;
  }

  const Word* planes_;
#if SEESAW_VECTOR_BYTES == 32
  Nibbles<W> nibbles_{planes_, context.scratch};
#endif
};

/// Calls `function` with the width, as a constant, at which to work on a matrix. Counters that
/// must reach `largest_count` exactly may need the wide ones, as do more than `Widest` words.
template <int Widest = MissMatrix::widest_fixed, class Function>
void at_width(const MissMatrix& matrix, int largest_count, Function function) {
  static_assert(Widest == 8 || Widest == 16);
  switch (largest_count < Counts<1>::most ? matrix.words() : 0) {
    case 1:
      return function(std::integral_constant<int, 1>{});
    case 2:
      return function(std::integral_constant<int, 2>{});
    case 4:
      return function(std::integral_constant<int, 4>{});
    case 8:
      return function(std::integral_constant<int, 8>{});
    case 16:
      return function(std::integral_constant<int, (Widest < 16 ? 0 : 16)>{});
    default:
      return function(std::integral_constant<int, 0>{});
  }
}

}  // namespace seesaw::engine::SEESAW_ISA
