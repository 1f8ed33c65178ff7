#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

namespace seesaw {

inline constexpr std::array<const char*, 6> run_statuses = {"optimal", "timeout", "memout",
                                                            "crash",   "wrong",   "error"};

/// A finished run, as docs/database.md describes it. Empty texts are stored as NULL.
struct RunRecord {
  std::string started_at;
  std::string status;
  std::optional<std::int64_t> size;
  std::optional<std::int64_t> upper_bound;
  std::optional<std::int64_t> tree_size;
  std::string vertices;
  double seconds = 0;
  double cpu_seconds = 0;
  double load_seconds = 0;
  std::optional<double> preprocess_seconds;
  std::optional<double> preprocess_cpu_seconds;
  std::optional<double> search_seconds;
  std::optional<double> search_cpu_seconds;
  double process_seconds = 0;
  double peak_memory_mb = 0;
  std::string counters;
  std::string stopped_by;
  std::string message;
  std::string program_hash;
  std::optional<double> forecast_tree_size;
  std::optional<double> forecast_seconds;
  std::optional<std::int64_t> forecast_incumbent;
  std::optional<double> forecast_cost_seconds;
  double lost_seconds = 0;

  bool is_skipped() const { return stopped_by == "forecast"; }
  bool failed() const { return status != "optimal" && status != "timeout"; }
};

}  // namespace seesaw
