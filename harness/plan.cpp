#include "harness/plan.hpp"

#include <glob.h>

#include <algorithm>
#include <set>

#include "harness/support/hash.hpp"
#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

constexpr double most_tasks = 20e6;

bool is_half_of_pair(const fs::path& file) {
  return file.filename() == "b_degree.bin" || file.filename() == "b_adj.bin";
}

bool is_graph(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error) || fs::is_regular_file(path / "b_adj.bin", error);
}

/// One spelling for each graph, so that a graph named twice is run once.
std::string normal_path(const fs::path& path) {
  const fs::path full = fs::canonical(fs::absolute(path).parent_path()) / path.filename();
  return is_half_of_pair(full) || !full.has_filename() ? full.parent_path() : full;
}

std::vector<fs::path> files_of(const Instance& instance) {
  const fs::path path = instance.path;
  std::error_code error;
  if (path.empty()) return {};
  if (fs::is_directory(path, error)) return {path / "b_degree.bin", path / "b_adj.bin"};
  return {path};
}

/// Such as ` min_weight 0.5 mutual`. Empty if the instance takes the whole of its file.
std::string part_to_read(const ReadOptions& options) {
  std::string text;
  if (!options.sheet.empty()) text += " sheet " + json_string(options.sheet);
  if (!options.weight.empty()) text += " weight " + json_string(options.weight);
  if (options.min_weight) text += " min_weight " + shortest(*options.min_weight);
  if (options.absolute) text += " absolute";
  if (options.mutual) text += " mutual";
  if (options.names) text += " names";
  return text;
}

/// The options that decide which graph a file holds. Empty if there are none. Stored hashes depend
/// on this text.
std::string how_to_read(const Instance& instance) {
  const ReadOptions& options = instance.options;
  return options.format + (options.columns.empty() ? "" : " columns " + options.columns) +
         part_to_read(options);
}

std::string stamp_of(const Instance& instance) {
  std::string stamp = how_to_read(instance);
  for (const fs::path& file : files_of(instance)) stamp += ' ' + file_stamp(file);
  return stamp;
}

std::string content_hash(const Instance& instance) {
  const std::vector<fs::path> files = files_of(instance);
  if (files.empty())
    return hash_edges(load_graph({instance.generator, {}}, instance.options).graph);
  std::string parts = how_to_read(instance);
  if (files.size() == 1 && parts.empty()) return hash_file(files.front());
  for (const fs::path& file : files) parts += hash_file(file);
  return hash_text(parts);
}

