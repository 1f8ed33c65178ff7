#pragma once

#include <span>
#include <vector>

#include "solvers/hosts/subgraph.hpp"

namespace seesaw {

/// The k-plex S that a host grows within a subgraph, and the slack of members and candidates.
/// This is the part that is the same at every width of the rows, and so is compiled once: its
/// larger methods are not inlined even where the folder is one unit.
class SolutionBase {
 public:
  /// The first `member_count` vertices are the members, and all others could each join them.
  SolutionBase(HostContext& context, const Subgraph& subgraph, int member_count);
  ~SolutionBase();

  const Subgraph& subgraph() const { return subgraph_; }
  int size() const { return size_; }
  std::span<const Vertex> members() const { return {members_.data(), std::size_t(size_)}; }
  Vertex newest() const { return members_[size_ - 1]; }
  int slack(Vertex v) const { return slack_[v]; }
  int budget() const { return context_.lower_bound - size_; }

  void record_if_better() {
    if (size_ > context_.lower_bound) record_with({});
  }

  /// Records S with `more`, if that is a better k-plex than the best.
  void record_with(std::span<const Vertex> more);

  /// Runs the bound, whose cover is then in context.node. False if it prunes the node.
  bool survives_bound(std::span<const Vertex> list, std::span<const BitWord> candidates) {
    Node::State& node = context_.node;
    node.matrix = &subgraph_.matrix;
    node.slack = slack_.data();
    node.members = members();
    context_.meter.spend((list.size() + size_) * (candidates.size() + 8));
    return node.survives(*context_.bound, list, candidates, budget());
  }

  /// The members, then `more`.
  std::vector<Vertex> members_and(std::span<const Vertex> more) const;

  /// A copy of the subgraph with only those vertices, in that order.
  Subgraph narrowed(std::span<const Vertex> more) const;

 protected:
  void grow_trail();

  HostContext& context_;
  const Subgraph& subgraph_;
  Vertex vertex_count_;
  std::vector<Vertex> members_;
  int size_;
  std::vector<int> slack_;
  std::vector<Vertex> trail_;            ///< The vertices whose slack each member lowered.
  std::vector<std::size_t> trail_ends_;  ///< By size of S.
};

template <int Words>
class PartialSolution : public SolutionBase {
 public:
  using Set = BitSet<Words>;

  PartialSolution(HostContext& context, const Subgraph& subgraph, int member_count)
      : SolutionBase(context, subgraph, member_count), rows_(subgraph.matrix.rows<Words>()) {
    for (const Vertex v : members()) member_set_.insert(v);
  }

  const Set& member_set() const { return member_set_; }

  Set non_members() const {
    Set rest{};
    for (Vertex v = size_; v < vertex_count_; ++v) rest.insert(v);
    return rest;
  }

  /// Moves `v` into S, and returns those of `candidates` that could still join: they have slack
  /// left, and are adjacent to every member that has none.
  Set push(Vertex v, Set candidates) {
    const std::size_t trail_end = trail_ends_[size_];
    if (trail_.size() < trail_end + vertex_count_) grow_trail();
    Vertex* trail = trail_.data() + trail_end;
    int* const slack = slack_.data();
    members_[size_++] = v;
    member_set_.insert(v);
    candidates.erase(v);
    (member_set_ - rows_[v]).for_each([&](Vertex member) {
      *trail++ = member;
      const BitWord tolerant = --slack[member] > 0 ? ~BitWord{0} : 0;
      for (int i = 0; i < Words; ++i) candidates.words[i] &= rows_[member].words[i] | tolerant;
    });
    for (int i = 0; i < Words; ++i) {
      BitWord spent = 0;
      for (BitWord rest = candidates.words[i] & ~rows_[v].words[i]; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        *trail++ = 64 * i + bit;
        spent |= BitWord{--slack[64 * i + bit] == 0} << bit;
      }
      candidates.words[i] &= ~spent;
    }
    trail_ends_[size_] = trail - trail_.data();
    return candidates;
  }

  void pop() {
    const Vertex* const end = trail_.data() + trail_ends_[size_];
    member_set_.erase(members_[--size_]);
    int* const slack = slack_.data();
    for (const Vertex* v = trail_.data() + trail_ends_[size_]; v != end; ++v) ++slack[*v];
  }

  /// Whether a copy of this node on narrower rows is likely to repay its cost.
  bool worth_narrowing(int candidate_count) const {
    constexpr int shallow = 3;
    return Words > 1 && size_ <= shallow && width_for(size_ + candidate_count) < Words;
  }

 private:
  const Set* rows_;
  Set member_set_{};
};

}  // namespace seesaw
