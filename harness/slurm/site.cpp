#include "harness/slurm/site.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <sstream>

#include "harness/slurm/call.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

using SlurmFacts = std::map<std::string, std::string>;

/// Reads "KEY=VALUE" or "KEY = VALUE" between separators.
SlurmFacts facts_in(std::string_view text, char separator) {
  SlurmFacts facts;
  std::istringstream items{std::string(text)};
  for (std::string item; std::getline(items, item, separator);) {
    const std::size_t equals = item.find('=');
    if (equals == item.npos) continue;
    std::string key;
    std::istringstream(item.substr(0, equals)) >> key;
    std::istringstream(item.substr(equals + 1)) >> facts[key];
  }
  return facts;
}

/// `otherwise` for an absent value and for "UNLIMITED".
std::int64_t number_or(const std::string& value, std::int64_t otherwise) {
  char* end = nullptr;
  const std::int64_t number = std::strtoll(value.c_str(), &end, 10);
  return end == value.c_str() ? otherwise : number;
}

SlurmFacts configuration_of(const std::string& cluster) {
  return facts_in(call_slurm({"scontrol", "show", "config"}, cluster), '\n');
}

std::int64_t most_tasks_in(SlurmFacts& configuration) {
  SlurmFacts scheduler = facts_in(configuration["SchedulerParameters"], ',');
  return std::min({number_or(configuration["MaxArraySize"], no_limit),
                   number_or(scheduler["max_array_tasks"], no_limit),
                   number_or(configuration["MaxJobCount"], no_limit) - 1});  // One is the merge.
}

std::int64_t default_memory_in(SlurmFacts& facts, int cpus) {
  return number_or(facts["DefMemPerNode"], number_or(facts["DefMemPerCPU"], 0) * cpus);
}

std::int64_t largest_node_mb(const std::string& cluster, const std::string& partition,
                             std::int64_t most_for_a_core) {
  const std::string nodes = call_slurm(
      {"sinfo", "--noheader", "--exact", "--partition=" + partition, "--format=%m %c"}, cluster);
  std::int64_t largest = 0;
  for (const std::string_view line : split_lines(nodes)) {
    std::string memory;
    std::string cores;
    std::istringstream(std::string(line)) >> memory >> cores;
    largest =
        std::max(largest, std::min(number_or(memory, 0), number_or(cores, 1) * most_for_a_core));
  }
  return largest > 0 ? largest : no_limit;
}

/// One for each of the cluster's partitions that the job may go to.
std::vector<Site> partitions_of(const std::string& cluster, const Wishes& wishes) {
  SlurmFacts configuration = configuration_of(cluster);
  const std::string listing =
      call_slurm({"scontrol", "--all", "--oneliner", "show", "partition"}, cluster);
  std::vector<Site> sites;
  for (const std::string_view line : split_lines(listing)) {
    SlurmFacts partition = facts_in(line, ' ');
    const std::string& name = partition["PartitionName"];
    const bool is_named = (',' + wishes.partition + ',').find(',' + name + ',') != name.npos;
    if (wishes.partition.empty() ? partition["Default"] != "YES" : !is_named) continue;
    const std::int64_t own_default = default_memory_in(partition, wishes.cpus);
    const auto limit = [&](const char* key) {
      return number_or(partition[key], number_or(configuration[key], no_limit));
    };
    sites.push_back(
        {name, parse_minutes(partition["MaxTime"]).value_or(no_limit), most_tasks_in(configuration),
         std::min(limit("MaxMemPerNode"), largest_node_mb(cluster, name, limit("MaxMemPerCPU"))),
         own_default > 0 ? own_default : default_memory_in(configuration, wishes.cpus),
         limit("MaxMemPerCPU") * wishes.cpus});
  }
  // A site may choose the partition itself, when the job arrives.
  if (sites.empty()) sites.push_back({wishes.partition, no_limit, most_tasks_in(configuration)});
  return sites;
}

}  // namespace

Site ask_site(const Wishes& wishes) {
  Site widest{"", 0, 0, 0, 0, 0};
  try {
    std::istringstream clusters(wishes.clusters + ',');
    for (std::string cluster; std::getline(clusters, cluster, ',');) {
      for (const Site& site : partitions_of(cluster, wishes)) {
        if (site.most_minutes > widest.most_minutes) widest.partition = site.partition;
        widest.most_minutes = std::max(widest.most_minutes, site.most_minutes);
        widest.most_tasks = std::max(widest.most_tasks, site.most_tasks);
        widest.most_memory_mb = std::max(widest.most_memory_mb, site.most_memory_mb);
        widest.default_memory_mb = std::max(widest.default_memory_mb, site.default_memory_mb);
        widest.cores_memory_mb = std::max(widest.cores_memory_mb, site.cores_memory_mb);
      }
    }
  } catch (const std::runtime_error& error) {
    log_warning(std::string("the cluster's limits cannot be checked: ") + error.what());
    return {};
  }
  return widest;
}

std::string local_cluster() {
  try {
    return configuration_of("")["ClusterName"];
  } catch (const std::runtime_error&) {
    return "";  // Whoever needs an answer from Slurm will fail with a better message.
  }
}

}  // namespace seesaw
