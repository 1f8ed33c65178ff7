#include "solvers/engine/lists/sieve.hpp"

namespace seesaw::engine {

Sieve::Sieve(InducedGraph graph, int k, std::span<const Vertex> roots,
             std::span<const Vertex> required, Remainders* remainders)
    : graph_(std::move(graph)),
      k_(k),
      required_(graph_.find({required.begin(), required.end()})),
      roots_(required.empty() ? std::vector(roots.begin(), roots.end()) : std::vector<Vertex>(1)),
      search_(graph_, remainders),
      left_(required_.size() < required.size() ? 0 : graph_.vertex_count()) {
  if (!required_.empty()) roots_[0] = required_[0];
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) degrees_.push_back(int(graph_.degree(v)));
}

bool Sieve::sift(Incumbent& incumbent, Meter& meter, std::uint64_t work_per_root) {
  using Verdict = ListSearch::Verdict;
  while (incumbent.refresh()) {
    if (size_ <= incumbent.to_beat) seek(incumbent.to_beat + 1, meter);
    while (!roots_.empty() && !search_.has(roots_.back())) roots_.pop_back();
    if (is_empty() || roots_.empty()) return true;
    if (refuted_ == 0 && passed_over_ == tuning::trial_roots) return true;
    if (meter.exhausted()) return false;

    const std::uint64_t before = meter.work;
    if (!search_.has_begun()) {
      search_.begin(required_.empty() ? std::span(&roots_.back(), 1) : required_, size_, size_ - k_,
                    bound_for(work_per_root), meter);
      root_work_ = 0;
    }
    const std::uint64_t most_work = work_per_root / (is_second_try_ ? tuning::lead_of_a_bound : 1);
    const Allowance allowance(meter, std::min(meter.left(), most_work - root_work_));
    const Verdict verdict = search_.resume(meter);
    root_work_ += meter.work - before;
    if (verdict == Verdict::found) {
      incumbent.found(graph_.names_of(search_.solution()));
    } else if (verdict == Verdict::refuted) {
      ++refuted_;
      remove(roots_.back(), meter);
    } else if (root_work_ < most_work) {
      continue;
    } else {
      search_.end(meter);
      const ListSearch::Bound tried = bound_for(work_per_root);
      prefers_demand_ = !prefers_demand_;
      if (bound_for(work_per_root) != tried && !std::exchange(is_second_try_, true)) continue;
      ++passed_over_;
      roots_.pop_back();
    }
    is_second_try_ = false;
  }
  return true;
}

/// At middling degrees either bound may be far the quicker, so a root that takes too long gets
/// both.
ListSearch::Bound Sieve::bound_for(std::uint64_t work_per_root) const {
  const int degree = size_ - k_;
  const bool tries_both =
      work_per_root < Meter::unlimited && degree <= tuning::most_degree_for_shortfall;
  const bool weighs = degree >= tuning::least_degree_for_demand && (prefers_demand_ || !tries_both);
  return weighs ? ListSearch::Bound::demand : ListSearch::Bound::shortfall;
}

std::vector<Vertex> Sieve::left() const {
  std::vector<Vertex> vertices;
  for (Vertex v = 0, end = is_empty() ? 0 : graph_.vertex_count(); v < end; ++v) {
    if (search_.has(v)) vertices.push_back(v);
  }
  return vertices;
}

std::vector<Task> Sieve::tasks_after(const ListSearch::Path& path) const {
  // Each task lists its candidates, so a very deep path is saved only from its top.
  constexpr std::size_t most_candidates = 1 << 24;
  const std::vector<Vertex> vertices = left();
  std::vector<bool> decided(graph_.vertex_count());
  std::vector<Vertex> members = required_;
  for (const Vertex v : required_) decided[v] = true;
  std::vector<Task> tasks;
  std::size_t done = 0;
  const auto add_task = [&](std::size_t trail_size, std::optional<Vertex> without) {
    for (; done < trail_size; ++done) {
      const auto [v, is_member] = path.trail[done];
      if (is_member && !decided[v]) members.push_back(v);
      decided[v] = true;
    }
    Task& task = tasks.emplace_back(Task{.chosen = graph_.names_of(members)});
    std::ranges::sort(task.chosen);
    for (const Vertex v : vertices) {
      if (!decided[v] && v != without) task.candidates.push_back(graph_.name(v));
    }
  };
  if (vertices.empty()) return tasks;
  std::size_t depth = 0;
  for (; depth < path.branches.size() && depth * vertices.size() < most_candidates; ++depth) {
    add_task(path.branches[depth].trail_size, path.branches[depth].vertex);
  }
  add_task(depth < path.branches.size() ? path.branches[depth].trail_size : path.trail.size(), {});
  std::ranges::reverse(tasks);
  return tasks;
}

bool Sieve::is_empty() const {
  return left_ < size_ || !std::ranges::all_of(required_, [&](Vertex v) { return search_.has(v); });
}

void Sieve::seek(int size, Meter& meter) {
  assert(size > k_);
  search_.end(meter);
  size_ = size;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (search_.has(v) && degrees_[v] < size_ - k_) remove(v, meter);
  }
  meter.spend(graph_.vertex_count());
}

/// Also removes each vertex that is then left with too few neighbours.
void Sieve::remove(Vertex first, Meter& meter) {
  search_.remove(first, meter);
  for (removed_.assign(1, first); !removed_.empty(); --left_) {
    const Vertex v = removed_.back();
    removed_.pop_back();
    for (const Vertex u : graph_.neighbours(v)) {
      if (--degrees_[u] >= size_ - k_ || !search_.has(u)) continue;
      search_.remove(u, meter);
      removed_.push_back(u);
    }
    meter.spend(10 + graph_.degree(v));
  }
}

}  // namespace seesaw::engine
