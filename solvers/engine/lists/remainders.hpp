#pragma once

#include <map>
#include <mutex>
#include <optional>

namespace seesaw::engine {

/// By degree and size, what is known of the subgraphs that searches have wanted as the rest of a
/// solution. Searches only ask. A job of its own, perhaps on another thread, settles the questions.
class Remainders {
 public:
  bool is_absent(int degree, int size) {
    const std::lock_guard lock(mutex_);
    return present_[{degree, size}] == false;
  }

  /// The smallest comes first, since the larger ones have it as a remainder in turn.
  std::optional<int> unsettled_size(int degree) {
    const std::lock_guard lock(mutex_);
    for (const auto& [wanted, present] : present_) {
      if (wanted.first == degree && !present) return wanted.second;
    }
    return std::nullopt;
  }

  void settle(int degree, int size, bool present) {
    const std::lock_guard lock(mutex_);
    present_[{degree, size}] = present;
  }

 private:
  std::mutex mutex_;
  std::map<std::pair<int, int>, std::optional<bool>> present_;
};

}  // namespace seesaw::engine