std::vector<fs::path> matching_graphs(const std::string& folder, const std::string& pattern) {
  std::string escaped;
  for (const char letter : folder) {
    if (std::string_view("\\*?[").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  glob_t matches{};
  std::vector<fs::path> graphs;
  if (glob((fs::path(escaped) / pattern).c_str(), 0, nullptr, &matches) == 0) {
    std::copy_if(matches.gl_pathv, matches.gl_pathv + matches.gl_pathc, std::back_inserter(graphs),
                 is_graph);
  }
  globfree(&matches);
  return graphs;
}

struct Lookup {
  Instance instance;
  bool found = false;
};

std::string suite_of(const std::string& name) {
  const CatalogueEntry* const entry = find_entry(name);
  return entry != nullptr ? entry->suite : "other";
}

Lookup look_up_name(const std::string& name, GraphFinder& finder) {
  if (const auto source = finder.find(name)) {
    const std::string path = source->path.empty() ? "" : normal_path(source->path);
    return {{source->name, suite_of(name), path}, true};
  }
  const CatalogueEntry* const entry = find_entry(name);
  return {{entry != nullptr ? entry->name : name, suite_of(name)}, false};
}

std::vector<Lookup> look_up(const std::string& graph, const std::string& folder,
                            GraphFinder& finder) {
  std::vector<Lookup> lookups;
  if (graph.starts_with("suite:")) {
    for (const CatalogueEntry& entry : suite_entries(graph.substr(6))) {
      lookups.push_back(look_up_name(entry.name, finder));
    }
    return lookups;
  }
  const fs::path literal = fs::path(folder) / graph;
  for (const fs::path& file :
       is_graph(literal) ? std::vector{literal} : matching_graphs(folder, graph)) {
    const CatalogueEntry* const entry = find_entry(graph_name(file));
    const std::string name = entry != nullptr ? entry->name : graph_name(file);
    lookups.push_back({{name, suite_of(name), normal_path(file)}, true});
  }
  if (lookups.empty()) lookups.push_back(look_up_name(graph, finder));
  return lookups;
}

class Planner {
 public:
  Planner(const Config& config, FileHashes& hashes) : config_(config), hashes_(hashes) {
    plan_.settings = config.settings;
    plan_.variants = config.variants;
  }

  void add(const InstanceEntry& entry, GraphFinder& finder) {
    std::vector<Lookup> lookups = look_up(entry.graph, config_.settings.folder, finder);
    if (lookups.size() > 1 && !entry.name.empty()) {
      throw InputError(config_.file + ": '" + entry.graph +
                       "' is several graphs, so it cannot be given one name");
    }
    for (auto& [instance, found] : lookups) {
      if (!entry.suite.empty()) instance.suite = entry.suite;
      instance.options = entry.options;
      if (!found) {
        if (missing_names_.insert(instance.name).second) plan_.missing.push_back(instance);
        continue;
      }
      auto& pairs = wanted_[position_of(instance, entry.name)];
      for (const int k : entry.k) {
        for (const std::uint32_t variant : entry.variants) pairs[k].insert(variant);
      }
    }
  }

  Plan finish() && {
    double count = 0;
    for (const auto& [instance, pairs] : wanted_) {
      for (const auto& [k, variants] : pairs) count += static_cast<double>(variants.size());
    }
    if (count * static_cast<double>(config_.shuffles.size()) * config_.repeats > most_tasks) {
      throw InputError(config_.file + ": this is over 20 million runs; split the config");
    }
    for (const auto& [instance, pairs] : wanted_) {
      for (const std::uint32_t shuffle : config_.shuffles) {
        for (const auto& [k, variants] : pairs) {
          for (int repeat = 1; repeat <= config_.repeats; ++repeat) {
            for (const std::uint32_t variant : variants) {
              plan_.tasks.push_back({instance, variant, k, shuffle, repeat});
            }
          }
        }
      }
    }
    return std::move(plan_);
  }

 private:
  std::uint32_t position_of(Instance instance, const std::string& given_name) {
    const std::string source = instance.path.empty() ? instance.name : instance.path;
    const auto [known, is_new] =
        positions_.try_emplace({source, how_to_read(instance), given_name}, plan_.instances.size());
    if (!is_new) return known->second;
    if (instance.path.empty()) instance.generator = instance.name;
    instance.stamp = stamp_of(instance);
    instance.hash = hash_of(instance);
    if (!given_name.empty()) {
      instance.name = given_name;
    } else if (names_.contains(instance.name) && !instance.path.empty()) {
      const std::string path = fs::proximate(instance.path, config_.settings.folder);
      const std::string part = part_to_read(instance.options);
      const std::string name =
          (names_.contains(instance.name + part) ? path : instance.name) + part;
      log_warning("two graphs are called " + instance.name + "; the second is now " + name);
      instance.name = name;
    }
    if (!names_.insert(instance.name).second) {
      throw InputError(config_.file + ": two graphs are called '" + instance.name +
                       "'; give one of them a \"name\"");
    }
    plan_.instances.push_back(std::move(instance));
    return known->second;
  }

  std::string hash_of(const Instance& instance) {
    if (file_size(instance) < 16 * megabyte) return content_hash(instance);
    std::string& hash = hashes_[instance.stamp];
    if (hash.empty()) hash = content_hash(instance);
    return hash;
  }

  const Config& config_;
  FileHashes& hashes_;
  Plan plan_;
  std::map<std::vector<std::string>, std::uint32_t> positions_;
  std::set<std::string> names_;
  std::set<std::string> missing_names_;
  std::map<std::uint32_t, std::map<int, std::set<std::uint32_t>>> wanted_;
};

}  // namespace

Plan make_plan(const Config& config, GraphFinder& finder, FileHashes& hashes) {
  Planner planner(config, hashes);
  for (const InstanceEntry& entry : config.instances) planner.add(entry, finder);
  return std::move(planner).finish();
}

std::vector<CatalogueEntry> graphs_to_fetch(const Config& config, GraphFinder& finder) {
  std::vector<CatalogueEntry> entries;
  std::set<const CatalogueEntry*> listed;
  for (const InstanceEntry& item : config.instances) {
    for (const Lookup& lookup : look_up(item.graph, config.settings.folder, finder)) {
      const CatalogueEntry* const entry = lookup.found ? nullptr : find_entry(lookup.instance.name);
      if (entry != nullptr && listed.insert(entry).second) entries.push_back(*entry);
    }
  }
  return entries;
}

std::uint64_t file_size(const Instance& instance) {
  std::uint64_t total = 0;
  for (const fs::path& file : files_of(instance)) {
    std::error_code error;
    const std::uint64_t size = fs::file_size(file, error);
    if (!error) total += size;
  }
  return total;
}

LoadedGraph read_instance(const Instance& instance) {
  LoadedGraph input;
  try {
    input = load_graph({instance.generator, instance.path}, instance.options);
  } catch (const std::bad_alloc&) {
    throw GraphTooLarge(instance.path + ": the graph does not fit in memory");
  }
  if (stamp_of(instance) != instance.stamp && !instance.hash.starts_with(content_hash(instance))) {
    throw InputError(instance.path + ": the file changed after the sweep was planned");
  }
  // The catalogue's counts settle any doubt about how to read the file.
  const CatalogueEntry* const entry = find_entry(instance.name);
  if (entry != nullptr && entry->has_counts(input.graph.vertex_count(), input.graph.edge_count())) {
    input.warnings.clear();
  }
  return input;
}

GraphAsRead reading_of(const LoadedGraph& input) {
  std::vector<std::string> lines(input.warnings.size());
  std::transform(input.warnings.begin(), input.warnings.end(), lines.begin(), printable);
  return {input.graph.vertex_count(), static_cast<std::int64_t>(input.graph.edge_count()),
          hash_edges(input.graph), join(lines, "\n")};
}

void log_reader_warnings(const Instance& instance, const GraphAsRead& reading) {
  for (const std::string_view line : split_lines(reading.warnings)) {
    log_warning(instance.path + ": " + std::string(line));
  }
}

KnownSize better_known(const KnownSize& one, const KnownSize& other) {
  return std::pair(one.size, one.optimal) < std::pair(other.size, other.optimal) ? other : one;
}

std::string task_name(const Plan& plan, const Task& task) {
  std::string name = plan.instances[task.instance].name + " k=" + std::to_string(task.k) + ' ' +
                     plan.variants[task.variant].name;
  if (task.shuffle != 0) name += " shuffle " + std::to_string(task.shuffle);
  if (task.repeat != 1) name += " repeat " + std::to_string(task.repeat);
  return name;
}

}  // namespace seesaw
