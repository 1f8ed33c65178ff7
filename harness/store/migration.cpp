#include "harness/store/migration.hpp"

#include "harness/schemas.hpp"

namespace seesaw {
namespace {

// No row is rewritten, and a user's own tables and views stay.
constexpr const char* from_version_1 = R"(
  ALTER TABLE instances ADD COLUMN edge_hash TEXT;
  ALTER TABLE instances ADD COLUMN read_by TEXT;
  ALTER TABLE instances ADD COLUMN warnings TEXT;
  ALTER TABLE runs ADD COLUMN forecast_tree_size REAL;
  ALTER TABLE runs ADD COLUMN forecast_seconds REAL;
  ALTER TABLE runs ADD COLUMN forecast_incumbent INTEGER;
  ALTER TABLE runs ADD COLUMN forecast_build TEXT;
  ALTER TABLE runs ADD COLUMN forecast_cost_seconds REAL;
  ALTER TABLE runs ADD COLUMN audit INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN lost_seconds REAL;
  DROP VIEW IF EXISTS disagreements;
  DROP VIEW IF EXISTS results;
  DROP VIEW IF EXISTS planned;
  DROP VIEW IF EXISTS counted_runs;
  DROP VIEW IF EXISTS current_variants;
  DROP VIEW IF EXISTS current_instances;
)";

}  // namespace

void migrate(SQLite::Database& database) {
  const int version = database.execAndGet("PRAGMA user_version").getInt();
  if (version == schema_version) return;
  if (version == 1) database.exec(from_version_1);
  database.exec(database_schema);
}

}  // namespace seesaw
