#pragma once

#include <mutex>

#include "seesaw/list.hpp"

namespace seesaw::listing {

/// The way from the threads of a listing to its caller, who gets one call at a time.
class Outlet {
 public:
  Outlet(const ListOptions& options, const KplexCallback& on_kplex)
      : options_(options), on_kplex_(on_kplex) {}

  /// Whether k-plexes must pass through deliver(), or may be counted by add_counts().
  bool wants_kplexes() const { return on_kplex_ || options_.limit; }
  /// A batch holds a size, so many vertices, a size, and so on.
  void deliver(std::span<const Vertex> batch);
  /// Moves the counts here, and leaves zeros.
  void add_counts(std::span<std::uint64_t> count_by_size);
  void report_progress(double seconds);
  /// Stops for the cutoff or the cancel flag, unless there was a reason before.
  void interrupt();

  ListResult result(double seconds);

  std::atomic<bool> stopped = false;
  std::atomic<double> share_done = 0;

 private:
  void stop(ListStatus reason);
  template <class Call>
  void call_back(Call call);
  bool cancelled() const { return options_.cancel != nullptr && options_.cancel->load(); }
  void count(std::size_t size, std::uint64_t times);

  const ListOptions& options_;
  const KplexCallback& on_kplex_;
  std::mutex mutex_;
  ListResult result_;
  std::vector<std::uint64_t> count_by_size_;
};

}  // namespace seesaw::listing
