#pragma once

#include <algorithm>
#include <atomic>
#include <cassert>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <vector>

namespace seesaw::engine {

/// All that is still open of a search: the roots that no thread has begun, and the nodes that are
/// left of the others. A task stays here until it is finished, so an interruption loses none.
template <class Node>
class Agenda {
 public:
  struct Task {
    std::size_t root;
    std::optional<Node> node;  ///< None for all of the root.
  };

  Agenda(std::size_t root_count, int threads) : root_count_(root_count), lanes_(threads) {}

  /// The thread's own deepest node, or else the next root, or else another thread's shallowest
  /// node. It is the thread's until finish(). Null if none comes up within a millisecond.
  const Task* take(int thread) {
    std::unique_lock lock(mutex_);
    Lane& own = lanes_[thread];
    assert(!own.current);
    const auto any_for_me = [&] { return !own.waiting.empty() || refill(own) || tasks_ == 0; };
    if (!any_for_me()) {
      ++idle_threads_;
      changed_.wait_for(lock, std::chrono::milliseconds(1), any_for_me);
      --idle_threads_;
    }
    if (own.waiting.empty()) return nullptr;
    own.current = std::move(own.waiting.back());
    own.waiting.pop_back();
    return &*own.current;
  }

  /// Splits a node off the thread's task.
  void give(int thread, Node node) {
    const std::lock_guard lock(mutex_);
    lanes_[thread].waiting.push_back({lanes_[thread].current->root, std::move(node)});
    ++tasks_;
    changed_.notify_one();
  }

  /// Replaces the thread's task by what is left of it, which has the deepest node first.
  void finish(int thread, std::vector<Node> rest = {}) {
    const std::lock_guard lock(mutex_);
    Lane& own = lanes_[thread];
    for (auto node = rest.rbegin(); node != rest.rend(); ++node) {
      own.waiting.push_back({own.current->root, std::move(*node)});
    }
    own.current.reset();
    tasks_ += rest.size() - 1;
    if (idle_threads_ > 0) changed_.notify_all();
  }

  bool has_idle_thread() const { return idle_threads_ > 0; }

  /// How many roots there are from the first unfinished one on.
  std::size_t open_roots() const {
    const std::lock_guard lock(mutex_);
    std::size_t first = next_root_;
    for (const Lane& lane : lanes_) {
      if (lane.current) first = std::min(first, lane.current->root);
      if (!lane.waiting.empty()) first = std::min(first, lane.waiting.front().root);
    }
    return root_count_ - first;
  }

  /// Calls `visit` with the root of each task and its node, if it has one, in the order to go on.
  template <class Visit>
  void for_each(Visit visit) const {
    const std::lock_guard lock(mutex_);
    const auto show = [&](const Task& task) {
      visit(task.root, task.node ? &*task.node : nullptr);
    };
    for (const Lane& lane : lanes_) {
      if (lane.current) show(*lane.current);
      std::for_each(lane.waiting.rbegin(), lane.waiting.rend(), show);
    }
    for (std::size_t root = next_root_; root < root_count_; ++root) visit(root, nullptr);
  }

 private:
  /// One thread's tasks, which are all of one root.
  struct Lane {
    std::optional<Task> current;
    std::deque<Task> waiting;
  };

  bool refill(Lane& own) {
    if (next_root_ < root_count_) {
      own.waiting.push_back({next_root_++, std::nullopt});
      ++tasks_;
      return true;
    }
    Lane& fullest =
        *std::ranges::max_element(lanes_, {}, [](auto& lane) { return lane.waiting.size(); });
    if (fullest.waiting.empty()) return false;
    own.waiting.push_back(std::move(fullest.waiting.front()));
    fullest.waiting.pop_front();
    return true;
  }

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t root_count_;
  std::size_t next_root_ = 0;
  std::size_t tasks_ = 0;  ///< In all lanes.
  std::vector<Lane> lanes_;
  std::atomic<int> idle_threads_ = 0;
};

}  // namespace seesaw::engine
