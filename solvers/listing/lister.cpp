#include "solvers/listing/lister.hpp"

#include <algorithm>

namespace seesaw::listing {
namespace {

constexpr std::size_t largest_batch = 1 << 13;
/// The kernel reads whole vectors of chosen vertices.
constexpr std::size_t chosen_padding = 16;

}  // namespace

Lister::Lister(const RankedCore& core, const Tuning& tuning, Team& team, SolveState& state)
    : core_(core), tuning_(tuning), team_(team), state_(state), roots_(core), lists_(core) {
  k = core.k();
  to_beat = core.min_size() - 1;
  reports = team.wants_kplexes();
#ifdef __x86_64__
  if (tuning.shared.kernel->instruction_set == "avx512") enumerate_ = enumerate_avx512;
#endif
}

void Lister::run() {
  team_.enter();
  OpenNode node;
  while (const auto root = team_.take_root()) {
    poll_if_due();
    if (roots_.gather(*root, node, work) && choose_required(node, *root)) search(node);
  }
  hand_in();
  while (auto given = team_.wait_for_node()) {
    search(*given);
    hand_in();
  }
}

bool Lister::choose_required(OpenNode& node, Vertex root) {
  for (Vertex v = 0; v < core_.required_count(); ++v) {
    work += 10 * node.entry_count();
    if (v != root && !lists_.choose(node, v)) return false;
  }
  return true;
}

void Lister::search(OpenNode& node) {
  for (;;) {
    while (step(node)) poll_if_due();
    if (put_off_.empty()) return;
    node = std::move(put_off_.back());
    put_off_.pop_back();
  }
}

bool Lister::step(OpenNode& node) {
  if (std::ssize(node.chosen) + std::ssize(node.candidates) <= to_beat) return false;
  if (node.candidates.empty()) {
    if (!node.excluded.empty()) return false;
    node.members.clear();
  }
  const std::uint64_t size = node.entry_count();
  const std::uint64_t arcs = lists_.arcs(node);
  work += 2 * arcs + 10 * size;
  if (tuning_.fits_matrix(size, arcs)) {
    search_matrix(node);
    return false;
  }
  const std::optional<Vertex> pivot = lists_.narrow(node);
  if (!pivot) return false;
  if (node.entry_count() < size) return true;
  OpenNode& without = put_off_.emplace_back(node);
  const auto entry = std::find_if(without.candidates.begin(), without.candidates.end(),
                                  [&](const OpenNode::Entry& one) { return one.rank == *pivot; });
  without.excluded.push_back(*entry);
  without.candidates.erase(entry);
  return lists_.choose(node, *pivot);
}

void Lister::search_matrix(const OpenNode& node) {
  const std::size_t largest = node.chosen.size() + node.candidates.size();
  chosen = node.chosen;
  chosen.resize(largest + chosen_padding);
  count_by_size.resize(std::max(count_by_size.size(), largest + 1));
  lists_.fill(node, frames[0]);
  enumerate_(*this);
}

void Lister::found(std::span<const Vertex> kplex) {
  batch_.push_back(static_cast<Vertex>(kplex.size()));
  batch_.insert(batch_.end(), kplex.begin(), kplex.end());
  if (batch_.size() >= largest_batch) next_poll = 0;
}

void Lister::poll() {
  next_poll = work + tuning_.shared.moment;
  hand_in();
  if (team_.stopped()) throw Interrupted{};
  state_.check_in();
  if (team_.wants_node()) share_work();
}

void Lister::hand_in() {
  if (!reports) return team_.add_counts(count_by_size);
  if (!batch_.empty()) team_.deliver(batch_);
  batch_.clear();
}

void Lister::share_work() {
  if (!put_off_.empty()) {
    team_.give(std::move(put_off_.front()));
    put_off_.erase(put_off_.begin());
    return;
  }
  for (Backlog* const backlog : backlogs) {
    OpenNode node;
    if (backlog == nullptr || !backlog->give_away(node)) continue;
    for (auto* const entries : {&node.members, &node.candidates, &node.excluded}) {
      for (OpenNode::Entry& entry : *entries) entry.rank = core_.rank(entry.rank);
    }
    return team_.give(std::move(node));
  }
}

}  // namespace seesaw::listing
