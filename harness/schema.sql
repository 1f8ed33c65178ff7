-- The result database. docs/database.md describes every column.
-- SQLite 3.26 must be able to read all of it. The migration in store/migration.cpp adds the new
-- columns to an older database, drops its views, and then runs this file.
PRAGMA application_id = 1397965143;  -- "SSAW"
PRAGMA user_version = 2;

CREATE TABLE IF NOT EXISTS sweeps (
  id INTEGER PRIMARY KEY,
  uid TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  config TEXT NOT NULL,
  started_at TEXT NOT NULL,
  build_id TEXT NOT NULL,
  compiler TEXT NOT NULL,
  cpu TEXT NOT NULL,
  host TEXT NOT NULL,
  cores INTEGER NOT NULL,
  machine_memory_mb INTEGER NOT NULL,
  jobs INTEGER NOT NULL
);

CREATE TABLE IF NOT EXISTS instances (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  hash TEXT NOT NULL,
  suite TEXT NOT NULL,
  n INTEGER,
  m INTEGER,
  adopted REAL NOT NULL DEFAULT 0,
  edge_hash TEXT,
  read_by TEXT,
  warnings TEXT,
  UNIQUE (name, hash)
);

CREATE TABLE IF NOT EXISTS missing_graphs (
  name TEXT PRIMARY KEY,
  suite TEXT NOT NULL
);

CREATE TABLE IF NOT EXISTS variants (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  definition TEXT NOT NULL,
  adopted REAL NOT NULL DEFAULT 0,
  UNIQUE (name, definition)
);

CREATE TABLE IF NOT EXISTS tasks (
  id INTEGER PRIMARY KEY,
  instance_id INTEGER NOT NULL REFERENCES instances,
  k INTEGER NOT NULL,
  variant_id INTEGER NOT NULL REFERENCES variants,
  shuffle INTEGER NOT NULL DEFAULT 0,
  repeat INTEGER NOT NULL DEFAULT 1,
  config_name TEXT NOT NULL,
  cutoff_seconds REAL NOT NULL,
  UNIQUE (instance_id, k, variant_id, shuffle, repeat)
);

-- Rows are only ever added.
CREATE TABLE IF NOT EXISTS runs (
  id INTEGER PRIMARY KEY,
  task_id INTEGER NOT NULL REFERENCES tasks,
  sweep_id INTEGER NOT NULL REFERENCES sweeps,
  attempt INTEGER NOT NULL DEFAULT 1,
  started_at TEXT NOT NULL,
  cutoff_seconds REAL NOT NULL,
  memory_mb INTEGER,
  status TEXT NOT NULL
    CHECK (status IN ('optimal', 'timeout', 'memout', 'crash', 'wrong', 'error')),
  size INTEGER,
  upper_bound INTEGER,
  vertices TEXT,
  tree_size INTEGER,
  seconds REAL NOT NULL,
  cpu_seconds REAL,
  load_seconds REAL,
  preprocess_seconds REAL,
  preprocess_cpu_seconds REAL,
  search_seconds REAL,
  search_cpu_seconds REAL,
  process_seconds REAL,
  peak_memory_mb REAL,
  counters TEXT,
  stopped_by TEXT,
  message TEXT,
  program_hash TEXT,
  forecast_tree_size REAL,
  forecast_seconds REAL,
  forecast_incumbent INTEGER,
  forecast_build TEXT,
  forecast_cost_seconds REAL,
  audit INTEGER NOT NULL DEFAULT 0,
  lost_seconds REAL,
  UNIQUE (task_id, sweep_id)
);

-- Spares reading a large graph file again only to learn that it has not changed.
CREATE TABLE IF NOT EXISTS file_hashes (
  stamp TEXT PRIMARY KEY,
  hash TEXT NOT NULL
) WITHOUT ROWID;

CREATE VIEW current_instances AS
SELECT * FROM instances AS i
WHERE NOT EXISTS (SELECT 1 FROM instances AS other
                  WHERE other.name = i.name AND (other.adopted, other.hash) > (i.adopted, i.hash));

CREATE VIEW current_variants AS
SELECT * FROM variants AS v
WHERE NOT EXISTS (SELECT 1 FROM variants AS other
                  WHERE other.name = v.name
                    AND (other.adopted, other.definition) > (v.adopted, v.definition));

-- A timeout is disturbed if it had less than nine tenths of its cutoff. Version 1 did not measure
-- lost time. But our own solvers never sleep, so their CPU time tells, and an external one outlived
-- its cutoff by 4 s only if the sweep was suspended with it.
CREATE VIEW flagged_runs AS
SELECT *,
       status = 'timeout' AND stopped_by IS NOT 'forecast' AND coalesce(
         cutoff_seconds - CASE WHEN lost_seconds > 0 THEN seconds
                               WHEN lost_seconds = 0 THEN NULL
                               WHEN program_hash IS NULL OR seconds > cutoff_seconds + 4
                                 THEN cpu_seconds END
         > max(0.1 * cutoff_seconds, 0.05), 0) AS disturbed
FROM runs;

