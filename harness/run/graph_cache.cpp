#include "harness/run/graph_cache.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <set>

#include "graph/io/write.hpp"
#include "harness/run/scratch.hpp"
#include "harness/run/snapshot.hpp"
#include "harness/support/log.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

/// std::shuffle differs between standard libraries; the generator does not.
std::vector<Vertex> random_order(Vertex count, std::uint32_t seed) {
  std::vector<Vertex> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::mt19937_64 random(seed);
  for (Vertex left = count; left > 1; --left) std::swap(order[left - 1], order[random() % left]);
  return order;
}

/// Vertex v of the result is order[v]. Filling the lists in the new order leaves them sorted.
Graph renumbered(const Graph& graph, const std::vector<Vertex>& order) {
  std::vector<std::uint64_t> offsets(order.size() + 1);
  std::vector<std::uint64_t> next(order.size());
  for (std::size_t v = 0; v < order.size(); ++v) {
    next[order[v]] = offsets[v];
    offsets[v + 1] = offsets[v] + graph.degree(order[v]);
  }
  std::vector<Vertex> targets(offsets.back());
  for (Vertex v = 0; v < order.size(); ++v) {
    for (const Vertex neighbour : graph.neighbours(order[v])) targets[next[neighbour]++] = v;
  }
  return Graph::from_adjacency(std::move(offsets), std::move(targets));
}

/// Some solvers go by the extension.
std::string file_name(const std::string& format) {
  static const std::map<std::string, std::string> unusual = {
      {"bin-pair", "graph"},  {"dimacs", "graph.clq"},   {"dimacs-binary", "graph.clq.b"},
      {"pajek", "graph.net"}, {"edges-nm", "graph.txt"}, {"metis", "graph.graph"}};
  return unusual.contains(format) ? unusual.at(format) : "graph." + format;
}

}  // namespace

/// An edge takes at least about one byte of a compressed file and six of a plain one.
std::uint64_t memory_to_read(const Instance& instance) {
  const std::set<fs::path> packed = {".gz", ".xz", ".bz2", ".zst", ".zip", ".tgz"};
  return file_size(instance) * bytes_to_read_an_edge /
         (packed.contains(fs::path(instance.path).extension()) ? 1 : 6);
}

/// Six times the graph's arrays, and 64 bytes a vertex.
std::uint64_t likely_run_memory(std::uint64_t vertices, std::uint64_t edges) {
  return 16 * megabyte + 6 * (8 * vertices + 8 * edges) + 64 * vertices;
}

RunGraph::RunGraph(LoadedGraph input, double load_seconds, fs::path folder, Gate& gate)
    : input_(std::make_shared<LoadedGraph>(std::move(input))),
      load_seconds_(load_seconds),
      graph_(input_->graph),
      folder_(std::move(folder)),
      gate_(gate) {
  gate_.occupy(graph_bytes(graph_));
}

RunGraph::RunGraph(const RunGraph& original, std::uint32_t seed, fs::path folder)
    : input_(original.input_),
      load_seconds_(original.load_seconds_),
      order_(random_order(input_->graph.vertex_count(), seed)),
      graph_(renumbered(input_->graph, order_)),
      folder_(std::move(folder)),
      gate_(original.gate_) {
  gate_.occupy(graph_bytes(graph_));
}

RunGraph::~RunGraph() {
  remove_folder(folder_);
  gate_.occupy(-static_cast<std::int64_t>(graph_bytes(graph_)));
}

std::string RunGraph::file_for(const SweepVariant& variant) {
  const ExternalSolver& solver = variant.external;
  const fs::path file = variant.is_external() ? folder_ / std::to_string(solver.first_vertex) /
                                                    file_name(solver.input)
                                              : folder_ / "snapshot";
  const std::lock_guard lock(mutex_);
  std::string& stamp = stamps_[file];
  if (!stamp.empty() && stamp == file_stamp(file)) return file;
  try {
    fs::create_directories(solver.input == "bin-pair" ? file : file.parent_path());
    if (variant.is_external()) {
      write_graph(graph_, Labels(solver.first_vertex), file, solver.input);
    } else {
      fs::remove(file);  // Leaves the old content to any run that has it mapped.
      write_snapshot(graph_, file);
    }
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(std::string(error.what()) +
                             ". If the disk is full, make room or set TMPDIR, then run the same "
                             "command again; the stored runs are intact");
  }
  stamp = file_stamp(file);
  return file;
}

