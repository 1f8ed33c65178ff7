#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "seesaw/solve.hpp"

namespace seesaw {

struct ListProgress {
  std::uint64_t count = 0;
  double share_done = 0;  ///< Of the start vertices, from 0 to 1. They differ widely in cost.
  double seconds = 0;
};

struct ListOptions {
  int k = 2;
  /// At least 1. Below 2k - 1 a k-plex may be disconnected, and their number explodes.
  std::size_t min_size = 1;
  /// Lists only the k-plexes that contain all of these.
  std::vector<Vertex> containing{};
  std::optional<std::uint64_t> limit{};
  std::optional<double> cutoff_seconds{};
  /// 0 means all cores. On one thread the order is the same on every run and every processor.
  int threads = 1;
  /// Set it from any thread or a signal handler to stop the listing.
  const std::atomic<bool>* cancel = nullptr;
  /// Called a few times a second, and never during another call of either callback.
  std::function<void(const ListProgress&)> on_progress{};
  /// First finds the size of a largest k-plex, within the same cutoff, and lists only those.
  bool only_largest = false;
  /// Follows that search. Once the size is proved, a call has it equal to the upper bound.
  std::function<void(const Progress&)> on_largest_size{};
};

/// `limit` means that there are more than the limit, and `stopped` that the callback asked for it.
enum class ListStatus { complete, limit, timeout, cancelled, stopped };
std::string_view to_string(ListStatus status);

struct ListResult {
  ListStatus status = ListStatus::complete;
  std::uint64_t count = 0;  ///< With a callback, the number of its calls.
  std::map<std::size_t, std::uint64_t> count_by_size;  ///< Only the sizes that occur.
  double seconds = 0;
};

/// Receives a k-plex in ascending order, valid during the call, and returns whether to go on.
/// Calls come one at a time, from any of the threads; with one thread, from the caller's.
using KplexCallback = std::function<bool(std::span<const Vertex>)>;

/// Passes each maximal k-plex of at least `min_size` vertices to `on_kplex` exactly once, or only
/// counts them if there is no callback. Memory does not grow with their number. Throws InputError
/// on bad options. An exception from a callback ends the listing and comes back as itself.
ListResult list_kplexes(const Graph& graph, const ListOptions& options,
                        const KplexCallback& on_kplex = {});

}  // namespace seesaw
