-- The result database. docs/database.md describes every column.
PRAGMA application_id = 1397965143;  -- "SSAW"
PRAGMA user_version = 1;

CREATE TABLE sweeps (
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

CREATE TABLE instances (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  hash TEXT NOT NULL,
  suite TEXT NOT NULL,
  n INTEGER,
  m INTEGER,
  adopted REAL NOT NULL DEFAULT 0,
  UNIQUE (name, hash)
);

CREATE TABLE missing_graphs (
  name TEXT PRIMARY KEY,
  suite TEXT NOT NULL
);

CREATE TABLE variants (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  definition TEXT NOT NULL,
  adopted REAL NOT NULL DEFAULT 0,
  UNIQUE (name, definition)
);

CREATE TABLE tasks (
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
CREATE TABLE runs (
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
  UNIQUE (task_id, sweep_id)
);

-- Spares reading a large graph file again only to learn that it has not changed.
CREATE TABLE file_hashes (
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

-- The run that counts for each task, or NULL. It is the last attempt, except that a timeout says
-- nothing new beside a run that went on for longer. Merging can bring equal attempts together.
CREATE VIEW counted_runs AS
SELECT t.id AS task_id,
       (SELECT r.id FROM runs AS r
        WHERE r.task_id = t.id
          AND NOT (r.status = 'timeout' AND EXISTS (
            SELECT 1 FROM runs AS longer
            WHERE longer.task_id = r.task_id
              AND (longer.status = 'timeout' AND longer.cutoff_seconds > r.cutoff_seconds
                   OR longer.status = 'optimal' AND longer.seconds > r.cutoff_seconds)))
        ORDER BY r.attempt DESC,
                 CASE r.status WHEN 'wrong' THEN 0 WHEN 'optimal' THEN 1 WHEN 'timeout' THEN 2
                               ELSE 3 END,
                 r.started_at, r.seconds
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
       r.sweep_id, r.id AS run_id
FROM tasks AS t
JOIN current_instances AS i ON i.id = t.instance_id
JOIN current_variants AS v ON v.id = t.variant_id
JOIN counted_runs AS c ON c.task_id = t.id
CROSS JOIN runs AS r ON r.id = c.run_id
JOIN sweeps AS s ON s.id = r.sweep_id;

-- Runs whose upper bound is below another run's solution. An optimum is its own upper bound.
CREATE VIEW disagreements AS
WITH answers AS MATERIALIZED (
  SELECT instance, k, variant, status, size, upper_bound, run_id
  FROM results WHERE status IN ('optimal', 'timeout')),
best AS MATERIALIZED (
  SELECT instance, k, variant, max(size) AS size, run_id FROM answers GROUP BY instance, k)
SELECT a.instance, a.k, a.variant, a.status, a.upper_bound, a.run_id,
       best.variant AS other_variant, best.size AS other_size, best.run_id AS other_run_id
FROM answers AS a JOIN best USING (instance, k)
WHERE a.upper_bound < best.size;
