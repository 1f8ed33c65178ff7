#include "solvers/auto/sparse/list_search.hpp"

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
  std::optional<Vertex> next;
  if (std::ssize(graph_.earlier(root)) >= degree) next = root;
  // A loop, since the depth grows with k and could overflow the stack.
  while (next) {
    join(*next);
    if (!open_level()) leave();
    for (next.reset(); !levels_.empty() && !(next = next_option()); leave()) close_level();
  }
  return solution_;
}

std::vector<Vertex> ListSearch::find(int size, int degree, SearchContext& context) {
  std::vector<Vertex> found;
  // The dense front is likeliest to have one, but a root with barely enough vertices before it
  // poses a hard puzzle. Those come last.
  for (Vertex i = 0; i < count_ && found.empty(); ++i) {
    if (context.order == SearchContext::Order::abandon) break;
    const Vertex root = (i + std::min<Vertex>(2 * size, count_ - 1)) % count_;
    if (root + 1 >= static_cast<Vertex>(size)) found = find_at(root, size, degree, context);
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

bool ListSearch::is_over() const {
  return !solution_.empty() || context_->order == SearchContext::Order::abandon;
}

void ListSearch::join(Vertex v) {
  ++context_->nodes;
  context_->work += members_.size();
  context_->poll_if_due();
  states_[v] = State::member;
  members_.push_back(v);
  for_each_neighbour(v, [&](Vertex u) { ++links_[u]; });
}

void ListSearch::leave() {
  for_each_neighbour(members_.back(), [&](Vertex u) { --links_[u]; });
  states_[members_.back()] = State::open;
  members_.pop_back();
}

/// Lists the options for the next member. False if the members are complete or a dead end.
bool ListSearch::open_level() {
  for (const Vertex member : members_) {
    if (degree_ - links_[member] > missing()) return false;
  }
  if (missing() == 0) {
    solution_ = members_;
    return false;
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

  // With no member short, any neighbour of theirs may come next, or none of them.
  const bool closed = total_shortfall == 0;
  for (const Vertex member : closed ? std::span(members_) : std::span(&tightest, 1)) {
    for_each_neighbour(member, [&](Vertex u) {
      if (can_join(u) && relief_[u]++ == 0) options_.push_back(u);
    });
  }
  const std::span options = std::span(options_).subspan(first);
  for (const Vertex option : options) relief_[option] = 0;
  std::sort(options.begin(), options.end(), [&](Vertex u, Vertex v) {
    return std::pair(-links_[u], u) < std::pair(-links_[v], v);
  });
  context_->work += 20 * options.size();
  const std::size_t end = closed ? options_.size() : first + least_spare + 1;
  levels_.push_back({.first = first, .next = first, .end = end, .closed = closed, .limit = limit_});
  return true;
}

void ListSearch::close_level() {
  for (; options_.size() > levels_.back().first; options_.pop_back()) {
    states_[options_.back()] = State::open;
  }
  limit_ = levels_.back().limit;
  levels_.pop_back();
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

/// Each option is tried without those before it. After them come the roots of another component.
std::optional<Vertex> ListSearch::next_option() {
  Level& level = levels_.back();
  if (is_over()) return std::nullopt;
  if (level.next > level.first) states_[options_[level.next - 1]] = State::excluded;
  if (level.next < level.end) return options_[level.next++];
  if (!level.closed) return std::nullopt;
  if (level.next_root == 0) {
    const std::vector<Vertex>& rest = solution_apart();
    if (rest.empty()) return std::nullopt;
    if (avoids_members(rest)) {
      solution_ = members_;
      solution_.insert(solution_.end(), rest.begin(), rest.end());
      return std::nullopt;
    }
  }
  while (level.next_root < level.limit) {
    limit_ = level.next_root++;
    ++context_->work;
    if (can_join(limit_) && std::ssize(graph_.earlier(limit_)) >= degree_) return limit_;
  }
  return std::nullopt;
}

/// Component rule: a rest with no edge to the members is a solution of its own for its size. One
/// search finds such a solution, or shows that the graph has none.
const std::vector<Vertex>& ListSearch::solution_apart() {
  static const std::vector<Vertex> none;
  if (missing() <= degree_) return none;
  const std::pair key(missing(), degree_);
  if (!apart_.contains(key)) {
    std::vector<Vertex> found = ListSearch(graph_, count_).find(missing(), degree_, *context_);
    if (is_over()) return none;
    apart_[key] = std::move(found);
  }
  return apart_[key];
}

bool ListSearch::avoids_members(const std::vector<Vertex>& vertices) const {
  return std::none_of(vertices.begin(), vertices.end(),
                      [&](Vertex v) { return states_[v] == State::member; });
}

}  // namespace seesaw::automatic
