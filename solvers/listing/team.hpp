#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <span>

#include "seesaw/list.hpp"
#include "solvers/listing/open_node.hpp"

namespace seesaw::listing {

/// What the threads of a listing share: the work that is left, and the way to the caller.
class Team {
 public:
  Team(const ListOptions& options, const KplexCallback& on_kplex)
      : options_(options), on_kplex_(on_kplex) {}

  void set_roots(Vertex first, Vertex end);
  std::optional<Vertex> take_root();

  /// A thread enters before it takes roots. When none is left it takes nodes from the others, and
  /// gets nothing once all are done.
  void enter();
  std::optional<OpenNode> wait_for_node();
  bool wants_node() const { return nodes_wanted_.load(std::memory_order_relaxed) > 0; }
  void give(OpenNode node);

  /// Whether k-plexes must pass through deliver(), or may be counted by add_counts().
  bool wants_kplexes() const { return on_kplex_ || options_.limit; }
  /// A batch holds a size, so many vertices, a size, and so on.
  void deliver(std::span<const Vertex> batch);
  /// Moves the counts here, and leaves zeros.
  void add_counts(std::span<std::uint64_t> count_by_size);
  void report_progress(double seconds);

  /// The first reason stands.
  void stop(ListStatus reason);
  bool stopped() const { return status_.load(std::memory_order_relaxed) != ListStatus::complete; }
  /// Stops for the cutoff or the cancel flag.
  void interrupt() { stop(cancelled() ? ListStatus::cancelled : ListStatus::timeout); }

  ListResult result() const;

 private:
  bool cancelled() const { return options_.cancel != nullptr && options_.cancel->load(); }
  void count(std::size_t size, std::uint64_t times);

  const ListOptions& options_;
  const KplexCallback& on_kplex_;
  std::atomic<ListStatus> status_ = ListStatus::complete;

  Vertex first_root_ = 0;
  Vertex end_root_ = 0;
  std::atomic<Vertex> next_root_ = 0;
  std::atomic<int> nodes_wanted_ = 0;  ///< The waiting threads, less the spare nodes.
  std::mutex work_mutex_;
  std::condition_variable work_changed_;
  std::vector<OpenNode> spare_nodes_;
  int busy_ = 0;

  std::mutex caller_mutex_;
  std::uint64_t count_ = 0;
  std::vector<std::uint64_t> count_by_size_;
};

}  // namespace seesaw::listing
