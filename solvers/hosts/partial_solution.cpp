#include "solvers/hosts/partial_solution.hpp"

#include <algorithm>
#include <numeric>

namespace seesaw {

[[gnu::noinline]] SolutionBase::SolutionBase(HostContext& context, const Subgraph& subgraph,
                                             int member_count)
    : context_(context),
      subgraph_(subgraph),
      vertex_count_(subgraph.matrix.vertex_count()),
      members_(vertex_count_),
      size_(member_count),
      slack_(vertex_count_),
      trail_ends_(vertex_count_ + 1) {
  std::iota(members_.begin(), members_.end(), 0);
  for (Vertex v = 0; v < vertex_count_; ++v) {
    slack_[v] = context.k - size_ + subgraph.neighbours_below(v, size_);
  }
  context.pacer.spend(std::uint64_t{vertex_count_} * subgraph.matrix.words());
}

[[gnu::noinline]] SolutionBase::~SolutionBase() = default;

[[gnu::noinline]] void SolutionBase::record_with(std::span<const Vertex> more) {
  context_.record(members_and(more), subgraph_.names);
}

void SolutionBase::record_peeled(std::span<const Vertex> candidates,
                                 std::span<const int> degrees_by_vertex) {
  std::vector<Vertex> rest = members_and(candidates);
  std::vector<int> degrees(rest.size());
  std::transform(rest.begin(), rest.end(), degrees.begin(),
                 [&](Vertex v) { return degrees_by_vertex[v]; });
  auto least = std::min_element(degrees.begin(), degrees.end()) - degrees.begin();
  for (auto size = static_cast<int>(rest.size()); size > context_.lower_bound;) {
    if (degrees[least] + context_.k >= size) return context_.record(rest, subgraph_.names);
    const BitWord* const row = subgraph_.matrix.row(rest[least]);
    rest.erase(rest.begin() + least);
    degrees.erase(degrees.begin() + least);
    --size;
    // Ties go to the sparse end, which is the last.
    int lowest = most_bit_vertices * most_bit_vertices;
    for (int i = 0; i < size; ++i) {
      degrees[i] -= static_cast<int>(row[rest[i] / 64] >> (rest[i] % 64) & 1);
      lowest = std::min<int>(lowest, degrees[i] * most_bit_vertices + (size - 1 - i));
    }
    least = size - 1 - lowest % most_bit_vertices;
    context_.pacer.spend(size);
  }
}

[[gnu::noinline]] std::vector<Vertex> SolutionBase::members_and(
    std::span<const Vertex> more) const {
  std::vector<Vertex> all(size_ + more.size());
  std::copy(more.begin(), more.end(), std::copy_n(members_.begin(), size_, all.begin()));
  return all;
}

[[gnu::noinline]] Subgraph SolutionBase::narrowed(std::span<const Vertex> more) const {
  return subgraph_.induced(members_and(more), context_.pacer);
}

[[gnu::noinline]] void SolutionBase::grow_trail() {
  trail_.resize(2 * (trail_ends_[size_] + vertex_count_));
}

}  // namespace seesaw
