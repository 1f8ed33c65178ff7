#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "harness/config/config.hpp"
#include "harness/data/catalogue.hpp"

namespace seesaw {

struct Instance {
  std::string name;
  std::string suite;
  std::string path{};  ///< Absolute; empty for a generated graph.
  std::string generator{};
  std::string format{};
  std::string hash{};
  std::string stamp{};  ///< Of its files when they were hashed.

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.name, self.suite, self.path, self.generator, self.format, self.hash, self.stamp);
  }
};

struct Task {
  std::uint32_t instance = 0;  ///< Position in Plan::instances.
  std::uint32_t variant = 0;   ///< Position in Plan::variants.
  int k = 0;
  std::uint32_t shuffle = 0;
  int repeat = 1;
  int attempts = 0;  ///< Stored before this sweep.
};

struct Plan {
  Settings settings;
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

/// Whether its files still hold what was hashed.
bool is_unchanged(const Instance& instance);

/// Such as "keller4 k=2 maplex".
std::string task_name(const Plan& plan, const Task& task);

}  // namespace seesaw
