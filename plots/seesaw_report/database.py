"""Reads a result database without changing it or the folder that it lies in."""

from __future__ import annotations

import gzip
import json
import lzma
import shutil
import sqlite3
import tempfile
import zlib
from contextlib import closing
from pathlib import Path
from typing import Any

from . import InputError, known_sizes, paper
from .study import Audit, Disagreement, Graph, Instance, Machine, Run, Study

APPLICATION_ID = 0x53534157
SCHEMA_VERSION = 2
SQLITE_MAGIC = b"SQLite format 3\0"
NOT_OURS = "not a seesaw result database"

# What version 2 added, and what stands for it in a file of version 1.
STAND_INS = {
    "warnings": "NULL",
    "lost_seconds": "NULL",
    "disturbed": "status = 'timeout'"
                 " AND cutoff_seconds - cpu_seconds > max(0.1 * cutoff_seconds, 0.05)"
                 " AND (program_hash IS NULL OR seconds > cutoff_seconds + 4)",
}


def read_study(path: Path) -> Study:
    try:
        with tempfile.TemporaryDirectory(prefix="seesaw-report-") as scratch:
            copy = Path(scratch).resolve() / "copy.db"
            with closing(_connect(_readable_file(path, copy), copy)) as connection:
                connection.text_factory = lambda data: data.decode("utf-8", "backslashreplace")
                connection.execute("BEGIN")  # One snapshot, even while a sweep adds rows.
                return _read(connection, _check_schema(connection))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (EOFError, lzma.LZMAError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{path}: the compressed file is cut short or damaged ({error})") from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from None
    except sqlite3.Error as error:
        raise InputError(f"{path}: cannot read the database: {error}") from None


def _journals(path: Path) -> list[str]:
    return [suffix for suffix in ("-wal", "-journal") if Path(f"{path}{suffix}").exists()]


def _connect(path: Path, copy: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(path.as_uri() + "?mode=ro", uri=True, timeout=60)
    try:
        connection.execute("PRAGMA schema_version")
        return connection
    except sqlite3.Error as error:
        connection.close()
        if not _journals(path) or "locked" in str(error):
            raise
    # A killed sweep left a journal, and recovery needs to write.
    for suffix in ("", *_journals(path)):
        shutil.copyfile(f"{path}{suffix}", f"{copy}{suffix}")
    return sqlite3.connect(copy)


def _readable_file(path: Path, copy: Path) -> Path:
    """The file for SQLite to open.

    A database with a journal is in use or awaits recovery, so only SQLite's locks give a sound
    view of it. Any other is copied: SQLite would leave -wal and -shm files beside it, or fail
    where it may not create them.
    """
    path = path.resolve()
    with path.open("rb") as file:
        magic = file.read(len(SQLITE_MAGIC))
    before = path.stat().st_mtime_ns

    def in_use() -> bool:
        return path.stat().st_mtime_ns != before or bool(_journals(path))

    if magic == SQLITE_MAGIC:
        if not in_use():
            shutil.copyfile(path, copy)
        return copy if copy.exists() and not in_use() else path
    if not magic.startswith((b"\xfd7zXZ\0", b"\x1f\x8b")):
        raise InputError(NOT_OURS if magic else f"the file is empty, so {NOT_OURS}")
    with lzma.open(path) if magic[0] == 0xFD else gzip.open(path) as packed:
        if packed.read(len(SQLITE_MAGIC)) != SQLITE_MAGIC:
            raise InputError(f"what it holds is {NOT_OURS}")
        with copy.open("wb") as plain:
            plain.write(SQLITE_MAGIC)
            while block := packed.read(1 << 20):
                plain.write(block)
    return copy


def _check_schema(connection: sqlite3.Connection) -> int:
    """Returns the version."""
    application, = connection.execute("PRAGMA application_id").fetchone()
    version, = connection.execute("PRAGMA user_version").fetchone()
    if application != APPLICATION_ID or version < 1:
        raise InputError(f"an SQLite file, but {NOT_OURS}")
    if version > SCHEMA_VERSION:
        raise InputError(f"its schema has version {version}, and this seesaw reads up to "
                         f"{SCHEMA_VERSION}; use a newer seesaw")
    try:
        connection.execute("SELECT 1 FROM sqlite_master LIMIT 1")
    except sqlite3.DatabaseError as error:
        # Before 3.35, SQLite cannot parse this view of version 1, and refuses the whole file for
        # it. The report does not use the view, and the pragma, which writes nothing, passes it by.
        if version > 1 or "malformed database schema (disagreements)" not in str(error):
            raise
        connection.execute("PRAGMA writable_schema = ON")
    return int(version)


def _definition(name: str, text: str) -> dict[str, Any]:
    try:
        definition = json.loads(text)
    except ValueError:
        definition = None
    if not isinstance(definition, dict):
        raise InputError(f"the definition of variant '{name}' is not a JSON object")
    return definition


def _read(connection: sqlite3.Connection, version: int) -> Study:
    query = connection.execute
    added = STAND_INS if version == 1 else {name: name for name in STAND_INS}
    stored = dict(query("SELECT name, definition FROM current_variants ORDER BY name"))
    # Names ignore letter case, and the report knows the paper's variants in lower case.
    names = {name: name for name in stored}
    for name in stored:
        if name.lower() in paper.BY_NAME and name.lower() not in names.values():
            names[name] = name.lower()

    query("CREATE TEMP TABLE counted AS SELECT instance, k, variant, shuffle, repeat, status, size,"
          " upper_bound, tree_size, seconds, cutoff_seconds, peak_memory_mb, message, sweep_id,"
          " started_at, vertices IS NOT NULL AS verified, stopped_by IS 'forecast' AS skipped,"
          f" {added['disturbed']} AS disturbed, {added['lost_seconds']} AS lost FROM results")
    runs, verified = [], []
    for graph, k, variant, *rest, checked in query(
            "SELECT instance, k, variant, shuffle, repeat, status, size, upper_bound, tree_size,"
            " seconds, cutoff_seconds, peak_memory_mb, coalesce(message, ''), skipped,"
            " coalesce(disturbed, 0), coalesce(lost, 0), verified"
            " FROM counted ORDER BY instance, k, variant, shuffle, repeat"):
        runs.append(Run(graph, k, names[variant], *rest))
        verified.append(bool(checked))
    graphs = {name: Graph(suite, vertices, edges, warnings.split("\n") if warnings else [])
              for name, suite, vertices, edges, warnings in query(
                  f"SELECT name, suite, n, m, {added['warnings']} FROM current_instances")}
    findings = [known_sizes.check(run, graphs[run.graph], checked)
                for run, checked in zip(runs, verified)]
    disagreements = _settle_disagreements(runs, verified)
    for place, finding in enumerate(findings):
        if finding and not finding.is_news and runs[place].status != "wrong":
            runs[place] = runs[place]._replace(status="wrong", message="refuted by a known size")

    plan = query("SELECT instance, k, sum(status = 'pending') FROM planned"
                 " GROUP BY instance, k ORDER BY instance, k").fetchall()
    return Study(
        names=[name for name, in query("SELECT DISTINCT config_name FROM tasks"
                                       " UNION SELECT name FROM sweeps ORDER BY 1")],
        graphs=graphs,
        definitions={names[name]: _definition(name, text) for name, text in stored.items()},
        planned=[Instance(graph, k) for graph, k, _ in plan],
        pending=sum(pending for _, _, pending in plan),
        missing_graphs=[name for name, in query("SELECT name FROM missing_graphs ORDER BY name")],
        runs=runs,
        disagreements=disagreements,
        size_findings=list(dict.fromkeys(filter(None, findings))),
        machines=[Machine(*row) for row in query(
            "SELECT cpu, cores, machine_memory_mb, jobs, compiler, build_id, count(*),"
            " substr(min(r.started_at), 1, 10), substr(max(r.started_at), 1, 10)"
            " FROM counted AS r JOIN sweeps ON sweeps.id = r.sweep_id"
            " GROUP BY 1, 2, 3, 4, 5, 6 ORDER BY 8, 1, 2, 3, 4, 5, 6")],
        audits=[] if version == 1 else [
            Audit(Instance(graph, k), names[variant], *rest) for graph, k, variant, *rest in query(
                "SELECT instance, k, variant, status, seconds, cutoff_seconds, outdated"
                " FROM audits ORDER BY instance, k, variant, shuffle, repeat, seconds")])


def _settle_disagreements(runs: list[Run], verified: list[bool]) -> list[Disagreement]:
    """Finds upper bounds below another run's solution, and marks refuted runs `wrong`.

    The `disagreements` view names only the largest solution. That is not enough here: a solver
    that claims a size without vertices must not hide a smaller, verified refutation.
    """
    largest: dict[Instance, dict[tuple[str, bool], int]] = {}
    answers = [(place, run) for place, run in enumerate(runs)
               if run.status in ("optimal", "timeout")]
    for place, run in answers:
        sizes = largest.setdefault(Instance(run.graph, run.k), {})
        source = (run.variant, verified[place])
        sizes[source] = max(sizes.get(source, 0), run.size or 0)

    found = []
    for place, run in answers:
        bound = run.size if run.status == "optimal" else run.upper_bound
        if bound is None:
            continue
        instance = Instance(run.graph, run.k)
        against = [Disagreement(instance, run.variant, bound, witness, size, checked)
                   for (witness, checked), size in largest[instance].items() if size > bound]
        proofs = [disagreement for disagreement in against if disagreement.verified]
        if proofs:
            runs[place] = run._replace(status="wrong", message="refuted by a verified solution")
        found += proofs[:1] or against
    return list(dict.fromkeys(found))
