#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// A member's *part* is the candidates that it misses: at most its room of them can join. Setting
/// parts aside leaves the *rest*, which must then supply a *quota* on its own.
template <int W>
struct Partition {
  Partition(const Board<W>& board, const Position<W>& node)
      : rest(node.candidates),
        rest_size(rest.size()),
        quota(board.need(node)),
        members_left(node.members),
        parts(board.words(), 0) {}

  SEESAW_INLINE void set_aside(const Board<W>& board, int member, int room) {
    rest -= board.missed_by(member);
    rest_size = rest.size();
    quota -= room;
    members_left.remove(member);
    parts.increment(board.missed_by(member));
  }

  /// Sets parts aside, those with the most vertices for each unit of room first, and keeps the
  /// quota positive. If `choosy`, it stops at a part that is not an eighth better in this than the
  /// rest: such a part would make the quota easier to meet, or hardly harder. At large k the
  /// support rule grants each vertex so much room that only the quota beyond it counts, unless the
  /// part doubles the share of the rest that is needed.
  [[gnu::noinline]] void extend(const Board<W>& board, const Position<W>& node, bool choosy) {
    struct Entry {
      int member;
      int room;
    };
    std::conditional_t<W == 0, std::vector<Entry>, std::array<Entry, 64 * W>> entries;
    if constexpr (W == 0) entries.resize(members_left.size());
    int count = 0;
    for (const int member : members_left) entries[count++] = {member, node.room[member]};
    while (count > 0) {
      // Sizes only fall, so a part that gains nothing now is dropped for good.
      board.meter.work += 8 + count * (1 + board.words());
      std::uint64_t best = 0;
      int kept = 0;
      for (int i = 0; i < count; ++i) {
        const Entry entry = entries[i];
        const int size = (rest & board.missed_by(entry.member)).size();
        const bool gains = (size > entry.room) & (entry.room < quota);
        const std::uint64_t key = ratio(size, entry.room) << 16 | entry.member;
        best = std::max(best, key & -std::uint64_t{gains});
        entries[kept] = entry;
        kept += gains;
      }
      if (best == 0) return;
      if constexpr (W == 0) board.context.poll_if_due();
      count = kept;
      const int member = static_cast<int>(best & 0xFFFF);
      const int room = node.room[member];
      const std::int64_t size = (rest & board.missed_by(member)).size();
      const int beyond_room = quota - 2 * std::max(0, room - 3);
      const bool better = size * beyond_room * 8 > std::int64_t{rest_size} * room * 9;
      const bool doubles = std::int64_t{quota - room} * rest_size >= 2 * (rest_size - size) * quota;
      if (choosy && !better && !doubles) return;
      set_aside(board, member, room);
    }
  }

  Set<W> rest;
  int rest_size;
  int quota;
  Set<W> members_left;
  Counts<W> parts;  ///< How many of the members set aside miss each vertex.

 private:
  static std::uint64_t ratio(int size, int room) {
    static constexpr auto reciprocals = [] {
      std::array<std::uint32_t, 256> table{};
      for (std::uint32_t i = 1; i < 256; ++i) table[i] = (1 << 20) / i;
      return table;
    }();
    if constexpr (W == 0) return (std::uint64_t(size) << 20) / room;
    return std::uint64_t(size) * reciprocals[room];
  }
};

}  // namespace seesaw::engine::SEESAW_ISA
