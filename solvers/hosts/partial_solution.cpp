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
  context.meter.spend(std::uint64_t{vertex_count_} * subgraph.matrix.words());
}

[[gnu::noinline]] SolutionBase::~SolutionBase() = default;

[[gnu::noinline]] void SolutionBase::record_with(std::span<const Vertex> more) {
  context_.record(members_and(more), subgraph_.names);
}

[[gnu::noinline]] std::vector<Vertex> SolutionBase::members_and(
    std::span<const Vertex> more) const {
  std::vector<Vertex> all(size_ + more.size());
  std::copy(more.begin(), more.end(), std::copy_n(members_.begin(), size_, all.begin()));
  return all;
}

[[gnu::noinline]] Subgraph SolutionBase::narrowed(std::span<const Vertex> more) const {
  return subgraph_.induced(members_and(more), context_.meter);
}

[[gnu::noinline]] void SolutionBase::grow_trail() {
  trail_.resize(2 * (trail_ends_[size_] + vertex_count_));
}

}  // namespace seesaw
