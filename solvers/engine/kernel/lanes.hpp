#pragma once

// Sets of vertices and a counter for each vertex, W words wide. W = 0 is any width, on the heap.
//
// At a fixed width a counter is one byte, and stops at 255: it may read too low, never too high.
// Stopping at 0 loses nothing, as only the positive part of a difference is used. No rule goes
// wrong, for one of four reasons:
//
// 1. Rooms are exact. search_from() takes the wide counters if a room could come near 255. A room
//    falls to -1 only as its vertex is dropped; that reads as 0 or 255, and is never looked at.
// 2. What a vertex *meets* refutes it only by being below a limit. A stopped counter is below none,
//    since the limit stops at 255 too.
// 3. What a vertex *misses*, and so its excess, its cost and its loss, counts against it only by
//    being large. A stopped counter can only spare it. The exchange rule does ask for an excess
//    below 2, but by 1 a stopped counter gives 3 or more.
// 4. The multipliers need what a vertex misses exactly, up to `need`, and stand back past 255.

namespace seesaw::engine::SEESAW_ISA {

template <int W, class Element>
struct Storage {
  explicit Storage(int /*words*/) {}
  static constexpr int words() { return W; }
  Element parts[W];
};

template <class Element>
struct Storage<0, Element> {
  [[gnu::noinline]] explicit Storage(int words) : parts(words) {}
  [[gnu::noinline]] Storage(const Storage&) = default;
  Storage(Storage&&) noexcept = default;
  [[gnu::noinline]] Storage& operator=(const Storage&) = default;
  [[gnu::noinline]] Storage& operator=(Storage&&) noexcept = default;
  [[gnu::noinline]] ~Storage() = default;
  int words() const { return static_cast<int>(parts.size()); }
  std::vector<Element> parts;
};

template <int W>
struct Set : Storage<W, Word> {
  using Storage<W, Word>::parts;
  using Storage<W, Word>::words;
  static constexpr int step = std::max(W, 1);

  SEESAW_INLINE explicit Set(int width) : Storage<W, Word>(width) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] = 0;
  }

  SEESAW_INLINE Set& operator&=(const Set& other) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] &= other.parts[w];
    return *this;
  }
  SEESAW_INLINE Set& operator|=(const Set& other) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] |= other.parts[w];
    return *this;
  }
  SEESAW_INLINE Set& operator-=(const Set& other) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] &= ~other.parts[w];
    return *this;
  }
  /// Empties the set unless `kept`, without a branch.
  SEESAW_INLINE void keep_if(bool kept) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] &= -Word{kept};
  }
  SEESAW_INLINE Set operator&(Set other) const { return std::move(other &= *this); }
  SEESAW_INLINE Set operator|(Set other) const { return std::move(other |= *this); }
  SEESAW_INLINE Set operator-(Set other) const {
    SEESAW_IN_STEPS(w, words(), step) other.parts[w] = parts[w] & ~other.parts[w];
    return other;
  }

  SEESAW_INLINE bool any() const {
    Word all = 0;
    SEESAW_IN_STEPS(w, words(), step) all |= parts[w];
    return all != 0;
  }
  SEESAW_INLINE int size() const {
#ifdef SEESAW_COUNTS_IN_VECTORS
    if constexpr (W > 1) return count_bits<W>(parts);
#endif
    int total = 0;
    SEESAW_IN_STEPS(w, words(), step) total += std::popcount(parts[w]);
    return total;
  }
  /// Whether the set lies within its first `count` words.
  SEESAW_INLINE bool within(int count) const {
    Word beyond = 0;
    SEESAW_IN_STEPS(w, words(), step) beyond |= w < count ? 0 : parts[w];
    return beyond == 0;
  }
  bool has(int v) const { return (parts[W == 1 ? 0 : v >> 6] & bit_of(v)) != 0; }

  // Narrow sets stay in registers only if no word is picked by a variable index.
  SEESAW_INLINE void add(int v) {
    if constexpr (W == 0 || W > 4) {
      parts[v >> 6] |= bit_of(v);
    } else {
      SEESAW_EACH_WORD(w, W) parts[w] |= Word{W == 1 || v >> 6 == w} << (v & 63);
    }
  }
  SEESAW_INLINE void remove(int v) {
    if constexpr (W == 0 || W > 4) {
      parts[v >> 6] &= ~bit_of(v);
    } else {
      SEESAW_EACH_WORD(w, W) parts[w] &= ~(Word{W == 1 || v >> 6 == w} << (v & 63));
    }
  }

  SEESAW_INLINE int first() const {
    assert(any());
    if constexpr (W == 0 || W > 4) {
      int w = 0;
      while (parts[w] == 0) ++w;
      return 64 * w + std::countr_zero(parts[w]);
    } else {
      int v = std::countr_zero(parts[W - 1]);
      SEESAW_EACH_WORD(i, W - 1) {
        const int zeros = std::countr_zero(parts[W - 2 - i]);
        v = zeros + (v & -(zeros >> 6));
      }
      return v;
    }
  }
  int last() const {
    assert(any());
    int w = words() - 1;
    while (w > 0 && parts[w] == 0) --w;
    return 64 * w + 63 - std::countl_zero(parts[w]);
  }

  /// Walks a set in ascending order. The set must not change meanwhile.
  struct Cursor {
    const Set* set;
    int w;
    Word rest;
    bool operator!=(std::nullptr_t) {
      while (rest == 0) {
        if (++w >= set->words()) return false;
        rest = set->parts[w];
      }
      return true;
    }
    int operator*() const { return 64 * w + std::countr_zero(rest); }
    void operator++() { rest &= rest - 1; }
  };
  Cursor begin() const { return {this, 0, parts[0]}; }
  std::nullptr_t end() const { return nullptr; }
};

