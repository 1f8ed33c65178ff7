#include "cli/pair_counts.hpp"

#include <algorithm>

namespace seesaw::cli {

void PairCounts::add(std::span<const Vertex> ascending) {
  next_.clear();
  leaving_.clear();
  auto old = present_.begin();
  for (const Vertex v : ascending) {
    while (old != present_.end() && old->vertex < v) leaving_.push_back(*old++);
    next_.push_back(old != present_.end() && old->vertex == v ? *old++ : Stay{v, sets_});
  }
  leaving_.insert(leaving_.end(), old, present_.end());

  const auto part = [&](const Stay& one, const Stay& other) {
    const auto [u, v] = std::minmax(one.vertex, other.vertex);
    counts_[std::uint64_t{u} << 32 | v] += sets_ - std::max(one.since, other.since);
  };
  for (std::size_t i = 0; i < leaving_.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) part(leaving_[i], leaving_[j]);
    for (const Stay& stay : next_) {
      if (stay.since < sets_) part(leaving_[i], stay);
    }
  }
  present_.swap(next_);
  ++sets_;
}

std::vector<std::pair<Edge, std::uint64_t>> PairCounts::finish() {
  add({});
  std::vector<std::pair<Edge, std::uint64_t>> pairs;
  pairs.reserve(counts_.size());
  for (const auto& [key, count] : counts_)
    pairs.emplace_back(Edge(Vertex(key >> 32), Vertex(key)), count);
  std::sort(pairs.begin(), pairs.end());
  return pairs;
}

}  // namespace seesaw::cli
