"""Result databases for tests, made from the harness's own schema."""

import json
import random
import sqlite3
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION1 = ROOT / "tests/harness/fixtures/version1.db"

HOSTILE_NAMES = [
    "_a_b^c $x^2$ $\\frac{ & % # ~ \\input{x} --",
    "</script><img src=x onerror=\"document.title='hacked'\"><!--",
    "=1+1, \"q\" | **b** [l](u) `c`",
    "[1] * é ß 图 😀\nsecond line",
    "W" * 150,
]


def _first_schema():
    with closing(sqlite3.connect(f"{VERSION1.as_uri()}?immutable=1", uri=True)) as released:
        released.execute("PRAGMA writable_schema = ON")  # For SQLite before 3.35.
        application, = released.execute("PRAGMA application_id").fetchone()
        parts = [sql for sql, in released.execute(
            "SELECT sql FROM sqlite_master WHERE sql NOT NULL AND name != 'disagreements'")]
    return ";".join([f"PRAGMA application_id = {application}", "PRAGMA user_version = 1", *parts])


class Database:
    def __init__(self, path, version1=False):
        self.path = path
        self.connection = sqlite3.connect(path)
        self.connection.execute("PRAGMA synchronous = OFF")
        self.connection.executescript(
            _first_schema() if version1 else (ROOT / "harness/schema.sql").read_text())
        self.sweep = None
        self.ids = {}

    def _id(self, table, key, **others):
        known = (table, *key.values())
        if known not in self.ids:
            self.ids[known] = self.insert(table, **key, **others)
        return self.ids[known]

    def insert(self, table, **row):
        return self.connection.execute(
            f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})",
            list(row.values())).lastrowid

    def start_sweep(self, name="test", build="1.0.0", cpu="Test CPU"):
        self.sweep = self.insert(
            "sweeps", uid=str(self.sweep), name=name, config="{}", build_id=build,
            started_at="2024-01-01T00:00:00Z", compiler="g++ 12", cpu=cpu, host="server",
            cores=2, machine_memory_mb=4096, jobs=2)

    def plan(self, graph, variant, k=2, cutoff=10, suite="dimacs", edges=1, shuffle=0, repeat=1,
             definition=None, vertices=None):
        from seesaw_report import paper
        published = paper.BY_NAME.get(variant.lower())
        if definition is None:
            definition = ({"host": published.host, "bound": published.bound} if published
                          else {"command": ["/home/some one/bin/solver", "{graph}"]})
        key = dict(
            instance_id=self._id("instances", dict(name=graph), hash="0", suite=suite, m=edges,
                                 n=vertices),
            k=k, variant_id=self._id("variants", dict(name=variant),
                                     definition=json.dumps(definition)),
            shuffle=shuffle, repeat=repeat)
        return self._id("tasks", key, config_name="test", cutoff_seconds=cutoff)

    def run(self, graph, variant, result, tree=None, cutoff=10, size=5, verified=True,
            message=None, columns=None, **task):
        """`result` is the seconds of a solved run, or the status of any other."""
        if self.sweep is None:
            self.start_sweep()
        solved = not isinstance(result, str)
        row = dict(
            task_id=self.plan(graph, variant, cutoff=cutoff, **task), sweep_id=self.sweep,
            attempt=self.sweep, started_at="2024-01-01T00:00:00Z", cutoff_seconds=cutoff,
            status="optimal" if solved else result, size=size, upper_bound=size if solved else 99,
            vertices="[]" if verified else None, tree_size=tree, message=message,
            seconds=result if solved else cutoff if result == "timeout" else 0.001,
            peak_memory_mb=12.5)
        self.insert("runs", **{**row, **(columns or {})})

    def skip(self, graph, variant, forecast=7.77e17, build="1.0.0", **options):
        self.run(graph, variant, "timeout", **options, columns=dict(
            stopped_by="forecast", seconds=0.0555, forecast_seconds=forecast,
            forecast_tree_size=forecast, forecast_build=build))

    def audit(self, graph, variant, result, tree=None, forecast=7.77e17, **options):
        """A skip, and the run of a later sweep that checks it."""
        self.skip(graph, variant, forecast, **options)
        self.start_sweep()
        self.run(graph, variant, result, tree, **options, columns=dict(audit=1))

    def runs(self, variant, results, trees=None, **options):
        """One run on each of the graphs g0, g1, ..."""
        for place, result in enumerate(results):
            self.run(f"g{place}", variant, result, trees and trees[place], **options)

    def study(self):
        from seesaw_report.database import read_study
        self.connection.commit()
        return read_study(self.path)


def fill_like_the_paper(database, graphs=219, cutoff=1800):
    """Made-up runs of the 17 variants at k = 2..7: 22,338 for all 219 graphs."""
    from seesaw_report import paper
    generator = random.Random(1)
    names = list(json.loads((ROOT / "plots/seesaw_report/table1.json").read_text())["graphs"])
    effort = {"full": 0.4, "norules": 0.5, "gcb": 0.7, "dise": 0.98, "baseline": 1}
    for number in range(graphs):
        graph = names[number] if number < len(names) else f"graph{number}"
        suite = "dimacs" if number < 15 or 30 <= number < 95 else "realworld"
        hardness = generator.uniform(0, 10 if suite == "dimacs" else 5)
        for k in range(2, 8):
            for variant in paper.VARIANTS:
                exponent = hardness * (0.5 + effort[variant.role] / 2) * (1 + k / 8)
                tree = round(10 ** min(exponent + generator.gauss(0, 0.3), 12))
                seconds = 0.0003 + tree * 1e-6 * (2 - effort[variant.role])
                database.run(graph, variant.name, seconds if seconds < cutoff else "timeout", tree,
                             k=k, suite=suite, cutoff=cutoff)
    database.connection.commit()


def fill_with_hostile_names(database):
    for row, graph in enumerate(HOSTILE_NAMES):
        for column, variant in enumerate(["kplex", "seesaw-kplex", *HOSTILE_NAMES]):
            database.run(graph, variant, 0.01 * (1 + row) * (1 + column), 10 ** row + column)
    database.connection.commit()
