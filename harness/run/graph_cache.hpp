#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <mutex>

#include "harness/plan.hpp"
#include "harness/run/gate.hpp"

namespace seesaw {

// Guesses, in bytes.
inline constexpr std::uint64_t bytes_to_read_an_edge = 24;
std::uint64_t memory_to_read(const Instance& instance);
std::uint64_t likely_run_memory(std::uint64_t vertices, std::uint64_t edges);

/// A graph as it was read, or a shuffled copy, and the scratch files from which runs take it.
class RunGraph {
 public:
  RunGraph(LoadedGraph input, double load_seconds, std::filesystem::path folder, Gate& gate);
  RunGraph(const RunGraph& original, std::uint32_t seed, std::filesystem::path folder);
  RunGraph(const RunGraph&) = delete;
  RunGraph& operator=(const RunGraph&) = delete;
  ~RunGraph();

  const LoadedGraph& input() const { return *input_; }
  double load_seconds() const { return load_seconds_; }

  /// The input's number for a vertex of this copy.
  Vertex input_vertex(Vertex v) const { return v < order_.size() ? order_[v] : v; }

  /// The file that the variant reads. It is written on first use, and again if a run altered it.
  std::string file_for(const SweepVariant& variant);

  /// A guess at a run's memory, which grows with what runs on this graph have really used.
  std::uint64_t expected_memory() const;
  void observe_memory(std::uint64_t bytes);

 private:
  std::shared_ptr<const LoadedGraph> input_;
  double load_seconds_;
  std::vector<Vertex> order_;
  Graph graph_;
  std::filesystem::path folder_;
  Gate& gate_;
  std::mutex mutex_;
  std::map<std::string, std::string> stamps_;
  std::atomic<std::uint64_t> most_memory_ = 0;
};

/// Reads each graph once, when it is first needed, and drops it after its last run.
class GraphCache {
 public:
  GraphCache(const Plan& plan, std::filesystem::path scratch, Gate& gate);

  /// Reads the smaller graphs of `tasks` now, so that a broken one is found before anything runs.
  void read_ahead(const std::vector<Task>& tasks);

  /// Calls `listener` for each graph that has been read, and for each one that will be.
  void on_read(std::function<void(std::uint32_t instance, const GraphAsRead&)> listener);

  /// Each task that is expected must be finished, whether or not it ran.
  void expect(const std::vector<Task>& tasks);
  void finish(const Task& task);

  /// Throws InputError if the graph cannot be read, or has changed since the plan was made.
  std::shared_ptr<RunGraph> get(const Task& task);

 private:
  struct Copy {
    std::size_t tasks_left = 0;
    std::shared_ptr<RunGraph> graph;
  };
  struct Entry {
    std::mutex mutex;
    std::size_t tasks_left = 0;
    std::shared_ptr<RunGraph> original;
    std::map<std::uint32_t, Copy> shuffled;
    GraphAsRead reading;
    std::string failure;
  };
  void read(std::uint32_t instance);
  std::filesystem::path new_folder();

  const Plan& plan_;
  std::filesystem::path scratch_;
  Gate& gate_;
  std::vector<Entry> entries_;
  std::atomic<std::uint64_t> folders_ = 0;
  std::function<void(std::uint32_t, const GraphAsRead&)> listener_;
};

}  // namespace seesaw
