#include "solvers/engine/sparse/subgraph.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "graph/io/bytes/pages.hpp"
#include "solvers/engine/schedule/threads.hpp"

namespace seesaw::engine {

/// A set of vertices as bits, small enough to stay in the cache while the lists stream past. One
/// thread may change a word while others read it.
class InducedGraph::Selection {
 public:
  explicit Selection(Vertex count) : words_((count + 63) / 64), before_(words_.size() + 1) {}

  /// The vertices that have `degree` neighbours or more.
  Selection(const Graph& graph, Vertex degree, const Settings& settings)
      : Selection(graph.vertex_count()) {
    share_out(word_count(), graph.edge_count(), settings, [&](Dealer& dealer) {
      while (const auto run = dealer.take()) {
        for (std::size_t w = run->begin; w < run->end; ++w) {
          const auto first = static_cast<Vertex>(64 * w);
          Word bits = 0;
#pragma GCC unroll 8
          for (Vertex v = std::min(first + 64, graph.vertex_count()); v > first; --v) {
            bits = 2 * bits + Word{graph.degree(v - 1) >= degree};
          }
          set_word(w, bits);
        }
      }
    });
  }

  std::size_t word_count() const { return words_.size(); }
  Word word(std::size_t w) const { return words_[w].load(std::memory_order_relaxed); }
  void set_word(std::size_t w, Word bits) { words_[w].store(bits, std::memory_order_relaxed); }
  void add(Vertex v) { set_word(v / 64, word(v / 64) | Word{1} << v % 64); }

  template <class Visit>
  void visit_word(std::size_t w, Visit visit) const {
    for (Word rest = word(w); rest != 0; rest &= rest - 1) {
      visit(static_cast<Vertex>(64 * w + std::countr_zero(rest)));
    }
  }

  /// Numbers the vertices in the set from 0, and returns how many there are.
  Vertex number() {
    for (std::size_t w = 0; w < word_count(); ++w) {
      before_[w + 1] = before_[w] + std::popcount(word(w));
    }
    return before_.back();
  }

  /// For hot loops: its pointers can stay in registers across atomic loads.
  struct Reader {
    Word word_of(Vertex v) const { return words[v / 64].load(std::memory_order_relaxed); }
    Vertex has(Vertex v) const { return (word_of(v) & Word{1} << v % 64) != 0 ? 1 : 0; }
    Vertex number_of(Vertex v) const {
      return before[v / 64] + std::popcount(word_of(v) & ((Word{1} << v % 64) - 1));
    }
    Vertex count_in(std::span<const Vertex> list) const {
      // In steps of four, so that lists of up to four, as in a road map, all take the same path.
      constexpr std::size_t step = 4;
      if (list.empty()) return 0;
      Vertex count = 0;
      for (; list.size() > step; list = list.subspan(step)) {
        for (std::size_t i = 0; i < step; ++i) count += has(list[i]);
      }
      const std::size_t last = list.size() - 1;
      for (std::size_t i = 0; i < step; ++i)
        count += has(list[std::min(i, last)]) & Vertex{i <= last};
      return count;
    }

    const std::atomic<Word>* words;
    const Vertex* before;
  };
  Reader reader() const { return {words_.data(), before_.data()}; }

  /// Calls `visit` with each vertex in the set and its list, on several threads. Lists that lie far
  /// apart are asked for a word ahead.
  template <class Visit>
  void visit_lists(const Graph& graph, const Settings& settings, SolveState& state, Visit visit) {
    constexpr int far_apart = 24;
    share_out(word_count(), graph.edge_count(), settings, [&](Dealer& dealer) {
      Meter meter(state);
      while (const auto run = dealer.take()) {
        for (std::size_t w = run->begin; w < run->end; ++w) {
          if (w + 1 < run->end && std::popcount(word(w + 1)) < far_apart) {
            for (Word rest = word(w + 1); rest != 0; rest &= rest - 1) {
              prefetch_list(graph.neighbours(64 * (w + 1) + std::countr_zero(rest)));
            }
          }
          std::uint64_t work = 1;
          visit_word(w, [&](Vertex v) {
            visit(v, graph.neighbours(v));
            work += 5 + graph.degree(v);
          });
          meter.spend(work);
        }
      }
    });
  }

