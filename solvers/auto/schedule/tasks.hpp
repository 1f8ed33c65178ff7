#pragma once

#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>

#include "solvers/auto/settings.hpp"

namespace seesaw::automatic {

/// The threads that the settings ask for, but no more than there are cores.
inline int usable_threads(const Settings& settings) {
  const int cores = tbb::this_task_arena::max_concurrency();
  return settings.threads == 0 ? cores : std::min(settings.threads, cores);
}

/// A TBB task that calls its owner's run_task(). ThreadSanitizer cannot see TBB pass a task between
/// threads, but it can see this atomic.
template <class Owner>
class VisibleTask {
 public:
  explicit VisibleTask(Owner* owner) { owner_ = owner; }
  VisibleTask(const VisibleTask& other) : VisibleTask(other.owner_.load()) {}
  void operator()() const { owner_.load()->run_task(); }

 private:
  std::atomic<Owner*> owner_;
};

}  // namespace seesaw::automatic
