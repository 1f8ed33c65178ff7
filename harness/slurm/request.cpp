#include "harness/slurm/request.hpp"

#include <algorithm>
#include <cmath>

#include "graph/names.hpp"
#include "harness/run/graph_cache.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

constexpr std::int64_t largest_task_count = 1000;

/// For a run without `memory_mb`, even on a small graph. What an external solver needs is not known
/// at all.
constexpr std::int64_t usual_run_mb = 2048;
constexpr std::int64_t task_process_mb = 128;

// Generous, for a slow core and a busy shared disk.
constexpr double task_start_seconds = 5;
constexpr double run_stop_seconds = 3;
constexpr double edges_read_a_second = 1e6;
constexpr double edges_mapped_a_second = 5e6;

/// Without reading the graph, which a login node may not have the memory for.
GraphSize likely_size(const Instance& instance) {
  if (const CatalogueEntry* entry = find_entry(instance.name)) {
    return {entry->vertex_count, entry->edge_count};
  }
  const std::uint64_t edges = memory_to_read(instance) / bytes_to_read_an_edge;
  return {edges / 2, edges};
}

// Beside its runs, a task holds the parsed graph, which takes under a quarter of one run's memory.
// Slurm must not step in before our own limit does.
std::int64_t task_mb_for(std::int64_t runs_mb, int jobs) {
  return runs_mb + runs_mb / jobs / 4 + task_process_mb;
}
std::int64_t runs_mb_within(std::int64_t task_mb, int jobs) {
  return std::max<std::int64_t>(1, (task_mb - task_process_mb) * 4 * jobs / (4 * jobs + 1));
}

std::string megabytes_text(std::int64_t count) { return std::to_string(count) + " MB"; }

/// How long the parts of a task can take.
class WorstCase {
 public:
  WorstCase(const Sweep& sweep, int jobs) : sweep_(sweep) {
    for (const Instance& graph : sweep.plan.instances) edges_.push_back(likely_size(graph).edges);
    int threads = 1;
    for (const Task& run : sweep.to_run) {
      threads = std::max(threads, sweep.plan.variants[run.variant].threads);
    }
    runs_at_once_ = std::max(1, jobs / threads);
  }

  double of_runs(std::span<const Task> runs) const {
    // A trial and a forecast may come before the search.
    const SweepSettings& settings = sweep_.plan.settings;
    const double search_seconds = settings.cutoff_seconds * (settings.skip_hopeless ? 1.2 : 1);
    double reading = 0;
    double running = 0;
    double longest = 0;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const double edges = edges_[runs[i].instance];
      if (i == 0 || runs[i].instance != runs[i - 1].instance)
        reading += edges / edges_read_a_second;
      const double seconds = search_seconds + run_stop_seconds + edges / edges_mapped_a_second;
      running += seconds;
      longest = std::max(longest, seconds);
    }
    // No job is idle before the last run starts.
    return task_start_seconds + reading + (running - longest) / runs_at_once_ + longest;
  }

  double of_longest_task(std::size_t tasks) const {
    double longest = 0;
    for (std::size_t task = 0; task < tasks; ++task) {
      longest = std::max(longest, of_runs(share_of(sweep_, task, tasks)));
    }
    return longest;
  }

 private:
  const Sweep& sweep_;
  std::vector<double> edges_;
  int runs_at_once_;
};

std::string partition_limit_text(const Site& site) {
  return "partition " + site.partition + " allows " + duration_text(60.0 * site.most_minutes);
}

}  // namespace

std::int64_t time_limit_in_minutes(const Wishes& wishes, const Site& site) {
  // A QOS or a reservation can lift the partition's limit.
  const bool may_exceed = !wishes.qos.empty() || !wishes.reservation.empty();
  if (!wishes.minutes) return site.most_minutes;
  if (may_exceed) return *wishes.minutes;
  if (*wishes.minutes != no_limit && *wishes.minutes > site.most_minutes) {
    throw InputError("--time asks for " + duration_text(60.0 * *wishes.minutes) + ", but " +
                     partition_limit_text(site) +
                     ", so the tasks would never start; leave --time out, or choose another "
                     "--partition");
  }
  return std::min(*wishes.minutes, site.most_minutes);
}

MemoryRequest request_memory(const Plan& plan, const Wishes& wishes, const Site& site) {
  std::vector<GraphSize> graphs;
  graphs.reserve(plan.instances.size());
  for (const Instance& graph : plan.instances) graphs.push_back(likely_size(graph));
  return request_memory(graphs, plan.settings.memory_mb, wishes, site);
}

