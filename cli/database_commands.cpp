#include <memory>

#include "cli/commands.hpp"
#include "cli/findings.hpp"
#include "cli/output.hpp"
#include "harness/compare.hpp"
#include "harness/status.hpp"
#include "harness/store/claims.hpp"
#include "harness/store/merge.hpp"
#include "harness/store/query.hpp"

namespace seesaw::cli {
namespace {

struct DatabaseArguments {
  std::string database;
  std::vector<std::string> sources;
  std::string sql;
  std::string variant = "auto";
  bool csv = false;
  bool json = false;
  bool table = false;
};

int status(const DatabaseArguments& arguments) {
  const bool is_running = Claims::is_sweep_running(arguments.database);
  Database database(arguments.database, Database::Access::read);
  database.exec("BEGIN");  // All that we print is of one moment.
  const ResultTable table = read_results(database);
  if (arguments.table) print(tree_and_time_table(table) + '\n' + solved_table(table) + '\n');
  print(status_text(database, is_running) + skip_counts(table));
  if (std::filesystem::exists(arguments.database + ".slurm")) {
    print("Runs on Slurm show here once merged, which submitting again does for ended tasks.\n");
  }
  report_findings(database, table);
  return exit_result;
}

int query(const DatabaseArguments& arguments) {
  if (arguments.csv && arguments.json) throw InputError("give only one of --csv and --json");
  const QueryFormat format = arguments.csv    ? QueryFormat::csv
                             : arguments.json ? QueryFormat::json
                                              : QueryFormat::table;
  print_query(arguments.database, arguments.sql, format, stdout);
  return exit_result;
}

int merge(const DatabaseArguments& arguments) {
  const std::vector<std::filesystem::path> sources(arguments.sources.begin(),
                                                   arguments.sources.end());
  return report_merge(arguments.database, merge_databases(arguments.database, sources));
}

int compare(const DatabaseArguments& arguments) {
  Database database(arguments.database, Database::Access::read);
  const ResultTable table = read_results(database);
  print(speed_ratios(table, arguments.variant));
  return report_findings(database, table);
}

}  // namespace

std::vector<Command> database_commands() {
  const auto given = std::make_shared<DatabaseArguments>();
  const Option database = {"DB", "", "A result database", &given->database, true};
  return {
      {"status",
       "Show how far a sweep is, and what went wrong",
       "seesaw status results/quick.db",
       {database,
        {"--table", "", "Also print tree size and time for each instance", &given->table}},
       [given] { return status(*given); }},
      {"query",
       "Run a read-only SQL query on a result database",
       "seesaw query results/quick.db 'SELECT instance, k, variant, seconds FROM results' --csv",
       {database,
        {"SQL", "", "One SELECT statement", &given->sql, true},
        {"--csv", "", "Print CSV that is safe to open in a spreadsheet", &given->csv},
        {"--json", "", "Print a JSON array of objects", &given->json}},
       [given] { return query(*given); }},
      {"merge",
       "Add the runs of result databases to another",
       "seesaw merge results/all.db results/quick.db",
       {{"OUT_DB", "", "Created if it does not exist", &given->database, true},
        {"DB", "", "The databases to read", &given->sources, true}},
       [given] { return merge(*given); }},
      {"compare",
       "Print a variant's speed against the fastest other one",
       "seesaw compare results/quick.db --variant auto",
       {database, {"--variant", "NAME", "The variant to measure (default: auto)", &given->variant}},
       [given] { return compare(*given); }}};
}

}  // namespace seesaw::cli