-- The run that counts for each task, or NULL. It is the last attempt, except that a timeout says
-- nothing new beside a run that went on for longer, and a skipped or disturbed one nothing beside
-- an optimum or a true timeout at its cutoff. Merging can bring equal attempts together.
CREATE VIEW counted_runs AS
SELECT t.id AS task_id,
       (SELECT r.id FROM flagged_runs AS r
        WHERE r.task_id = t.id
          AND NOT (r.status = 'timeout' AND EXISTS (
            SELECT 1 FROM flagged_runs AS longer
            WHERE longer.task_id = r.task_id AND longer.id <> r.id
              AND longer.stopped_by IS NOT 'forecast' AND NOT longer.disturbed
              AND CASE WHEN r.stopped_by = 'forecast' OR r.disturbed
                    THEN longer.status = 'timeout' AND longer.cutoff_seconds >= r.cutoff_seconds
                         OR longer.status = 'optimal'
                    ELSE longer.status = 'timeout' AND longer.cutoff_seconds > r.cutoff_seconds
                         OR longer.status = 'optimal' AND longer.seconds > r.cutoff_seconds END))
        ORDER BY r.attempt DESC,
                 CASE r.status WHEN 'wrong' THEN 0 WHEN 'optimal' THEN 1 WHEN 'timeout' THEN 2
                               ELSE 3 END,
                 CASE r.status WHEN 'timeout' THEN -r.cutoff_seconds END, r.started_at, r.seconds
        LIMIT 1) AS run_id
FROM tasks AS t;

CREATE VIEW planned AS
SELECT i.name AS instance, i.suite, t.k, v.name AS variant, t.shuffle, t.repeat, t.config_name,
       t.cutoff_seconds, coalesce(r.status, 'pending') AS status
FROM tasks AS t
JOIN current_instances AS i ON i.id = t.instance_id
JOIN current_variants AS v ON v.id = t.variant_id
JOIN counted_runs AS c ON c.task_id = t.id
LEFT JOIN runs AS r ON r.id = c.run_id;

CREATE VIEW results AS
SELECT i.name AS instance, i.suite, t.k, v.name AS variant, t.shuffle, t.repeat,
       r.status, r.size, r.upper_bound, r.tree_size, r.seconds, r.cutoff_seconds,
       r.cpu_seconds, r.load_seconds, r.preprocess_seconds, r.preprocess_cpu_seconds,
       r.search_seconds, r.search_cpu_seconds, r.process_seconds, r.peak_memory_mb, r.memory_mb,
       r.vertices, r.counters, r.stopped_by, r.message,
       i.n, i.m, i.hash AS graph_hash, v.definition AS variant_definition, r.program_hash,
       s.build_id, s.compiler, s.cpu, s.host, s.name AS config_name, r.started_at,
       r.sweep_id, r.id AS run_id,
       r.forecast_tree_size, r.forecast_seconds, r.forecast_incumbent, r.forecast_build,
       r.forecast_cost_seconds, r.audit, r.lost_seconds, r.disturbed, i.warnings AS graph_warnings
FROM tasks AS t
JOIN current_instances AS i ON i.id = t.instance_id
JOIN current_variants AS v ON v.id = t.variant_id
JOIN counted_runs AS c ON c.task_id = t.id
CROSS JOIN flagged_runs AS r ON r.id = c.run_id
JOIN sweeps AS s ON s.id = r.sweep_id;

-- Runs whose upper bound is below another run's solution. An optimum is its own upper bound.
CREATE VIEW disagreements AS
SELECT a.instance, a.k, a.variant, a.status, a.upper_bound, a.run_id,
       best.variant AS other_variant, best.size AS other_size, best.run_id AS other_run_id
FROM (SELECT instance, k, variant, max(size) AS size, run_id
      FROM results WHERE status IN ('optimal', 'timeout') GROUP BY instance, k) AS best
CROSS JOIN results AS a USING (instance, k)
WHERE a.status IN ('optimal', 'timeout') AND a.upper_bound < best.size;

-- Skipped runs that were run anyway, each beside the forecast that it tested. That is outdated once
-- there are skipped runs and all of them rest on other builds' forecasts.
CREATE VIEW audits AS
SELECT i.name AS instance, i.suite, t.k, v.name AS variant, t.shuffle, t.repeat,
       r.status, r.seconds, r.cutoff_seconds, skip.forecast_seconds, skip.forecast_build,
       r.id AS run_id,
       coalesce(skip.forecast_build NOT IN (SELECT forecast_build FROM results
                                            WHERE stopped_by = 'forecast'), 0)
         AND EXISTS (SELECT 1 FROM results WHERE stopped_by = 'forecast') AS outdated
FROM flagged_runs AS r
CROSS JOIN tasks AS t ON t.id = r.task_id
JOIN current_instances AS i ON i.id = t.instance_id
JOIN current_variants AS v ON v.id = t.variant_id
LEFT JOIN runs AS skip ON skip.id = (
  SELECT id FROM runs WHERE task_id = r.task_id AND stopped_by = 'forecast' AND attempt < r.attempt
  ORDER BY attempt DESC LIMIT 1)
WHERE r.audit AND NOT r.disturbed;
