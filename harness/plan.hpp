#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "harness/config/config.hpp"
#include "harness/data/catalogue.hpp"
#include "seesaw/forecast.hpp"

namespace seesaw {

/// What a graph's file was read as.
struct GraphAsRead {
  std::int64_t n = 0;
  std::int64_t m = 0;
  std::string edge_hash{};
  std::string warnings{};  ///< The reader's, one a line.

  bool is_known() const { return !edge_hash.empty(); }

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.n, self.m, self.edge_hash, self.warnings);
  }
};

struct Instance {
  std::string name;
  std::string suite;
  std::string path{};  ///< Absolute; empty for a generated graph.
  std::string generator{};
  ReadOptions options{};
  std::string hash{};
  std::string stamp{};    ///< Of its files when they were hashed.
  GraphAsRead reading{};  ///< By this build, if that is known at planning.

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    auto& options = self.options;
    visit(self.name, self.suite, self.path, self.generator, options.format, options.columns,
          options.sheet, options.weight, options.min_weight, options.absolute, options.mutual,
          options.names, self.hash, self.stamp, self.reading);
  }
};

struct Task {
  enum class Mode {
    measure,
    skip_if_hopeless,
    audit,  ///< Measure a run that was skipped, to test its forecast.
  };

  std::uint32_t instance = 0;  ///< Position in Plan::instances.
  std::uint32_t variant = 0;   ///< Position in Plan::variants.
  int k = 0;
  std::uint32_t shuffle = 0;
  int repeat = 1;
  int attempts = 0;  ///< Stored before this sweep.
  Mode mode = Mode::measure;
  KnownSize known{};  ///< The best solution of its graph and k when it was planned.
};

struct Plan {
  SweepSettings settings;
  std::vector<Instance> instances;
  std::vector<SweepVariant> variants;
  /// Graph by graph, so that few are in memory at once, and with the variants in turn.
  std::vector<Task> tasks;
  std::vector<Instance> missing;

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.settings, self.instances, self.variants, self.tasks, self.missing);
  }
};

/// The hashes of large graph files, by their stamps.
using FileHashes = std::map<std::string, std::string>;

/// Finds and hashes the graphs, and lists every task. Adds to `hashes`.
Plan make_plan(const Config& config, GraphFinder& finder, FileHashes& hashes);

/// The catalogue's graphs that the config names and that are not at hand.
std::vector<CatalogueEntry> graphs_to_fetch(const Config& config, GraphFinder& finder);

/// Of its files together; 0 for a generated graph.
std::uint64_t file_size(const Instance& instance);

class GraphTooLarge : public InputError {
 public:
  using InputError::InputError;
};

/// Throws InputError if the graph cannot be read, or has changed since it was hashed.
LoadedGraph read_instance(const Instance& instance);

GraphAsRead reading_of(const LoadedGraph& input);
void log_reader_warnings(const Instance& instance, const GraphAsRead& reading);

/// The larger, or of equal ones that which is proved optimal.
KnownSize better_known(const KnownSize& one, const KnownSize& other);

/// Such as "keller4 k=2 maplex".
std::string task_name(const Plan& plan, const Task& task);

}  // namespace seesaw
