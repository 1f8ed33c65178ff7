#pragma once

namespace seesaw::engine::SEESAW_ISA {

/// Makes `to` the matrix of the vertices `order` of `from`. Picking rows is cheap, and the matrix
/// is symmetric, so its columns are picked as the rows of a transpose.
[[gnu::noinline]] inline void pack_matrix(const MissMatrix& from, const std::vector<int>& order,
                                          MissMatrix& to, Meter& meter) {
  // The matrices that a search packs again and again are narrow, and need no allocation.
  alignas(64) Word narrow[64 * MissMatrix::widest_fixed];
  std::vector<Word> wide(from.words() > MissMatrix::widest_fixed ? 64 * from.words() : 0);
  Word* const transposed = wide.empty() ? narrow : wide.data();
  const int size = static_cast<int>(order.size());
  to.reshape(size);
  for (int v = 0; v < size; ++v) to.names[v] = from.names[order[v]];
  for (int w = 0; w < to.words(); ++w) {
    const int count = std::clamp(size - 64 * w, 0, 64);
    Word* plane = to.plane(w);
    std::fill(plane + (count == 0 ? 0 : size), plane + 64 * to.words(), 0);
    if (count == 0) continue;
    for (int source = 0; 64 * source < from.size(); ++source) {
      Word* square = transposed + 64 * source;
      const Word* rows = from.plane(source);
      for (int i = 0; i < count; ++i) square[i] = rows[order[64 * w + i]];
      std::fill(square + count, square + 64, 0);
      transpose(square);
    }
    for (int v = 0; v < size; ++v) plane[v] = transposed[order[v]];
    meter.spend(size + 60 * from.words());
  }
}

/// The candidates by descending degree: covers grow from the front, which leaves the cheap
/// branches at the back.
template <int W>
void order_by_degree(const Board<W>& board, const Position<W>& node, std::vector<int>& order) {
  const Counts<W> missed = board.count_missed(node.candidates, node.candidates);
  const Counts<W> met = W > 4 ? board.count_met(node.candidates, node.candidates) : missed;
  const int candidate_count = node.candidates.size();
  // Past 255, one of the two counts has stopped and the other is the better guide.
  const auto misses = [&](int v) {
    return W > 4 && met[v] < Counts<W>::most ? candidate_count - met[v] : missed[v];
  };
  std::vector<int>& starts = board.context.scratch.sort_starts;
  starts.assign(candidate_count + 1, 0);
  for (const int v : node.candidates) ++starts[misses(v) + 1];
  for (int i = 1; i < candidate_count; ++i) starts[i] += starts[i - 1];
  order.resize(candidate_count);
  for (const int v : node.candidates) order[starts[misses(v)]++] = v;
  board.meter.work += 4 * order.size();
}

template <int W>
void append(const Set<W>& set, std::vector<int>& order) {
  std::size_t end = order.size();
  order.resize(end + set.size());
  for (const int v : set) order[end++] = v;
}

/// Renumbers a node into as few words as hold it: its candidates in `order`, then its members.
template <int W>
void pack(const Board<W>& board, const Position<W>& node, std::vector<int>& order,
          Scratch::Packing& packing) {
  const int candidate_count = static_cast<int>(order.size());
  append(node.members, order);
  pack_matrix(board.matrix, order, *packing.matrix, board.meter);

  const int words = packing.matrix->words();
  const int size = packing.matrix->size();
  Subproblem& problem = packing.problem;
  if (problem.matrix != packing.matrix) problem.matrix = packing.matrix;
  problem.members.resize(words);
  problem.candidates.resize(words);
  for (int w = 0; w < words; ++w) {
    problem.candidates[w] = prefix_word(candidate_count, w);
    problem.members[w] = prefix_word(size, w) & ~problem.candidates[w];
  }
  problem.room.assign(64 * words, 0);
  for (int v = 0; v < size; ++v) problem.room[v] = node.room[order[v]];
  board.meter.work += 60 + 2 * size;
}

}  // namespace seesaw::engine::SEESAW_ISA
