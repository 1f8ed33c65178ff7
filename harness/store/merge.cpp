#include "harness/store/merge.hpp"

#include "harness/store/database.hpp"
#include "harness/support/log.hpp"

namespace seesaw {
namespace {

namespace fs = std::filesystem;

// Two builds may have read one file as different graphs, whose runs must stay apart. This finds the
// hash that each of the source's graphs has here; harness/store/readings.hpp describes its form.
constexpr const char* match_instances = R"(
  CREATE TEMP TABLE incoming_instances AS
  SELECT *, coalesce(
    (SELECT hash FROM main.instances AS i
     WHERE i.name = s.name AND i.hash = s.hash
       AND (i.n = s.n AND i.m = s.m AND i.edge_hash = s.edge_hash) IS NOT 0),
    (SELECT hash FROM main.instances AS i
     WHERE i.name = s.name AND substr(i.hash, 1, 32) = substr(s.hash, 1, 32)
       AND i.n = s.n AND i.m = s.m AND (i.edge_hash = s.edge_hash) IS NOT 0),
    (SELECT substr(s.hash, 1, 32) || '/' || coalesce(s.edge_hash, s.n || '-' || s.m)
     FROM main.instances AS i WHERE i.name = s.name AND i.hash = s.hash),
    s.hash) AS our_hash
  FROM source.instances AS s
)";

// Ids differ between databases, so rows are matched by what they describe. "WHERE true" tells
// SQLite's parser that the ON which follows is not a join's.
constexpr const char* copy_plans = R"(
  INSERT OR IGNORE INTO main.sweeps
  SELECT NULL, uid, name, config, started_at, build_id, compiler, cpu, host, cores,
         machine_memory_mb, jobs
  FROM source.sweeps ORDER BY id;

  INSERT INTO main.instances
  SELECT NULL, name, our_hash, suite, n, m, adopted, edge_hash, read_by, warnings
  FROM incoming_instances WHERE true ORDER BY id
  ON CONFLICT DO UPDATE SET n = coalesce(n, excluded.n), m = coalesce(m, excluded.m),
                            adopted = max(adopted, excluded.adopted),
                            edge_hash = coalesce(edge_hash, excluded.edge_hash),
                            read_by = coalesce(read_by, excluded.read_by),
                            warnings = iif(read_by IS NULL, excluded.warnings, warnings);

  INSERT INTO main.variants
  SELECT NULL, name, definition, adopted FROM source.variants WHERE true ORDER BY id
  ON CONFLICT DO UPDATE SET adopted = max(adopted, excluded.adopted);

  INSERT OR IGNORE INTO main.missing_graphs SELECT * FROM source.missing_graphs;
  DELETE FROM main.missing_graphs WHERE name IN (SELECT name FROM main.instances);

  CREATE TEMP TABLE incoming AS
  SELECT t.id AS source_id, i.id AS instance_id, t.k, v.id AS variant_id, t.shuffle, t.repeat,
         t.config_name, t.cutoff_seconds
  FROM source.tasks AS t
  JOIN incoming_instances AS si ON si.id = t.instance_id
  JOIN main.instances AS i ON i.name = si.name AND i.hash = si.our_hash
  JOIN source.variants AS sv ON sv.id = t.variant_id
  JOIN main.variants AS v ON v.name = sv.name AND v.definition = sv.definition;

  INSERT INTO main.tasks
  SELECT NULL, instance_id, k, variant_id, shuffle, repeat, config_name, cutoff_seconds
  FROM incoming WHERE true ORDER BY source_id
  ON CONFLICT DO UPDATE SET cutoff_seconds = max(cutoff_seconds, excluded.cutoff_seconds);
)";

constexpr const char* copy_runs = R"(
  INSERT INTO main.runs
  SELECT NULL, t.id, s.id, attempt, r.started_at, r.cutoff_seconds, memory_mb, status, size,
         upper_bound, vertices, tree_size, seconds, cpu_seconds, load_seconds, preprocess_seconds,
         preprocess_cpu_seconds, search_seconds, search_cpu_seconds, process_seconds,
         peak_memory_mb, counters, stopped_by, message, program_hash, forecast_tree_size,
         forecast_seconds, forecast_incumbent, forecast_build, forecast_cost_seconds, audit,
         lost_seconds
  FROM incoming
  JOIN main.tasks AS t USING (instance_id, k, variant_id, shuffle, repeat)
  CROSS JOIN source.runs AS r ON r.task_id = incoming.source_id
  JOIN source.sweeps AS ss ON ss.id = r.sweep_id
  JOIN main.sweeps AS s ON s.uid = ss.uid
  WHERE true ORDER BY r.id
  ON CONFLICT DO NOTHING
)";

constexpr const char* find_clashes = R"(
  SELECT 'graph ' || name FROM main.current_instances AS ours
  JOIN incoming_instances AS theirs USING (name)
  WHERE theirs.id IN (SELECT id FROM source.current_instances) AND ours.hash <> our_hash
  UNION ALL
  SELECT 'variant ' || name FROM main.current_variants AS ours
  JOIN source.current_variants AS theirs USING (name) WHERE ours.definition <> theirs.definition
)";

}  // namespace

std::size_t merge_databases(const fs::path& target, const std::vector<fs::path>& sources) {
  for (const fs::path& source : sources) const Database check(source, Database::Access::read);
  Database database(target, Database::Access::write);
  std::size_t added = 0;
  for (const fs::path& source : sources) {
    if (fs::equivalent(source, target)) continue;
    database.attach(source, "source");
    database.write([&] {
      database.exec(match_instances);
      for (auto clash = database.statement(find_clashes); clash.executeStep();) {
        log_warning(source.string() + " has another " + clash.getColumn(0).getString() +
                    "; only the runs of the newer one count");
      }
      database.exec(copy_plans);
      added += database.exec(copy_runs);
      database.exec("DROP TABLE incoming; DROP TABLE incoming_instances");
    });
    database.exec("DETACH source");
  }
  return added;
}

}  // namespace seesaw
