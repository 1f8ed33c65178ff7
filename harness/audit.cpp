#include "harness/audit.hpp"

#include <algorithm>
#include <cmath>

#include "harness/support/hash.hpp"

namespace seesaw {
namespace {

constexpr std::size_t skips_for_each_audit = 100;

/// The runs that one build's forecasts have skipped.
struct Skips {
  std::vector<std::pair<double, std::size_t>> tickets;  ///< With the task's position.
  std::size_t audited = 0;
};

/// An exponential variate whose mean is the forecast. Taking the least of them draws without
/// replacement, with chances inverse to the forecasts (Efraimidis and Spirakis, 2006).
double audit_ticket(const std::string& name, double forecast_seconds) {
  const auto bits = static_cast<double>(std::stoull(hash_text(name).substr(0, 12), nullptr, 16));
  return -std::log(std::ldexp(bits + 0.5, -48)) * forecast_seconds;
}

}  // namespace

std::vector<Task> audits_due(const Plan& plan, const std::vector<History>& past) {
  // An audit vouches for one cutoff and one build.
  std::map<std::string, Skips> by_build;
  for (std::size_t i = 0; i < past.size(); ++i) {
    const History& history = past[i];
    if (history.cutoff_seconds != plan.settings.cutoff_seconds) continue;
    if (history.is_audit) ++by_build[history.forecast_build].audited;
    if (!history.is_skipped) continue;
    by_build[history.forecast_build].tickets.emplace_back(
        audit_ticket(task_name(plan, plan.tasks[i]), history.forecast_seconds), i);
  }
  std::vector<Task> due;
  for (auto& [build, skips] : by_build) {
    const std::size_t total = skips.tickets.size() + skips.audited;
    // To audit a lone run would be to skip nothing.
    const std::size_t wanted = total < 2 ? 0 : (total - 1) / skips_for_each_audit + 1;
    std::sort(skips.tickets.begin(), skips.tickets.end());
    for (std::size_t drawn = 0; skips.audited + drawn < wanted; ++drawn) {
      due.push_back(plan.tasks[skips.tickets[drawn].second]);
      due.back().mode = Task::Mode::audit;
    }
  }
  std::stable_sort(due.begin(), due.end(), [](const Task& one, const Task& other) {
    return one.instance < other.instance;
  });
  return due;
}

}  // namespace seesaw