 private:
  std::vector<std::atomic<Word>> words_;
  std::vector<Vertex> before_;
};

std::vector<Vertex> InducedGraph::names_of(std::span<const Vertex> vertices) const {
  std::vector<Vertex> names(vertices.begin(), vertices.end());
  for (Vertex& v : names) v = name(v);
  return names;
}

std::vector<Vertex> InducedGraph::find(std::vector<Vertex> names) const {
  if (!names_) return names;
  std::vector<Vertex> vertices;
  for (const Vertex name : names) {
    const auto place = std::lower_bound(names_->begin(), names_->end(), name);
    if (place != names_->end() && *place == name) vertices.push_back(place - names_->begin());
  }
  return vertices;
}

MissMatrix InducedGraph::matrix_of(std::span<const Vertex> vertices, Meter& meter) const {
  const int size = static_cast<int>(vertices.size());
  MissMatrix matrix;
  matrix.reset_to_edgeless(size);
  matrix.names = names_of(vertices);
  // Neighbours outside the subgraph land on a spare byte past the row, which saves a branch.
  std::vector<std::uint16_t> column(vertex_count(), static_cast<std::uint16_t>(size));
  for (int v = 0; v < size; ++v) column[vertices[v]] = static_cast<std::uint16_t>(v);
  std::vector<Word> marks(size / 64 * 8 + 8);
  for (int v = 0; v < size; ++v) {
    auto* const bytes = reinterpret_cast<std::uint8_t*>(marks.data());
    const std::uint16_t* const columns = column.data();
    for (const Vertex u : neighbours(vertices[v])) bytes[columns[u]] = 1;
    for (int w = 0; 64 * w < size; ++w) {
      Word row = 0;
      for (int i = 0; i < 8; ++i) {
        row |= (std::exchange(marks[8 * w + i], 0) * 0x0102040810204080 >> 56) << 8 * i;
      }
      matrix.plane(w)[v] &= ~row;
    }
    meter.spend(degree(vertices[v]) + size);
  }
  return matrix;
}

InducedGraph InducedGraph::on(std::span<const Vertex> vertices, const Settings& settings,
                              SolveState& state) const {
  Selection kept(vertex_count());
  for (const Vertex v : vertices) kept.add(v);
  return on(kept, settings, state);
}

std::vector<Vertex> InducedGraph::with_degree(Vertex least, const Settings& settings) const {
  const Selection selection(*this, least, settings);
  std::vector<Vertex> vertices;
  for (std::size_t w = 0; w < selection.word_count(); ++w) {
    selection.visit_word(w, [&](Vertex v) { vertices.push_back(v); });
  }
  return vertices;
}

InducedGraph InducedGraph::on(Selection& kept, const Settings& settings, SolveState& state) const {
  const Vertex count = kept.number();
  if (count == vertex_count()) return *this;
  const Selection::Reader reader = kept.reader();
  const auto names = std::make_shared<std::vector<Vertex>>(count);
  const auto storage = std::make_shared<std::pair<Pages, Pages>>();
  storage->first.resize((count + std::size_t{1}) * sizeof(std::uint64_t));
  auto* const offsets = storage->first.as<std::uint64_t>();
  offsets[0] = 0;
  kept.visit_lists(*this, settings, state, [&, reader](Vertex v, std::span<const Vertex> list) {
    (*names)[reader.number_of(v)] = name(v);
    offsets[reader.number_of(v) + 1] = reader.count_in(list);
  });
  std::partial_sum(offsets, offsets + count + 1, offsets);

  storage->second = pages_for_lists(offsets[count], settings, state);
  auto* const targets = storage->second.as<Vertex>();
  kept.visit_lists(*this, settings, state, [=](Vertex v, std::span<const Vertex> list) {
    const Selection::Reader set = reader;
    Vertex* const begin = targets + offsets[set.number_of(v)];
    Vertex* const end = targets + offsets[set.number_of(v) + 1];
    // Always write, and advance only on a match.
    const Vertex* next = list.data();
    for (Vertex* target = begin; target != end; target += set.has(*next++)) *target = *next;
    for (Vertex& target : std::span(begin, end)) target = set.number_of(target);
  });
  InducedGraph result(
      Graph::from_adjacency({offsets, count + std::size_t{1}}, {targets, offsets[count]}, storage));
  result.names_ = names;
  return result;
}

InducedGraph InducedGraph::near_core(int degree, const Settings& settings,
                                     SolveState& state) const {
  // A sweep is repeated if it removed a quarter of the vertices. A copy pays from the same share.
  const auto shrank = [](Vertex before, Vertex after) { return after < before - before / 4; };
  if (degree <= 0) return *this;
  const auto least = static_cast<Vertex>(degree);
  Selection kept(*this, least, settings);
  Vertex count = kept.number();
  const auto sweep = [&, reader = kept.reader()](Vertex v, std::span<const Vertex> list) {
    // The start of a long list mostly settles it.
    const std::size_t start = std::min<std::size_t>(list.size(), std::size_t{4} * least + 16);
    Vertex inside = reader.count_in(list.first(start));
    if (start < list.size() && inside < least) inside += reader.count_in(list.subspan(start));
    kept.set_word(v / 64, kept.word(v / 64) & ~(Word{inside < least} << v % 64));
  };
  for (Vertex before = vertex_count(); shrank(before, count);) {
    kept.visit_lists(*this, settings, state, sweep);
    before = std::exchange(count, kept.number());
  }
  return shrank(vertex_count(), count) ? on(kept, settings, state) : *this;
}

}  // namespace seesaw::engine