MemoryRequest request_memory(const std::vector<GraphSize>& graphs, std::int64_t run_limit_mb,
                             const Wishes& wishes, const Site& site) {
  const std::int64_t total_mb =
      wishes.total_memory_mb ? std::max<std::int64_t>(*wishes.total_memory_mb, run_limit_mb) : 0;
  if (wishes.memory_mb) {
    // --mem=0 is the whole node.
    const std::int64_t task_mb = *wishes.memory_mb > 0 ? *wishes.memory_mb : site.most_memory_mb;
    if (task_mb == no_limit || !site.counts_memory()) return {0, total_mb};
    const std::int64_t room_mb = runs_mb_within(task_mb, wishes.jobs);
    return {0, total_mb > 0 ? std::min(total_mb, room_mb) : room_mb};
  }
  if (!site.counts_memory()) return {0, total_mb};

  std::int64_t likely_run_mb = 0;
  std::int64_t reading_mb = 0;
  for (const auto& [vertices, edges] : graphs) {
    likely_run_mb =
        std::max<std::int64_t>(likely_run_mb, likely_run_memory(vertices, edges) / megabyte);
    reading_mb = std::max<std::int64_t>(reading_mb, edges * bytes_to_read_an_edge / megabyte);
  }
  const std::int64_t chosen_mb = total_mb > 0 ? total_mb : run_limit_mb * wishes.jobs;
  if (chosen_mb > site.most_memory_mb) {
    throw InputError("the runs of a task may take " + megabytes_text(chosen_mb) +
                     ", but partition " + site.partition + " gives a job at most " +
                     megabytes_text(site.most_memory_mb) +
                     "; lower memory_mb, --total-memory or --jobs, or choose another --partition");
  }
  if (chosen_mb > 0) {
    const std::int64_t task_mb =
        std::max(task_mb_for(chosen_mb, wishes.jobs), reading_mb + task_process_mb);
    return {std::min(task_mb, site.most_memory_mb), chosen_mb};
  }
  const std::int64_t needed_mb = task_mb_for(likely_run_mb * wishes.jobs, wishes.jobs);
  const std::int64_t usual_mb =
      std::min(task_mb_for(usual_run_mb * wishes.jobs, wishes.jobs), site.cores_memory_mb);
  const std::int64_t task_mb =
      std::min(std::max({needed_mb, usual_mb, site.default_memory_mb}), site.most_memory_mb);
  if (likely_run_mb > task_mb) {
    log_warning("a run on the largest graph may need " + megabytes_text(likely_run_mb) +
                ", but partition " + site.partition + " gives a job at most " +
                megabytes_text(task_mb));
  }
  return {task_mb, runs_mb_within(task_mb, wishes.jobs)};
}

std::int64_t most_tasks(std::int64_t pieces, const Wishes& wishes, const Site& site) {
  if (site.most_tasks < 1) throw InputError("this cluster allows no job arrays (MaxArraySize)");
  const std::int64_t most =
      std::min<std::int64_t>({wishes.tasks.value_or(largest_task_count), site.most_tasks, pieces});
  if (wishes.tasks > most && most == site.most_tasks) {
    log_warning("this cluster allows " + counted(most, "task") +
                " in an array (MaxArraySize), not " + std::to_string(*wishes.tasks));
  }
  return most;
}

TimeRequest request_time(const Sweep& sweep, const Wishes& wishes, const Site& site) {
  const std::int64_t limit = time_limit_in_minutes(wishes, site);
  const WorstCase worst(sweep, wishes.jobs);
  const double one_run = worst.of_longest_task(sweep.to_run.size());
  if (one_run > 60.0 * limit) {
    throw InputError(
        "one run may take " + duration_text(one_run) + " with its start and end, but " +
        (limit == wishes.minutes ? "--time allows " + duration_text(60.0 * limit)
                                 : partition_limit_text(site)) +
        ", so a hard run would never be stored; lower --cutoff, or ask for a longer --time or "
        "another --partition");
  }
  const std::int64_t most = most_tasks(std::ssize(sweep.to_run), wishes, site);

  // The slack is for runs that are disturbed and run again.
  const auto minutes_for = [](double seconds) { return std::ceil(seconds * 1.1 / 60) + 1; };
  std::int64_t tasks = wishes.tasks ? most : std::min(most, usual_task_count);
  double seconds = worst.of_longest_task(tasks);
  while (tasks < most && minutes_for(seconds) > limit) {
    tasks = std::min(most, tasks + tasks / 20);
    seconds = worst.of_longest_task(tasks);
  }
  const std::int64_t minutes =
      wishes.minutes ? limit : std::min<double>(minutes_for(seconds), limit);
  return {static_cast<std::size_t>(tasks), minutes, seconds};
}

std::span<const Task> share_of(const Sweep& sweep, std::size_t task, std::size_t tasks) {
  const std::size_t total = sweep.to_run.size();
  return {sweep.to_run.data() + total * task / tasks,
          sweep.to_run.data() + total * (task + 1) / tasks};
}

}  // namespace seesaw
