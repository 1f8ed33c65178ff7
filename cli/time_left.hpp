#pragma once

#include <atomic>
#include <future>
#include <optional>
#include <string>

#include "cli/output.hpp"
#include "seesaw/forecast.hpp"

namespace seesaw::cli {

/// Such as "4.2 s", "12 min", "35 years" or "2.1e+09 centuries".
std::string rough_duration(double seconds);

/// Says how long a running solve has to go. It forecasts on a thread of its own, once the solve has
/// proved long and again when that has found a larger k-plex.
class TimeLeft {
 public:
  TimeLeft(const Graph& graph, SolveOptions options, double earlier_cpu_seconds);
  ~TimeLeft() { stop_ = true; }

  /// Such as ", about 12 min left". Empty while there is no forecast.
  std::string text(const Progress& progress);

 private:
  void renew_forecast(const Progress& progress);

  const Graph& graph_;
  SolveOptions options_;
  std::optional<Forecast> forecast_;
  double next_forecast_;
  double share_done_ = 0;
  double counted_cpu_seconds_;
  double first_cpu_seconds_;
  std::atomic<bool> stop_ = false;
  std::future<Forecast> coming_;  ///< Last, so that its thread ends before the rest goes.
};

/// Shows a solve's best size, bound and time on the status line.
class ProgressLine {
 public:
  /// Earlier runs of the solve may have done some of its work.
  ProgressLine(const Graph& graph, SolveOptions options, double earlier_cpu_seconds = 0);

  /// Those given, set to report here.
  const SolveOptions& options() const { return options_; }

 private:
  SolveOptions options_;
  StatusLine line_;
  TimeLeft time_left_;
};

}  // namespace seesaw::cli
