#include "cli/findings.hpp"

#include <algorithm>
#include <cstdio>

#include "cli/command.hpp"
#include "cli/output.hpp"
#include "graph/names.hpp"
#include "harness/store/contradictions.hpp"
#include "harness/support/log.hpp"
#include "harness/support/text.hpp"

namespace seesaw::cli {
namespace {

int report_contradictions(Database& database, const ResultTable& table, const Plan* plan) {
  constexpr std::size_t most_errors = 50;
  std::vector<Contradiction> found = contradictions(database);
  found.insert(found.end(), table.against_known_sizes.begin(), table.against_known_sizes.end());
  if (found.empty()) return exit_result;
  for (std::size_t i = 0; i < std::min(found.size(), most_errors); ++i)
    log_error(found[i].sentence);
  log_error("the database holds " + counted(found.size(), "contradiction") +
            "; once the cause is mended, rerun with --retry and --variant");
  const auto counts = [&](const Contradiction& one) {
    return plan == nullptr || one.concerns(*plan);
  };
  return std::any_of(found.begin(), found.end(), counts) ? exit_failure : exit_result;
}

}  // namespace

int report_findings(Database& database, const ResultTable& table, const Plan* plan) {
  std::fflush(stdout);
  for (const std::string& warning : table.warnings) log_warning(warning);
  for (const std::string& run : table.skips.finished) log_error("AUDIT FAILED: " + run);
  if (!table.skips.finished.empty() && table.skips.skipped > 0) {
    log_error("other skipped runs may finish too; to run them all, sweep with --no-skip-hopeless");
  }
  for (const std::string& sentence : table.news) log_info(sentence);
  return report_contradictions(database, table, plan);
}

int report_merge(const std::string& file, std::size_t added) {
  Database database(file, Database::Access::read);
  const ResultTable table = read_results(database);
  print("Added " + counted(added, "run") + ". " + printable(file) + " now has " +
        status_counts(table) + ".\n" + skip_counts(table));
  return report_findings(database, table);
}

}  // namespace seesaw::cli
