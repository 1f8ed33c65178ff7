#include "solvers/hosts/sparse_search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace seesaw {

bool SparseSearch::improve(Vertex root, Vertex first) {
  if (roles_.empty()) {
    roles_ = context_.filled(reduced_.number_limit(), Role::free);
    inside_ = context_.filled<int>(reduced_.number_limit());
    helps_ = context_.filled<int>(reduced_.number_limit());
  }
  first_ = first;
  const int old_bound = context_.lower_bound;
  join(root);
  while (!frames_.empty()) {
    Frame& frame = frames_.back();
    context_.meter.spend(4);
    if (frame.next == frame.end || context_.lower_bound > old_bound) {
      readmit(frame.excluded_count);
      if (!frame.whole_graph) branches_.resize(frame.begin);
      frames_.pop_back();
      leave();
      if (!frames_.empty()) context_.leave();
      continue;
    }
    const Vertex v = frame.whole_graph ? reduced_.vertices()[frame.next] : branches_[frame.next];
    ++frame.next;
    if (!can_join(v)) continue;
    if (context_.enter(reduced_.degree(v))) {
      join(v);
    } else {
      exclude(v);
    }
  }
  readmit(0);
  return context_.lower_bound > old_bound;
}

void SparseSearch::join(Vertex v) {
  ++context_.meter.nodes;
  ++context_.counters.sparse_search_nodes;
  members_.push_back(v);
  roles_[v] = Role::member;
  for (const ReducedGraph::Arc arc : reduced_.arcs(v)) ++inside_[arc.to];
  frames_.push_back(choose_branches());
}

/// The newest member stays excluded from its later siblings.
void SparseSearch::leave() {
  const Vertex v = members_.back();
  members_.pop_back();
  exclude(v);
  for (const ReducedGraph::Arc arc : reduced_.arcs(v)) --inside_[arc.to];
}

void SparseSearch::exclude(Vertex v) {
  roles_[v] = Role::excluded;
  excluded_.push_back(v);
}

void SparseSearch::readmit(std::size_t excluded_count) {
  for (; excluded_.size() > excluded_count; excluded_.pop_back()) {
    roles_[excluded_.back()] = Role::free;
  }
}

bool SparseSearch::can_join(Vertex v) const {
  return v >= first_ && roles_[v] == Role::free && inside_[v] + context_.k > std::ssize(members_);
}

void SparseSearch::list_free_neighbours(Vertex member) {
  for (const ReducedGraph::Arc arc : reduced_.arcs(member)) {
    if (can_join(arc.to)) branches_.push_back(arc.to);
  }
}

SparseSearch::Frame SparseSearch::choose_branches() {
  const std::size_t begin = branches_.size();
  Frame frame{false, begin, begin, begin, excluded_.size()};
  const int size = static_cast<int>(members_.size());
  context_.meter.spend(size);
  const auto overdrawn = [&](Vertex v) { return inside_[v] + context_.k < size; };
  if (std::any_of(members_.begin(), members_.end(), overdrawn)) return frame;
  if (size > context_.lower_bound) {
    context_.record(members_, reduced_.names());
    return frame;
  }

  // A member that is s neighbours short of the degree it needs gains one of its first f - s + 1,
  // where f is the number still free. Branch on the member with the fewest such.
  int fewest = std::numeric_limits<int>::max();
  Vertex neediest = 0;
  std::int64_t total_shortage = 0;
  for (const Vertex member : members_) {
    const int shortage = context_.lower_bound + 1 - context_.k - inside_[member];
    if (shortage <= 0) continue;
    total_shortage += shortage;
    int choices = 1 - shortage;
    for (const ReducedGraph::Arc arc : reduced_.arcs(member)) {
      if (!can_join(arc.to)) continue;
      ++choices;
      if (helps_[arc.to]++ == 0) helpers_.push_back(arc.to);
    }
    if (choices < fewest) {
      fewest = choices;
      neediest = member;
    }
  }
  if (total_shortage > 0) {
    if (!helpers_suffice(total_shortage) || fewest <= 0) return frame;
    list_free_neighbours(neediest);
    frame.end = begin + fewest;
  } else if (size >= context_.k) {
    // A newcomer with no neighbour among k members would have too many non-neighbours.
    for (const Vertex member : members_) list_free_neighbours(member);
    frame.end = branches_.size();
  } else {
    frame = {true, 0, 0, static_cast<std::size_t>(reduced_.size()), excluded_.size()};
  }
  return frame;
}

/// Whether the most helpful vertices, as many as are still to join, can make up the shortage.
bool SparseSearch::helpers_suffice(std::int64_t total_shortage) {
  helpers_by_help_.assign(members_.size() + 1, 0);
  for (const Vertex v : helpers_) ++helpers_by_help_[std::exchange(helps_[v], 0)];
  helpers_.clear();
  std::int64_t places = context_.lower_bound + 1 - std::ssize(members_);
  for (std::int64_t help = std::ssize(members_); help > 0; --help) {
    const std::int64_t taken = std::min<std::int64_t>(places, helpers_by_help_[help]);
    places -= taken;
    total_shortage -= taken * help;
  }
  return total_shortage <= 0;
}

}  // namespace seesaw
