#pragma once

#include "harness/summary.hpp"

// What the commands say of a database after working on it. Each returns the exit status.

namespace seesaw::cli {

/// Logs the table's warnings, failed audits and news, then the wrong answers and the disagreements.
/// With a plan, those among other graphs or variants are shown but are no failure of this sweep.
int report_findings(Database& database, const ResultTable& table, const Plan* plan = nullptr);

int report_merge(const std::string& file, std::size_t added);

}  // namespace seesaw::cli
