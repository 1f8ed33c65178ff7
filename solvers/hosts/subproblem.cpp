#include "solvers/hosts/subproblem.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace seesaw {
namespace {

std::span<const Kernel::Arc> arcs_from(Kernel& kernel, Vertex v, Vertex first) {
  const auto arcs = kernel.arcs(v);
  return {std::partition_point(arcs.begin(), arcs.end(),
                               [&](Kernel::Arc arc) { return arc.to < first; }),
          arcs.end()};
}

}  // namespace

Subproblem Subproblem::induced(std::span<const Vertex> vertices, Pacer& pacer) const {
  const auto count = static_cast<Vertex>(vertices.size());
  Subproblem part{BitMatrix(count), {}};
  part.names.reserve(count);
  for (Vertex v = 0; v < count; ++v) {
    part.names.push_back(names[vertices[v]]);
    const BitWord* const row = matrix.row(vertices[v]);
    for (Vertex first = 0; first < count; first += 64) {
      BitWord word = 0;
      for (Vertex u = std::min(count, first + 64); u-- > first;) {
        word = 2 * word + (row[vertices[u] / 64] >> (vertices[u] % 64) & 1);
      }
      part.matrix.row(v)[first / 64] = word;
    }
    pacer.spend(count);
  }
  return part;
}

SubproblemBuilder::SubproblemBuilder(HostContext& context, Kernel& kernel)
    : context_(context),
      kernel_(kernel),
      reached_(context.filled<Vertex>(kernel.number_limit() + 1)),
      tally_(context.filled<int>(kernel.number_limit())) {}

std::optional<std::span<const Vertex>> SubproblemBuilder::neighbourhood(Vertex root, Vertex first) {
  chosen_.assign(1, root);
  if (context_.lower_bound >= 2 * context_.k - 2) {
    collect_two_hops(root, first);
  } else if (kernel_.size() <= static_cast<int>(context_.matrix_limit)) {
    for (const Vertex v : kernel_.vertices()) {
      if (v >= first && v != root) chosen_.push_back(v);
    }
  } else {
    return std::nullopt;
  }
  if (chosen_.size() > context_.matrix_limit) return std::nullopt;
  std::sort(chosen_.begin() + 1, chosen_.end(), std::greater());
  context_.pacer.spend(16 * chosen_.size());
  return chosen_;
}

// In a k-plex of size s, adjacent vertices have s - 2k common neighbours and others have 2 more,
// which from size 2k - 1 on is at least one.
void SubproblemBuilder::collect_two_hops(Vertex root, Vertex first) {
  const auto neighbours = arcs_from(kernel_, root, first);
  if (std::ssize(neighbours) + context_.k <= context_.lower_bound) return;
  constexpr int neighbour_bonus = 2;
  Vertex* end = reached_.data();
  for (const Kernel::Arc arc : neighbours) {
    tally_[arc.to] = neighbour_bonus;
    *end++ = arc.to;
  }
  for (const Kernel::Arc arc : neighbours) {
    for (const Kernel::Arc far : arcs_from(kernel_, arc.to, first)) {
      *end = far.to;
      end += tally_[far.to]++ == 0 ? 1 : 0;
    }
  }
  const int needed = context_.lower_bound + 1 - 2 * context_.k + neighbour_bonus;
  for (const Vertex* v = reached_.data(); v != end; ++v) {
    if (std::exchange(tally_[*v], 0) >= needed && *v != root) chosen_.push_back(*v);
  }
}

Subproblem SubproblemBuilder::build(std::span<const Vertex> vertices) {
  const auto count = static_cast<Vertex>(vertices.size());
  Subproblem part{BitMatrix(count), {}};
  part.names.reserve(count);
  for (Vertex v = 0; v < count; ++v) {
    tally_[vertices[v]] = static_cast<int>(v) + 1;
    part.names.push_back(kernel_.names()[vertices[v]]);
  }
  const Vertex first = *std::min_element(vertices.begin(), vertices.end());
  for (Vertex v = 0; v < count; ++v) {
    BitWord* const row = part.matrix.row(v);
    for (const Kernel::Arc arc : arcs_from(kernel_, vertices[v], first)) {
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