std::uint64_t RunGraph::expected_memory() const {
  const std::uint64_t guess = likely_run_memory(graph_.vertex_count(), graph_.edge_count());
  return std::max(guess, most_memory_ + most_memory_ / 4);
}

void RunGraph::observe_memory(std::uint64_t bytes) {
  const std::lock_guard lock(mutex_);
  most_memory_ = std::max(most_memory_.load(), bytes);
}

GraphCache::GraphCache(const Plan& plan, fs::path scratch, Gate& gate)
    : plan_(plan), scratch_(std::move(scratch)), gate_(gate), entries_(plan.instances.size()) {}

void GraphCache::read_ahead(const std::vector<Task>& tasks) {
  std::set<std::uint32_t> instances;
  for (const Task& task : tasks) instances.insert(task.instance);
  std::multimap<std::uint64_t, std::uint32_t> by_size;
  for (const std::uint32_t instance : instances) {
    const Instance& graph = plan_.instances[instance];
    if (!graph.path.empty()) by_size.emplace(memory_to_read(graph), instance);
  }
  std::uint64_t room = std::min(512 * megabyte, gate_.memory() / 8);
  for (const auto& [memory, instance] : by_size) {
    if (memory > room) break;
    read(instance);
    room -= std::min(room, graph_bytes(entries_[instance].original->input().graph));
  }
}

void GraphCache::on_read(std::function<void(std::uint32_t, const GraphAsRead&)> listener) {
  listener_ = std::move(listener);
  for (std::uint32_t instance = 0; instance < entries_.size(); ++instance) {
    if (entries_[instance].reading.is_known()) listener_(instance, entries_[instance].reading);
  }
}

void GraphCache::expect(const std::vector<Task>& tasks) {
  for (const Task& task : tasks) {
    ++entries_[task.instance].tasks_left;
    ++entries_[task.instance].shuffled[task.shuffle].tasks_left;
  }
}

void GraphCache::finish(const Task& task) {
  Entry& entry = entries_[task.instance];
  const std::lock_guard lock(entry.mutex);
  if (--entry.shuffled[task.shuffle].tasks_left == 0) entry.shuffled.erase(task.shuffle);
  if (--entry.tasks_left == 0) entry.original.reset();
}

std::shared_ptr<RunGraph> GraphCache::get(const Task& task) {
  Entry& entry = entries_[task.instance];
  const std::lock_guard lock(entry.mutex);
  if (!entry.original && entry.failure.empty()) {
    try {
      read(task.instance);
    } catch (const InputError& error) {
      entry.failure = error.what();
    }
  }
  if (!entry.original) throw InputError(entry.failure);
  if (task.shuffle == 0) return entry.original;
  std::shared_ptr<RunGraph>& copy = entry.shuffled[task.shuffle].graph;
  if (!copy) {
    const Gate::Pass pass(gate_, 2 * graph_bytes(entry.original->input().graph), 1);
    copy = std::make_shared<RunGraph>(*entry.original, task.shuffle, new_folder());
  }
  return copy;
}

void GraphCache::read(std::uint32_t instance) {
  const Instance& source = plan_.instances[instance];
  const Gate::Pass pass(gate_, memory_to_read(source), 1);
  const double start = steady_seconds();
  LoadedGraph input = read_instance(source);
  const double seconds = steady_seconds() - start;
  const GraphAsRead& reading = entries_[instance].reading = reading_of(input);
  // Those of a known reading were shown at planning.
  if (!source.reading.is_known()) log_reader_warnings(source, reading);
  if (!input.summary.empty()) log_info(source.name + ": " + input.summary);
  const CatalogueEntry* const entry = find_entry(source.name);
  if (entry != nullptr && entry->edge_count != input.graph.edge_count()) {
    log_warning(source.path + " has " + std::to_string(input.graph.edge_count()) +
                " edges, but the catalogue's " + entry->name + " has " +
                std::to_string(entry->edge_count));
  }
  if (listener_) listener_(instance, reading);
  entries_[instance].original =
      std::make_shared<RunGraph>(std::move(input), seconds, new_folder(), gate_);
}

fs::path GraphCache::new_folder() { return scratch_ / ("graph-" + std::to_string(++folders_)); }

}  // namespace seesaw
