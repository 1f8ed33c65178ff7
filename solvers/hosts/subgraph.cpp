#include "solvers/hosts/subgraph.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace seesaw {

int Subgraph::neighbours_below(Vertex v, Vertex limit) const {
  const BitWord* word = matrix.row(v);
  int count = 0;
  for (; limit >= 64; limit -= 64) count += std::popcount(*word++);
  return limit == 0 ? count : count + std::popcount(*word << (64 - limit));
}

Subgraph Subgraph::induced(std::span<const Vertex> vertices, Meter& meter) const {
  const auto count = static_cast<Vertex>(vertices.size());
  Subgraph part{BitMatrix(count), {}};
  part.names.reserve(count);
  const std::size_t words = matrix.words();
  std::vector<BitWord> kept(words);
  std::vector<Vertex> numbers(matrix.vertex_count());
  for (Vertex v = 0; v < count; ++v) {
    part.names.push_back(names[vertices[v]]);
    kept[vertices[v] / 64] |= BitWord{1} << (vertices[v] % 64);
    numbers[vertices[v]] = v;
  }
  for (Vertex v = 0; v < count; ++v) {
    const BitWord* const row = matrix.row(vertices[v]);
    Vertex degree = 0;
    for (std::size_t i = 0; i < words; ++i) degree += std::popcount(row[i] & kept[i]);
    // A sparse row is copied neighbour by neighbour, and a dense one column by column.
    const std::size_t sparse_work = 3 * degree + 4 * words;
    for (std::size_t i = 0; sparse_work < count && i < words; ++i) {
      for (BitWord rest = row[i] & kept[i]; rest != 0; rest &= rest - 1) {
        part.matrix.add_arc(v, numbers[64 * i + std::countr_zero(rest)]);
      }
    }
    for (Vertex first = 0; sparse_work >= count && first < count; first += 64) {
      BitWord word = 0;
      for (Vertex u = std::min(count, first + 64); u-- > first;) {
        word = 2 * word + (row[vertices[u] / 64] >> (vertices[u] % 64) & 1);
      }
      part.matrix.row(v)[first / 64] = word;
    }
    meter.spend(std::min<std::size_t>(count, sparse_work));
  }
  return part;
}

SubgraphBuilder::SubgraphBuilder(HostContext& context, ReducedGraph& reduced)
    : context_(context),
      reduced_(reduced),
      reached_(context.filled<Vertex>(reduced.number_limit() + 1)),
      tally_(context.filled<int>(reduced.number_limit())) {}

std::optional<std::span<const Vertex>> SubgraphBuilder::neighbourhood(Vertex root, Vertex first) {
  chosen_.assign(1, root);
  if (context_.lower_bound >= 2 * context_.k - 2) {
    collect_two_hops(root, first);
  } else if (reduced_.size() <= static_cast<int>(context_.matrix_limit)) {
    for (const Vertex v : reduced_.vertices()) {
      if (v >= first && v != root) chosen_.push_back(v);
    }
  } else {
    return std::nullopt;
  }
  if (chosen_.size() > context_.matrix_limit) return std::nullopt;
  std::sort(chosen_.begin() + 1, chosen_.end(), std::greater());
  context_.meter.spend(16 * chosen_.size());
  return chosen_;
}

// In a k-plex of size s, adjacent vertices have s - 2k common neighbours and others have 2 more,
// which from size 2k - 1 on is at least one.
void SubgraphBuilder::collect_two_hops(Vertex root, Vertex first) {
  const auto neighbours = reduced_.arcs_from(root, first);
  if (std::ssize(neighbours) + context_.k <= context_.lower_bound) return;
  constexpr int neighbour_bonus = 2;
  Vertex* end = reached_.data();
  for (const ReducedGraph::Arc arc : neighbours) {
    tally_[arc.to] = neighbour_bonus;
    *end++ = arc.to;
  }
  for (const ReducedGraph::Arc arc : neighbours) {
    for (const ReducedGraph::Arc far : reduced_.arcs_from(arc.to, first)) {
      *end = far.to;
      end += tally_[far.to]++ == 0 ? 1 : 0;
    }
  }
  const int needed = context_.lower_bound + 1 - 2 * context_.k + neighbour_bonus;
  for (const Vertex* v = reached_.data(); v != end; ++v) {
    if (std::exchange(tally_[*v], 0) >= needed && *v != root) chosen_.push_back(*v);
  }
}

Subgraph SubgraphBuilder::build(std::span<const Vertex> vertices) {
  const auto count = static_cast<Vertex>(vertices.size());
  Subgraph part{BitMatrix(count), {}};
  part.names.reserve(count);
  for (Vertex v = 0; v < count; ++v) {
    tally_[vertices[v]] = static_cast<int>(v) + 1;
    part.names.push_back(reduced_.names()[vertices[v]]);
  }
  const Vertex first = *std::min_element(vertices.begin(), vertices.end());
  for (Vertex v = 0; v < count; ++v) {
    BitWord* const row = part.matrix.row(v);
    for (const ReducedGraph::Arc arc : reduced_.arcs_from(vertices[v], first)) {
      const Vertex inside = tally_[arc.to] != 0 ? 1 : 0;
      const Vertex u = tally_[arc.to] - inside;
      row[u / 64] |= BitWord{inside} << (u % 64);
    }
  }
  for (const Vertex v : vertices) tally_[v] = 0;
  ++context_.counters.subproblems;
  return part;
}

}  // namespace seesaw
