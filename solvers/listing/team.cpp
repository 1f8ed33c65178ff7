#include "solvers/listing/team.hpp"

#include <algorithm>
#include <utility>

namespace seesaw::listing {

void Team::set_roots(Vertex first, Vertex end) {
  next_root_ = first_root_ = first;
  end_root_ = end;
}

std::optional<Vertex> Team::take_root() {
  const Vertex root = next_root_.fetch_add(1, std::memory_order_relaxed);
  return root < end_root_ ? std::optional(root) : std::nullopt;
}

void Team::enter() {
  const std::lock_guard lock(work_mutex_);
  ++busy_;
}

std::optional<OpenNode> Team::wait_for_node() {
  std::unique_lock lock(work_mutex_);
  ++nodes_wanted_;
  if (--busy_ == 0) work_changed_.notify_all();
  work_changed_.wait(lock, [&] { return stopped() || !spare_nodes_.empty() || busy_ == 0; });
  if (stopped() || spare_nodes_.empty()) {
    --nodes_wanted_;
    return std::nullopt;
  }
  ++busy_;
  OpenNode node = std::move(spare_nodes_.back());
  spare_nodes_.pop_back();
  return node;
}

void Team::give(OpenNode node) {
  const std::lock_guard lock(work_mutex_);
  spare_nodes_.push_back(std::move(node));
  --nodes_wanted_;
  work_changed_.notify_one();
}

void Team::deliver(std::span<const Vertex> batch) {
  const std::lock_guard lock(caller_mutex_);
  try {
    while (!batch.empty() && !stopped()) {
      if (cancelled()) return interrupt();
      if (count_ == options_.limit) return stop(ListStatus::limit);
      const auto kplex = batch.subspan(1, batch[0]);
      batch = batch.subspan(1 + kplex.size());
      count(kplex.size(), 1);
      if (on_kplex_ && !on_kplex_(kplex)) stop(ListStatus::stopped);
    }
  } catch (...) {
    stop(ListStatus::stopped);  // Before another thread can call the callback again.
    throw;
  }
}

void Team::add_counts(std::span<std::uint64_t> count_by_size) {
  const std::lock_guard lock(caller_mutex_);
  for (std::size_t size = 0; size < count_by_size.size(); ++size) {
    if (count_by_size[size] != 0) count(size, std::exchange(count_by_size[size], 0));
  }
}

void Team::count(std::size_t size, std::uint64_t times) {
  if (size >= count_by_size_.size()) count_by_size_.resize(size + 1);
  count_by_size_[size] += times;
  count_ += times;
}

void Team::report_progress(double seconds) {
  const std::lock_guard lock(caller_mutex_);
  if (stopped()) return;
  // The root that was taken last is still being searched.
  const double done = std::min<double>(next_root_, end_root_) - first_root_ - 1;
  try {
    options_.on_progress({count_, done > 0 ? done / (end_root_ - first_root_) : 0, seconds});
  } catch (...) {
    stop(ListStatus::stopped);
    throw;
  }
}

void Team::stop(ListStatus reason) {
  const std::lock_guard lock(work_mutex_);
  if (!stopped()) status_ = reason;
  work_changed_.notify_all();
}

ListResult Team::result() const {
  ListResult result{status_, count_, {}};
  for (std::size_t size = 0; size < count_by_size_.size(); ++size) {
    if (count_by_size_[size] != 0) result.count_by_size[size] = count_by_size_[size];
  }
  return result;
}

}  // namespace seesaw::listing
