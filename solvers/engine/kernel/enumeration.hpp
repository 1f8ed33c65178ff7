#pragma once

namespace seesaw::engine::SEESAW_ISA {

inline void enumerate_frame(ListContext& context, int level);

/// Hands over the first `size` chosen vertices, sorted. Counting the smaller ones for each has no
/// branch to mispredict, and so is several times faster than std::sort on a small k-plex.
[[gnu::noinline]] inline void report(ListContext& context, int size) {
  constexpr int most_counted = 128;
  constexpr std::size_t longest_batch = 1 << 13;
  const Vertex* const chosen = context.search.scratch.chosen.data();
  std::vector<Vertex>& batch = context.batch;
  batch.push_back(size);
  batch.insert(batch.end(), chosen, chosen + size);
  if (batch.size() >= longest_batch) context.next_poll = 0;
  Vertex* const sorted = &batch.back() + 1 - size;
  if (size > most_counted) return std::sort(sorted, sorted + size);
  using Lanes [[gnu::vector_size(SEESAW_VECTOR_BYTES)]] = std::int32_t;
  constexpr int width = sizeof(Lanes) / sizeof(Vertex);
  std::int32_t places[most_counted];
  for (int first = 0; first < size; first += width) {
    Lanes own;
    Lanes smaller{};
    std::memcpy(&own, chosen + first, sizeof own);
    for (int i = 0; i < size; ++i) smaller = own > std::int32_t(chosen[i]) ? smaller + 1 : smaller;
    std::memcpy(places + first, &smaller, sizeof smaller);
  }
  for (int i = 0; i < size; ++i) sorted[places[i]] = chosen[i];
}

/// Lists the maximal solutions of one frame. It branches in two, on a candidate that is chosen or
/// excluded, and keeps the second branch on the heap, so the call stack grows only with the frames.
template <int W>
class Enumeration final : public Backlog {
 public:
  Enumeration(ListContext& context, int level)
      : context_(context), level_(level), board_(context.frames[level].matrix, context.search) {
    context.backlogs[level] = this;
  }
  ~Enumeration() override { context_.backlogs[level_] = nullptr; }

  [[gnu::noinline]] void run() {
    Branch<W> node = load(context_.frames[level_]);
    for (;;) {
      ++board_.meter.nodes;
      board_.spend(60);
      if (board_.meter.work >= context_.next_poll) context_.poll();
      if (const int v = settle(node); v != finished) {
        Branch<W>& without = put_off_.emplace_back(node);
        without.candidates.remove(v);
        without.excluded.add(v);
        join(board_, node, v);
      } else if (put_off_.empty()) {
        return;
      } else {
        node = std::move(put_off_.back());
        put_off_.pop_back();
      }
    }
  }

  bool give_away(ListNode& open) override {
    if (put_off_.empty()) return false;
    const Branch<W>& node = put_off_.front();
    open.chosen.assign(context_.search.scratch.chosen.begin(),
                       context_.search.scratch.chosen.begin() + node.size);
    for (const int v : node.live()) {
      auto& entries = node.members.has(v)    ? open.members
                      : node.excluded.has(v) ? open.excluded
                                             : open.candidates;
      entries.push_back({board_.matrix.names[v], node.room[v]});
    }
    put_off_.erase(put_off_.begin());
    return true;
  }

 private:
  static constexpr int finished = -1;
  /// With so few, branching is cheaper than finding a partition.
  static constexpr int few_candidates = 12;

  Branch<W> load(const Frame& frame) const {
    const int words = board_.words();
    const Set<W> none(words);
    Branch<W> node{{Counts<W>(words, 0), none, none, frame.chosen_count}, none};
    for (int w = 0; w < words; ++w) {
      const auto kept = prefix_word(frame.candidate_count + frame.member_count, w);
      node.candidates.parts[w] = prefix_word(frame.candidate_count, w);
      node.members.parts[w] = kept & ~node.candidates.parts[w];
      node.excluded.parts[w] = prefix_word(frame.matrix.size(), w) & ~kept;
    }
    const int* const room = frame.room.data();
    for (int v = 0, end = frame.matrix.size(); v < end; ++v) node.room.set(v, room[v]);
    return node;
  }

  /// Applies the rules. Returns the candidate to branch on, unless that finishes the node.
  SEESAW_INLINE int settle(Branch<W>& node) {
    const int need = board_.need(node);
    const int count = node.candidates.size();
    if (count < need) return finished;
    Set<W> rest = node.candidates;
    if (need > 1 && count > few_candidates && !keep_supported(board_, node, rest)) return finished;
    Counts<W> missed = node.room;
    if (!keep_by_degree(board_, node, missed)) return finished;

    const Set<W> cramped = node.room < missed;
    const Set<W> tight = (node.members | node.candidates) - (missed < node.room);
    if (dominated(board_, node.excluded - cramped, tight)) return finished;
    node.members &= tight;
    const Set<W> strained = tight & cramped;
    if (!strained.any()) {
      list(node);
      return finished;
    }
    if (W != 1 && board_.words() > 1 && node.live().size() <= 32 * board_.words()) {
      repack(node, rest);
      return finished;
    }
    return pivot(node, missed - node.room, strained);
  }

  /// The candidate with most excess, among those missed by the first member that has any.
  SEESAW_INLINE int pivot(const Branch<W>& node, const Counts<W>& excess,
                          const Set<W>& strained) const {
    const Counts<W> ease = Counts<W>(board_.words(), Counts<W>::most) - excess;
    Set<W> choices = node.candidates;
    const Set<W> members = strained & node.members;
    if (members.any()) choices &= board_.missed_by(members.first());
    return ease.least(choices).last();
  }

  /// All of the node is a k-plex, and no excluded vertex extends it.
  SEESAW_INLINE void list(const Branch<W>& node) {
    const int size = node.size + node.candidates.size();
    if (!context_.reports) {
      ++context_.count_by_size[size];
      return;
    }
    Vertex* end = context_.search.scratch.chosen.data() + node.size;
    const Vertex* const names = board_.matrix.names.data();
    for (const int v : node.candidates) *end++ = names[v];
    report(context_, size);
  }

  /// Lists the node in a narrower frame. Counting is fastest with the rest in the first words.
  [[gnu::noinline]] void repack(const Branch<W>& node, const Set<W>& rest) {
    std::vector<int>& order = context_.search.scratch.packing_order;
    order.clear();
    for (const Set<W>& set :
         {node.candidates & rest, node.candidates - rest, node.members, node.excluded}) {
      append(set, order);
    }
    Frame& frame = context_.frames[level_ + 1];
    pack_matrix(board_.matrix, order, frame.matrix, board_.meter);
    frame.room.resize(order.size());
    for (std::size_t v = 0; v < order.size(); ++v) frame.room[v] = node.room[order[v]];
    frame.candidate_count = node.candidates.size();
    frame.member_count = node.members.size();
    frame.chosen_count = node.size;
    enumerate_frame(context_, level_ + 1);
  }

  ListContext& context_;
  int level_;
  Board<W> board_;
  std::vector<Branch<W>> put_off_;
};

/// Wide frames soon give way to narrow ones, so more fixed widths would only slow the build.
inline void enumerate_frame(ListContext& context, int level) {
  at_width<8>(context.frames[level].matrix, context.search.meter.state.k() + 1,
              [&](auto width) { Enumeration<width()>(context, level).run(); });
}

inline void enumerate(ListContext& context) { enumerate_frame(context, 0); }

}  // namespace seesaw::engine::SEESAW_ISA
