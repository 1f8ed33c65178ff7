#include "solvers/listing/node_lists.hpp"

#include <algorithm>

namespace seesaw::listing {

using Entry = OpenNode::Entry;

bool NodeLists::choose(OpenNode& node, Vertex rank) const {
  const auto found = std::find_if(node.candidates.begin(), node.candidates.end(),
                                  [&](const Entry& entry) { return entry.rank == rank; });
  if (found == node.candidates.end()) return false;
  const Graph& graph = core_.graph();
  for (Entry& member : node.members) member.room -= graph.adjacent(member.rank, rank) ? 0 : 1;
  node.members.push_back(*found);
  node.chosen.push_back(core_.name(rank));
  node.candidates.erase(found);
  for (auto* const entries : {&node.candidates, &node.excluded}) {
    for (Entry& entry : *entries) entry.room -= graph.adjacent(entry.rank, rank) ? 0 : 1;
    std::erase_if(*entries, [&](const Entry& entry) {
      const auto bars = [&](const Entry& member) {
        return member.room == 0 && !graph.adjacent(entry.rank, member.rank);
      };
      return entry.room < 0 || std::any_of(node.members.begin(), node.members.end(), bars);
    });
  }
  std::erase_if(node.members, [](const Entry& member) { return member.room == 0; });
  return true;
}

std::uint64_t NodeLists::arcs(const OpenNode& node) const {
  std::uint64_t total = 0;
  for (const auto* const entries : {&node.candidates, &node.members, &node.excluded}) {
    for (const Entry& entry : *entries) total += core_.earlier(entry.rank).size();
  }
  return total;
}

template <class Visit>
void NodeLists::for_each_list(const OpenNode& node, Visit visit) {
  entries_ = node.candidates;
  entries_.insert(entries_.end(), node.members.begin(), node.members.end());
  entries_.insert(entries_.end(), node.excluded.begin(), node.excluded.end());
  const int count = static_cast<int>(entries_.size());
  int* const place = place_.data();
  for (int v = 0; v < count; ++v) place[entries_[v].rank] = v + 1;
  list_.resize(count);
  for (int v = 0; v < count; ++v) {
    int* end = list_.data();
    for (const Vertex u : core_.earlier(entries_[v].rank)) {
      const int found = place[u];
      *end = found - 1;
      end += found != 0 ? 1 : 0;
    }
    visit(v, std::span<const int>(list_.data(), end));
  }
  for (const Entry& entry : entries_) place[entry.rank] = 0;
}

std::optional<Vertex> NodeLists::narrow(OpenNode& node) {
  const int candidate_count = static_cast<int>(node.candidates.size());
  const int need = core_.min_size() - static_cast<int>(node.chosen.size());
  // The *rest* is the first member's neighbours, which must supply what its room cannot.
  const int quota = node.members.empty() ? need : need - node.members[0].room;
  struct Met {
    bool in_rest = false;
    int of_candidates = 0;
    int of_rest = 0;
  };
  std::vector<Met> met(node.entry_count());
  for (int v = 0; v < candidate_count; ++v) {
    met[v].in_rest = node.members.empty() ||
                     core_.graph().adjacent(node.candidates[v].rank, node.members[0].rank);
  }
  const auto meet = [&](int v, int u) {
    met[v].of_candidates += u < candidate_count ? 1 : 0;
    met[v].of_rest += met[u].in_rest ? 1 : 0;
  };
  for_each_list(node, [&](int v, std::span<const int> list) {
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
  for (int v = 0; v < std::ssize(entries_); ++v) {
    const Entry entry = entries_[v];
    const bool supported =
        met[v].of_candidates + entry.room >= need && met[v].of_rest + entry.room >= quota;
    if (v >= first_excluded) {
      const bool misses_none =
          met[v].of_candidates == candidate_count && entry.room == core_.k() - 1;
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
  return entries_[pivot].rank;
}

void NodeLists::fill(const OpenNode& node, Frame& frame) {
  automatic::MissMatrix& matrix = frame.matrix;
  matrix.reset_to_edgeless(static_cast<int>(node.entry_count()));
  frame.candidate_count = static_cast<int>(node.candidates.size());
  frame.member_count = static_cast<int>(node.members.size());
  frame.chosen_count = static_cast<int>(node.chosen.size());
  frame.room.resize(matrix.size());
  automatic::Word* const planes = matrix.plane(0);
  const std::size_t stride = automatic::MissMatrix::stride_for(matrix.words());
  for_each_list(node, [&](int v, std::span<const int> list) {
    matrix.names[v] = core_.name(entries_[v].rank);
    frame.room[v] = entries_[v].room;
    for (const int u : list) {
      planes[(u >> 6) * stride + v] &= ~automatic::bit_of(u);
      planes[(v >> 6) * stride + u] &= ~automatic::bit_of(v);
    }
  });
}

}  // namespace seesaw::listing
