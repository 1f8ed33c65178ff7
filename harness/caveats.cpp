#include "harness/caveats.hpp"

#include "graph/names.hpp"
#include "harness/support/text.hpp"

namespace seesaw {

void Caveats::add(const SQLite::Statement& run) {
  const auto text = [&](const char* column) { return run.getColumn(column).getString(); };
  if (run.isColumnNull("program_hash")) {
    builds_["seesaw"].insert(text("build_id"));
  } else {
    builds_[text("variant")].insert(text("program_hash"));
  }
  if (!run.isColumnNull("graph_warnings"))
    graph_warnings_[text("instance")] = text("graph_warnings");
  if (run.getColumn("disturbed").getInt() != 0) {
    disturbed_.push_back(text("instance") + " k=" + text("k") + ' ' + text("variant"));
  } else if (run.getColumn("lost_seconds").getDouble() > 0 && text("stopped_by") != "forecast") {
    ++slowed_;
  }
}

std::vector<std::string> Caveats::sentences() const {
  std::vector<std::string> all;
  for (const auto& [graph, warnings] : graph_warnings_) {
    for (const std::string_view line : split_lines(warnings)) {
      all.push_back("on reading " + graph + ": " + std::string(line));
    }
  }
  for (const auto& [program, ids] : builds_) {
    if (ids.size() == 1) continue;
    all.push_back("these results mix " + counted(ids.size(), "build") + " of " + program);
  }
  if (slowed_ > 0) {
    all.push_back("the machine was overloaded during " + counted(slowed_, "run") +
                  "; the time spent waiting is in lost_seconds, and not in seconds");
  }
  if (!disturbed_.empty()) {
    all.push_back(counted(disturbed_.size(), "timeout") + " may not be the solver's, such as " +
                  disturbed_.front() +
                  ": the run was suspended or starved of CPU. Such runs are marked `disturbed`, "
                  "and resuming the sweep runs them again");
  }
  return all;
}

}  // namespace seesaw
