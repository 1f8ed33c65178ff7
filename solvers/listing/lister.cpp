#include "solvers/listing/lister.hpp"

namespace seesaw::listing {

Lister::Lister(Listing& listing, const Settings& settings, SolveState& state, int thread)
    : listing_(listing),
      settings_(settings),
      thread_(thread),
      meter_(state),
      context_{.search = {meter_, engine::Incumbent(listing.min_size - 1)},
               .poll = [this] { poll(); },
               .reports = listing.outlet.wants_kplexes()},
      around_(listing.graph, state.k()),
      lists_(listing.graph, around_, meter_) {}

void Lister::run() {
  for (ListNode node; !listing_.outlet.stopped;) {
    const auto* const task = listing_.agenda.take(thread_);
    if (task == nullptr) {
      hand_in();
      if (listing_.agenda.open_roots() == 0) return;
      continue;
    }
    if (meter_.work >= context_.next_poll) poll();
    if (task->node) node = *task->node;
    if (task->node || open(listing_.first_root + task->root, node)) search(node);
    listing_.agenda.finish(thread_);
  }
}

bool Lister::open(Vertex root, ListNode& node) {
  const RankedGraph& graph = listing_.graph;
  const int room = meter_.state.k() - 1;
  for (auto* const entries : {&node.members, &node.candidates, &node.excluded}) entries->clear();
  node.chosen.clear();
  if (listing_.whole) {
    for (Vertex v = 0; v < graph.size(); ++v) node.candidates.push_back({v, room});
  } else {
    if (!around_.gather_neighbours(root, listing_.min_size, meter_)) return false;
    extenders_.neighbours.clear();
    extenders_.others.clear();
    around_.gather_non_neighbours(listing_.min_size, meter_, &extenders_);
    node.chosen.push_back(graph.name(root));
    if (room > 0) node.members.push_back({root, room});
    for (const Vertex v : around_.gathered().first(around_.gathered().size() - 1)) {
      node.candidates.push_back(
          {v, node.candidates.size() < around_.neighbour_count() ? room : room - 1});
    }
    for (const Vertex v : extenders_.neighbours) node.excluded.push_back({v, room});
    for (const Vertex v : extenders_.others) node.excluded.push_back({v, room - 1});
  }
  return std::ranges::all_of(meter_.state.required(), [&](Vertex name) {
    return (!listing_.whole && name == graph.name(root)) || lists_.choose(node, graph.rank(name));
  });
}

void Lister::search(ListNode& node) {
  for (;;) {
    while (step(node)) {
      if (meter_.work >= context_.next_poll) poll();
    }
    if (put_off_.empty()) return;
    node = std::move(put_off_.back());
    put_off_.pop_back();
  }
}

bool Lister::step(ListNode& node) {
  const std::size_t largest = node.chosen.size() + node.candidates.size();
  if (largest < static_cast<std::size_t>(listing_.min_size)) return false;
  if (node.candidates.empty()) {
    if (!node.excluded.empty()) return false;
    node.members.clear();
  }
  const std::size_t size = node.entry_count();
  if (settings_.root_gets_matrix(size, lists_.arcs(node))) {
    constexpr std::size_t padding = 16;  // The kernel reads whole vectors of chosen vertices.
    context_.search.scratch.chosen = node.chosen;
    context_.search.scratch.chosen.resize(largest + padding);
    context_.count_by_size.resize(std::max(context_.count_by_size.size(), largest + 1));
    lists_.fill(node, context_.frames[0]);
    settings_.kernel->enumerate(context_);
    return false;
  }
  const std::optional<Vertex> pivot = lists_.narrow(node, listing_.min_size);
  if (!pivot) return false;
  if (node.entry_count() < size) return true;
  ListNode& without = put_off_.emplace_back(node);
  const auto entry = std::ranges::find(without.candidates, *pivot, &ListNode::Entry::rank);
  without.excluded.push_back(*entry);
  without.candidates.erase(entry);
  return lists_.choose(node, *pivot);
}

void Lister::poll() {
  context_.next_poll = meter_.work + settings_.moment;
  hand_in();
  if (listing_.outlet.stopped) throw Interrupted{};
  const double roots = listing_.graph.size() - listing_.first_root;
  if (thread_ == 0) listing_.outlet.share_done = 1 - listing_.agenda.open_roots() / roots;
  meter_.state.check_in();
  if (listing_.agenda.has_idle_thread()) share_work();
}

void Lister::hand_in() {
  if (!context_.reports) return listing_.outlet.add_counts(context_.count_by_size);
  if (!context_.batch.empty()) listing_.outlet.deliver(context_.batch);
  context_.batch.clear();
}

void Lister::share_work() {
  if (!put_off_.empty()) {
    listing_.agenda.give(thread_, std::move(put_off_.front()));
    put_off_.erase(put_off_.begin());
    return;
  }
  for (engine::Backlog* const backlog : context_.backlogs) {
    ListNode node;
    if (backlog == nullptr || !backlog->give_away(node)) continue;
    for (auto* const entries : {&node.members, &node.candidates, &node.excluded}) {
      for (ListNode::Entry& entry : *entries) entry.rank = listing_.graph.rank(entry.rank);
    }
    return listing_.agenda.give(thread_, std::move(node));
  }
}

}  // namespace seesaw::listing
