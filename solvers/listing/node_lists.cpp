#include "solvers/listing/node_lists.hpp"

#include <algorithm>

namespace seesaw::listing {

using Entry = ListNode::Entry;

bool NodeLists::choose(ListNode& node, Vertex rank) const {
  const auto found = std::ranges::find(node.candidates, rank, &Entry::rank);
  if (found == node.candidates.end()) return false;
  meter_.spend(10 * node.entry_count());
  for (Entry& member : node.members) member.room -= graph_.adjacent(member.rank, rank) ? 0 : 1;
  node.members.push_back(*found);
  node.chosen.push_back(graph_.name(rank));
  node.candidates.erase(found);
  for (auto* const entries : {&node.candidates, &node.excluded}) {
    for (Entry& entry : *entries) entry.room -= graph_.adjacent(entry.rank, rank) ? 0 : 1;
    std::erase_if(*entries, [&](const Entry& entry) {
      const auto bars = [&](const Entry& member) {
        return member.room == 0 && !graph_.adjacent(entry.rank, member.rank);
      };
      return entry.room < 0 || std::any_of(node.members.begin(), node.members.end(), bars);
    });
  }
  std::erase_if(node.members, [](const Entry& member) { return member.room == 0; });
  return true;
}

std::uint64_t NodeLists::arcs(const ListNode& node) const {
  std::uint64_t total = 0;
  for (const auto* const entries : {&node.candidates, &node.members, &node.excluded}) {
    for (const Entry& entry : *entries) total += graph_.earlier(entry.rank).size();
  }
  return total;
}

void NodeLists::line_up(const ListNode& node) {
  ranks_.clear();
  rooms_.clear();
  for (const auto* const entries : {&node.candidates, &node.members, &node.excluded}) {
    for (const Entry& entry : *entries) {
      ranks_.push_back(entry.rank);
      rooms_.push_back(entry.room);
    }
  }
}

std::optional<Vertex> NodeLists::narrow(ListNode& node, int min_size) {
  assert(!node.candidates.empty());
  const int candidate_count = static_cast<int>(node.candidates.size());
  const int need = min_size - static_cast<int>(node.chosen.size());
  // The *rest* is the first member's neighbours, which must supply what its room cannot.
  const int quota = node.members.empty() ? need : need - node.members[0].room;
  struct Met {
    bool in_rest = false;
    int of_candidates = 0;
    int of_rest = 0;
  };
  std::vector<Met> met(node.entry_count());
  for (int v = 0; v < candidate_count; ++v) {
    met[v].in_rest =
        node.members.empty() || graph_.adjacent(node.candidates[v].rank, node.members[0].rank);
  }
  const auto meet = [&](int v, int u) {
    met[v].of_candidates += u < candidate_count ? 1 : 0;
    met[v].of_rest += met[u].in_rest ? 1 : 0;
  };
  line_up(node);
  around_.for_each_list(ranks_, meter_, [&](int v, std::span<const int> list) {
    meet(v, v);
    for (const int u : list) {
      meet(v, u);
      meet(u, v);
    }
  });

  const int first_excluded = candidate_count + static_cast<int>(node.members.size());
  node.candidates.clear();
  node.excluded.clear();
  int pivot = candidate_count - 1;
  for (int v = 0; v < std::ssize(ranks_); ++v) {
    const Entry entry{ranks_[v], rooms_[v]};
    const bool supported =
        met[v].of_candidates + entry.room >= need && met[v].of_rest + entry.room >= quota;
    if (v >= first_excluded) {
      const bool misses_none =
          met[v].of_candidates == candidate_count && entry.room == meter_.state.k() - 1;
      if (misses_none) return std::nullopt;
      if (supported) node.excluded.push_back(entry);
    } else if (v >= candidate_count) {
      if (!supported) return std::nullopt;
    } else if (supported) {
      node.candidates.push_back(entry);
      const bool weaker = !met[pivot].in_rest || met[v].of_rest <= met[pivot].of_rest;
      if (met[v].in_rest && weaker) pivot = v;
    }
  }
  return ranks_[pivot];
}

void NodeLists::fill(const ListNode& node, engine::Frame& frame) {
  line_up(node);
  around_.fill(ranks_, frame.matrix, meter_);
  frame.room = rooms_;
  frame.candidate_count = static_cast<int>(node.candidates.size());
  frame.member_count = static_cast<int>(node.members.size());
  frame.chosen_count = static_cast<int>(node.chosen.size());
}

}  // namespace seesaw::listing
