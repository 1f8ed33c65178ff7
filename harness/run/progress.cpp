#include "harness/run/progress.hpp"

#include <algorithm>
#include <cmath>

#include "harness/support/log.hpp"
#include "harness/support/system.hpp"
#include "harness/support/text.hpp"

namespace seesaw {
namespace {

std::string outcome_text(const RunRecord& run) {
  if (run.is_skipped()) {
    return "skipped as hopeless, with a forecast of " + duration_text(*run.forecast_seconds);
  }
  std::string text = run.status + " after " + fixed(run.seconds, 3) + " s";
  if (run.lost_seconds > 0) {
    text += " (and " + duration_text(run.lost_seconds) + " in which it could not run)";
  }
  if (run.size) text += ", size " + std::to_string(*run.size);
  if (run.tree_size) text += ", tree " + std::to_string(*run.tree_size);
  // The reason, and the solver's last words.
  const std::vector<std::string_view> lines = split_lines(run.message);
  if (!lines.empty()) text += ": " + std::string(lines.front());
  if (lines.size() > 1) text += ": " + std::string(lines.back().substr(0, 200));
  return text;
}

}  // namespace

SweepProgress::SweepProgress(std::size_t total, double cutoff_seconds, int jobs)
    : total_(total),
      cutoff_seconds_(cutoff_seconds),
      jobs_(jobs),
      start_(steady_seconds()),
      has_bar_(has_status_line()) {}

SweepProgress::~SweepProgress() { show_status_line(""); }

void SweepProgress::finished(const std::string& name, const RunRecord& run, bool is_audit) {
  const std::lock_guard lock(mutex_);
  ++done_;
  ++counts_[run.failed() ? "failed" : run.is_skipped() ? "skipped" : run.status];
  const std::string line = '[' + std::to_string(done_) + '/' + std::to_string(total_) + "] " +
                           name + ": " + outcome_text(run);
  if (is_audit && run.status == "optimal") {
    log_error("AUDIT FAILED, a skipped run finished: " + line);
  } else if (run.failed()) {
    (run.status == "wrong" ? log_error : log_warning)(line);
  } else if (!has_bar_) {
    log_info(line);
  }
}

void SweepProgress::dropped() {
  const std::lock_guard lock(mutex_);
  --total_;
}

void SweepProgress::redraw() {
  constexpr std::size_t width = 16;
  const std::lock_guard lock(mutex_);
  if (!has_bar_ || total_ == 0) return;
  const std::size_t filled = width * done_ / total_;
  const auto left = static_cast<double>(total_ - done_);
  const double at_most = std::ceil(left / jobs_) * cutoff_seconds_;
  const double at_this_rate = (steady_seconds() - start_) * left / std::max<double>(done_, 1);
  std::string line = '[' + std::string(filled, '#') + std::string(width - filled, '-') + "] " +
                     std::to_string(done_) + '/' + std::to_string(total_) + ", " +
                     (done_ == 0 ? "at most " + duration_text(at_most)
                                 : "about " + duration_text(std::min(at_most, at_this_rate))) +
                     " left";
  for (const auto& [status, count] : counts_) line += ", " + std::to_string(count) + ' ' + status;
  show_status_line(line);
}

}  // namespace seesaw
