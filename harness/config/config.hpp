#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "seesaw/read.hpp"

namespace seesaw {

/// How to run another program and read its answer. Absent patterns are empty.
struct ExternalSolver {
  std::vector<std::string> command;
  std::string input;
  std::string size_pattern;
  std::string tree_pattern;
  std::string upper_bound_pattern;
  std::string vertices_pattern;
  std::string timeout_pattern;
  int first_vertex = 0;
  std::vector<int> exit_codes;

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.command, self.input, self.size_pattern, self.tree_pattern, self.upper_bound_pattern,
          self.vertices_pattern, self.timeout_pattern, self.first_vertex, self.exit_codes);
  }
};

struct SweepVariant {
  std::string name;
  std::string definition;  ///< Canonical JSON. With the name, it identifies the variant.
  std::string host;        ///< Empty for an external solver.
  std::string bound;
  int threads = 1;
  ExternalSolver external;

  bool is_external() const { return host.empty(); }

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.name, self.definition, self.host, self.bound, self.threads, self.external);
  }
};

/// One item of "instances", which may stand for many graphs. Absent texts are empty.
struct InstanceEntry {
  std::string graph;
  std::string name;
  std::string suite;
  ReadOptions options;
  std::vector<int> k;
  std::vector<std::uint32_t> variants;  ///< Positions in Config::variants.
};

/// What every run of a sweep shares.
struct SweepSettings {
  std::string name;
  std::string json;    ///< The config without its comments.
  std::string folder;  ///< The config's, absolute.
  double cutoff_seconds = 1800;
  std::int64_t memory_mb = 0;  ///< 0 without a limit.
  bool skip_hopeless = false;

  template <class Self, class Visit>
  static void members(Self& self, Visit& visit) {
    visit(self.name, self.json, self.folder, self.cutoff_seconds, self.memory_mb,
          self.skip_hopeless);
  }
};

struct Config {
  std::string file;
  SweepSettings settings;
  std::vector<InstanceEntry> instances;
  std::vector<SweepVariant> variants;
  std::vector<std::uint32_t> shuffles;  ///< The seeds, after 0 for the file's own numbering.
  int repeats = 1;
  int jobs = 0;  ///< 0 if not given.
  std::string compare;
};

/// Throws InputError with the file, the line and the cause.
Config read_config(const std::filesystem::path& file);

/// Ignores letter case. Throws InputError that names the nearest.
std::uint32_t variant_position(const std::vector<SweepVariant>& variants, const std::string& name);

}  // namespace seesaw
