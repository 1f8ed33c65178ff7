#include "cli/time_left.hpp"

#include <cmath>
#include <ctime>
#include <limits>

#include "cli/output.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

constexpr double long_solve_seconds = 3;
/// A forecast holds a reduced graph of its own, which must not cost a large solve its memory.
constexpr std::uint64_t most_edges_to_forecast = 20'000'000;
constexpr double never = std::numeric_limits<double>::infinity();

double cpu_seconds_so_far() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace

std::string rough_duration(double seconds) {
  const double years = seconds / (365.25 * 86400);
  if (years < 2) return duration_text(seconds);
  return years < 200 ? rough_number(years) + " years" : rough_number(years / 100) + " centuries";
}

TimeLeft::TimeLeft(const Graph& graph, SolveOptions options, double earlier_cpu_seconds)
    : graph_(graph),
      options_(std::move(options)),
      next_forecast_(graph.edge_count() <= most_edges_to_forecast ? long_solve_seconds : never),
      counted_cpu_seconds_(cpu_seconds_so_far() - earlier_cpu_seconds),
      first_cpu_seconds_(cpu_seconds_so_far()) {
  options_.cancel = &stop_;
  options_.cutoff_seconds.reset();
}

std::string TimeLeft::text(const Progress& progress) {
  try {
    renew_forecast(progress);
  } catch (const std::exception&) {
    next_forecast_ = never;  // Out of memory or threads: the solve matters more.
  }
  if (!forecast_) return "";
  // Each second did its share of the tree that was forecast at the time.
  const double cpu_seconds = cpu_seconds_so_far();
  share_done_ += (cpu_seconds - counted_cpu_seconds_) / forecast_->seconds.value;
  counted_cpu_seconds_ = cpu_seconds;
  if (share_done_ >= 1) return ", longer than forecast";
  const double cores = (cpu_seconds - first_cpu_seconds_) / progress.seconds;
  return (std::isinf(forecast_->seconds.high) ? ", over " : ", about ") +
         rough_duration((1 - share_done_) * forecast_->seconds.value / cores) + " left";
}

void TimeLeft::renew_forecast(const Progress& progress) {
  if (coming_.valid()) {
    if (coming_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    forecast_ = coming_.get();
    next_forecast_ = 2 * progress.seconds;
  }
  if (progress.seconds < next_forecast_) return;
  if (forecast_ && forecast_->known.size >= progress.size) return;
  // Calling the size optimal keeps the forecast to what this solve knows.
  const ForecastOptions from_here{.known = {progress.size, true}};
  coming_ = std::async(std::launch::async,
                       [this, from_here] { return forecast(graph_, options_, from_here); });
}

ProgressLine::ProgressLine(const Graph& graph, SolveOptions options, double earlier_cpu_seconds)
    : options_(std::move(options)), time_left_(graph, options_, earlier_cpu_seconds) {
  if (!line_.visible()) return;
  options_.on_progress = [this](const Progress& progress) {
    line_.show("best " + std::to_string(progress.size) + ", upper bound " +
               std::to_string(progress.upper_bound) + ", " + fixed(progress.seconds, 1) + " s" +
               time_left_.text(progress));
  };
}

}  // namespace seesaw::cli
