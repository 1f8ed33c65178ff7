#pragma once

#include <map>
#include <mutex>
#include <string>

#include "harness/run/record.hpp"

namespace seesaw {

/// A bar with counts and the time left on a terminal, and a line for each run elsewhere.
class SweepProgress {
 public:
  SweepProgress(std::size_t total, double cutoff_seconds, int jobs);
  SweepProgress(const SweepProgress&) = delete;
  SweepProgress& operator=(const SweepProgress&) = delete;
  ~SweepProgress();

  void finished(const std::string& name, const RunRecord& run, bool is_audit);

  /// For a task that this sweep will not run after all.
  void dropped();

  void redraw();
  std::size_t stored() const { return done_; }

 private:
  std::size_t total_;
  double cutoff_seconds_;
  int jobs_;
  double start_;
  bool has_bar_;
  std::size_t done_ = 0;
  std::map<std::string, std::size_t> counts_;
  std::mutex mutex_;
};

}  // namespace seesaw
