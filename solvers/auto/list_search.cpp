#include "solvers/auto/list_search.hpp"

#include <algorithm>
#include <limits>

namespace seesaw::automatic {

ListSearch::ListSearch(const RankedGraph& graph, Vertex count)
    : graph_(graph), count_(count), states_(count), links_(count), relief_(count) {}

std::vector<Vertex> ListSearch::find_at(Vertex root, int size, int degree, SearchContext& context) {
  context_ = &context;
  size_ = size;
  degree_ = degree;
  limit_ = root;
  solution_.clear();
  if (std::ssize(graph_.earlier(root)) >= degree) try_with(root);
  return solution_;
}

std::vector<Vertex> ListSearch::find(int size, int degree, SearchContext& context) {
  std::vector<Vertex> found;
  for (Vertex root = 0; root < count_ && found.empty(); ++root) {
    found = find_at(root, size, degree, context);
  }
  return found;
}

/// Visits the neighbours up to the limit.
template <class Visit>
void ListSearch::for_each_neighbour(Vertex v, Visit visit) {
  for (const Vertex u : graph_.earlier(v)) {
    if (u > limit_) break;
    visit(u);
  }
  std::size_t visited = graph_.earlier(v).size();
  for (const Vertex u : graph_.later(v)) {
    if (u > limit_) break;
    visit(u);
    ++visited;
  }
  context_->work += 10 + 2 * visited;
}

/// After v, only missing() - 1 more can become its neighbours.
bool ListSearch::can_join(Vertex v) const {
  return states_[v] == State::open && links_[v] + missing() - 1 >= degree_;
}

/// True if the search is over: with a solution, or abandoned.
bool ListSearch::try_with(Vertex v) {
  ++context_->nodes;
  context_->poll_if_due();
  if (context_->order == SearchContext::Order::abandon) return true;
  const auto link = [&](int change) {
    for_each_neighbour(v, [&](Vertex u) { links_[u] += change; });
  };
  states_[v] = State::member;
  members_.push_back(v);
  link(1);
  const bool over = extend();
  link(-1);
  members_.pop_back();
  states_[v] = State::open;
  return over;
}

bool ListSearch::extend() {
  for (const Vertex member : members_) {
    if (degree_ - links_[member] > missing()) return false;
  }
  if (missing() == 0) {
    solution_ = members_;
    return true;
  }
  // Branch on the short member that has the fewest options to spare.
  Vertex tightest = 0;
  int least_spare = std::numeric_limits<int>::max();
  int total_shortfall = 0;
  const std::size_t first = options_.size();
  for (const Vertex member : members_) {
    const int shortfall = degree_ - links_[member];
    if (shortfall <= 0 || least_spare < 0) continue;
    total_shortfall += shortfall;
    int spare = -shortfall;
    for_each_neighbour(member, [&](Vertex u) {
      if (!can_join(u)) return;
      ++spare;
      if (relief_[u]++ == 0) options_.push_back(u);
    });
    if (spare < least_spare) {
      least_spare = spare;
      tightest = member;
    }
  }
  if (!can_relieve(total_shortfall, first) || least_spare < 0) return false;

  if (total_shortfall > 0) {
    for_each_neighbour(tightest, [&](Vertex u) {
      if (can_join(u)) options_.push_back(u);
    });
    return try_each(first, degree_ - links_[tightest]);
  }
  for (const Vertex member : members_) {
    for_each_neighbour(member, [&](Vertex u) {
      if (can_join(u) && relief_[u]++ == 0) options_.push_back(u);
    });
  }
  for (std::size_t i = first; i < options_.size(); ++i) relief_[options_[i]] = 0;
  return try_each(first, 0);
}

/// Shortfall rule: a new member lowers the total shortfall by its neighbours among the short
/// members, so the best missing() of them must cover it. Clears the options from `first` on.
bool ListSearch::can_relieve(int shortfall, std::size_t first) {
  histogram_.assign(members_.size() + 1, 0);
  for (; options_.size() > first; options_.pop_back()) {
    ++histogram_[std::exchange(relief_[options_.back()], 0)];
  }
  int left = missing();
  for (int relief = static_cast<int>(members_.size()); relief > 0; --relief) {
    const int taken = std::min(left, histogram_[relief]);
    shortfall -= taken * relief;
    left -= taken;
  }
  return shortfall <= 0;
}

/// Tries the options from `first` on, each without those before it. A solution has `needed` of
/// them. If that is 0 they are all the members' neighbours, and the rest may lie apart.
bool ListSearch::try_each(std::size_t first, int needed) {
  const std::size_t end = options_.size();
  std::sort(
      options_.begin() + static_cast<std::ptrdiff_t>(first), options_.end(),
      [&](Vertex u, Vertex v) { return std::pair(-links_[u], u) < std::pair(-links_[v], v); });
  bool over = false;
  for (std::size_t i = first; i + std::max(needed, 1) <= end && !over; ++i) {
    over = try_with(options_[i]);
    states_[options_[i]] = State::excluded;
  }
  if (!over && needed == 0) over = extend_apart();
  for (; options_.size() > first; options_.pop_back()) states_[options_.back()] = State::open;
  return over;
}

/// Component rule: the rest has no edge to the members, so it is a solution of its own for its
/// size. One search tells whether the graph has any, and that one will often do.
bool ListSearch::extend_apart() {
  if (missing() <= degree_) return false;
  const std::pair key(missing(), degree_);
  if (!apart_.contains(key)) {
    std::vector<Vertex> found = ListSearch(graph_, count_).find(missing(), degree_, *context_);
    if (context_->order == SearchContext::Order::abandon) return true;
    apart_[key] = std::move(found);
  }
  const std::vector<Vertex>& known = apart_[key];
  if (known.empty()) return false;
  if (std::none_of(known.begin(), known.end(),
                   [&](Vertex v) { return states_[v] == State::member; })) {
    solution_ = members_;
    solution_.insert(solution_.end(), known.begin(), known.end());
    return true;
  }
  const Vertex limit = limit_;
  bool over = false;
  for (limit_ = 0; limit_ < limit && !over; ++limit_) {
    if (can_join(limit_) && std::ssize(graph_.earlier(limit_)) >= degree_) over = try_with(limit_);
  }
  limit_ = limit;
  return over;
}

}  // namespace seesaw::automatic