template <int W>
using BlockOf = std::conditional_t<W == 0, WideBlock, ByteBlock>;

template <int W>
struct Counts : Storage<W, BlockOf<W>> {
  using Block = BlockOf<W>;
  using Lane = typename Block::Lane;
  using Storage<W, Block>::parts;
  using Storage<W, Block>::words;
  static constexpr int most = W == 0 ? 1 << 30 : 255;
  static constexpr int step = W > 0 && W <= most_unrolled ? W : 1;  // NOLINT(*-clone)

  SEESAW_INLINE Counts(int width, int value) : Storage<W, Block>(width) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] = Block::splat(value);
  }

  int operator[](int v) const { return reinterpret_cast<const Lane*>(&parts[0])[v]; }
  void set(int v, int value) { reinterpret_cast<Lane*>(&parts[0])[v] = static_cast<Lane>(value); }

  SEESAW_INLINE Counts operator+(Counts other) const {
    SEESAW_IN_STEPS(w, words(), step) other.parts[w] = parts[w] + other.parts[w];
    return other;
  }
  SEESAW_INLINE Counts operator-(Counts other) const {
    SEESAW_IN_STEPS(w, words(), step) other.parts[w] = parts[w] - other.parts[w];
    return other;
  }
  SEESAW_INLINE Counts operator+(int value) const { return *this + Counts(words(), value); }
  SEESAW_INLINE Counts operator-(int value) const { return *this - Counts(words(), value); }
  SEESAW_INLINE void increment(const Set<W>& where) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] = parts[w].plus_one(where.parts[w]);
  }
  SEESAW_INLINE void decrement(const Set<W>& where) {
    SEESAW_IN_STEPS(w, words(), step) parts[w] = parts[w].minus_one(where.parts[w]);
  }

  SEESAW_INLINE Set<W> operator<(const Counts& other) const {
    Set<W> less(words());
    SEESAW_IN_STEPS(w, words(), step) less.parts[w] = parts[w] < other.parts[w];
    return less;
  }
  SEESAW_INLINE Set<W> operator<(int limit) const {
    Set<W> less(words());
    const Block limits = Block::splat(limit);
    SEESAW_IN_STEPS(w, words(), step) less.parts[w] = parts[w] < limits;
    return less;
  }
  SEESAW_INLINE Set<W> operator>(int limit) const {
    assert(limit >= 0);
    Set<W> greater(words());
    const Block limits = Block::splat(limit);
    SEESAW_IN_STEPS(w, words(), step) greater.parts[w] = limits < parts[w];
    return greater;
  }

  /// The vertices of `where`, which is not empty, that have its least value.
  Set<W> least(const Set<W>& where) const {
    int value = most;
    SEESAW_IN_STEPS(w, words(), step) value = std::min(value, parts[w].least(where.parts[w]));
    return where - (*this > value);
  }
};

}  // namespace seesaw::engine::SEESAW_ISA
