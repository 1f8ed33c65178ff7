#include "harness/slurm/wishes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>

#include "graph/names.hpp"

namespace seesaw {
namespace {

/// The value of the last flag that has one of the names, as in "--time=5", "-t5" or "-t", "5".
/// Failing that `ours`, and failing that the variable's, which is the order that sbatch keeps.
std::string chosen_value(const std::vector<std::string>& flags,
                         const std::vector<std::string>& names, const char* variable,
                         const std::string& ours = "") {
  const char* const inherited = variable == nullptr ? nullptr : std::getenv(variable);
  std::string value = ours.empty() && inherited != nullptr ? inherited : ours;
  for (std::size_t i = 0; i < flags.size(); ++i) {
    for (const std::string& name : names) {
      const std::string joined = name.starts_with("--") ? name + '=' : name;
      if (flags[i] == name) {
        if (i + 1 < flags.size()) value = flags[i + 1];
      } else if (flags[i].starts_with(joined)) {
        value = flags[i].substr(joined.size());
      }
    }
  }
  return value;
}

std::int64_t parse_megabytes(const std::string& text) {
  char* end = nullptr;
  const double number = std::strtod(text.c_str(), &end);
  const std::size_t unit = std::string_view("kmgt").find(*end == '\0' ? 'm' : lower_case(end)[0]);
  if (end == text.c_str() || unit == std::string_view::npos || !(number >= 0)) {
    throw InputError("'" + text + "' is not a size of memory, such as 500M or 8G");
  }
  return std::min<double>(std::ceil(number * std::pow(1024, unit) / 1024), no_limit);
}

/// A flag on the command line wins over any variable, also one of another kind.
std::optional<std::int64_t> chosen_memory(const std::vector<std::string>& flags, int cpus) {
  struct Kind {
    const char* flag;
    const char* variable;
    int times;
  };
  const std::array<Kind, 3> kinds = {{{"--mem", "SBATCH_MEM_PER_NODE", 1},
                                      {"--mem-per-cpu", "SBATCH_MEM_PER_CPU", cpus},
                                      {"--mem-per-gpu", "SBATCH_MEM_PER_GPU", 0}}};
  for (const bool inherit : {false, true}) {
    for (const Kind& kind : kinds) {
      const std::string size = chosen_value(flags, {kind.flag}, inherit ? kind.variable : nullptr);
      if (!size.empty()) return parse_megabytes(size) * kind.times;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::int64_t> parse_minutes(const std::string& text) {
  const std::string word = lower_case(text);
  if (word == "unlimited" || word == "infinite" || word == "-1") return no_limit;
  std::string separators;
  std::vector<std::string> fields(1);
  for (const char letter : text) {
    if (letter >= '0' && letter <= '9') {
      fields.back() += letter;
    } else {
      separators += letter;
      fields.emplace_back();
    }
  }
  const bool has_days = std::string_view("-::").starts_with(separators) && !separators.empty();
  if (!has_days && !std::string_view("::").starts_with(separators)) return std::nullopt;
  constexpr std::array<double, 4> seconds_of = {86400, 3600, 60, 1};
  std::size_t unit = has_days ? 0 : fields.size() == 3 ? 1 : 2;
  double seconds = 0;
  for (const std::string& field : fields) {
    if (field.empty()) return std::nullopt;
    seconds += std::strtod(field.c_str(), nullptr) * seconds_of[unit++];
  }
  return seconds == 0 ? no_limit : std::min<double>(std::ceil(seconds / 60), no_limit);
}

Wishes read_wishes(const SlurmOptions& slurm, int cpus) {
  if (slurm.tasks && *slurm.tasks < 1) throw InputError("--tasks must be at least 1");
  const std::vector<std::string>& flags = slurm.more;
  Wishes wishes;
  wishes.flags = flags;
  wishes.clusters = chosen_value(flags, {"--clusters", "--cluster", "-M"}, "SLURM_CLUSTERS",
                                 chosen_value({}, {}, "SBATCH_CLUSTERS"));
  wishes.partition =
      chosen_value(flags, {"--partition", "-p"}, "SBATCH_PARTITION", slurm.partition);
  wishes.account = chosen_value(flags, {"--account", "-A"}, "SBATCH_ACCOUNT", slurm.account);
  wishes.qos = chosen_value(flags, {"--qos", "-q"}, "SBATCH_QOS");
  wishes.reservation = chosen_value(flags, {"--reservation"}, "SBATCH_RESERVATION");
  const std::string time =
      chosen_value(flags, {"--time", "-t"}, "SBATCH_TIMELIMIT", slurm.time_limit);
  wishes.minutes = parse_minutes(time);
  if (!time.empty() && !wishes.minutes) {
    throw InputError("'" + time + "' is not a time limit, such as 90, 12:00:00 or 2-00:00:00");
  }
  wishes.tasks = slurm.tasks;
  const int chosen = std::atoi(chosen_value(flags, {"--cpus-per-task", "-c"}, nullptr).c_str());
  wishes.cpus = chosen > 0 ? chosen : cpus;
  wishes.memory_mb = chosen_memory(flags, wishes.cpus);
  return wishes;
}

Wishes read_wishes(const Sweep& sweep, const SweepOptions& options, const SlurmOptions& slurm) {
  const int jobs = options.jobs.value_or(1);
  int cpus = jobs;
  for (const Task& run : sweep.plan.tasks) {
    cpus = std::max(cpus, sweep.plan.variants[run.variant].threads);
  }
  Wishes wishes = read_wishes(slurm, cpus);
  wishes.jobs = jobs;
  wishes.total_memory_mb = options.total_memory_mb;
  return wishes;
}

}  // namespace seesaw
