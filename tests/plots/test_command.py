"""The command as a user meets it: its input files, its output folder and its errors."""

import gzip
import lzma
import os
import re
import shutil
import sqlite3
import subprocess
import sys

import pytest

from databases import ROOT, VERSION1
from seesaw_report import paper
from seesaw_report.__main__ import main
from seesaw_report.database import read_study


def run_command(*arguments, flags=(), **environment):
    return subprocess.run(
        [sys.executable, *flags, "-m", "seesaw_report", *arguments], capture_output=True, text=True,
        env={**os.environ, "PYTHONPATH": str(ROOT / "plots"), **environment})


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_a_compressed_database_gives_the_same_bytes_without_local_paths(database, tmp_path):
    for graph, suite in (("keller4", "dimacs"), ("tech-WHOIS", "realworld")):
        database.run(graph, "seesaw-mkp", 1, 10, suite=suite)
        database.run(graph, "disemkp", 2, 20, suite=suite)
        database.run(graph, "mine", "error", suite=suite, message=f"cannot run {tmp_path}/mine")
    database.connection.commit()
    packed = tmp_path / "a ?#% b.db.xz"
    packed.write_bytes(lzma.compress(database.path.read_bytes()))
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nsavefig.bbox: tight\n")

    first = run_command(database.path, PYTHONHASHSEED="1")
    second = run_command(packed, "--out", tmp_path / "new/folder", PYTHONHASHSEED="2", LC_ALL="C",
                         MATPLOTLIBRC=str(tmp_path))
    assert (first.returncode, first.stdout) == (0, f"{tmp_path}/results-report/index.html\n")
    assert "warning: 2 runs failed" in first.stderr
    assert second.returncode == 0, second.stderr
    files = contents(tmp_path / "results-report")
    assert files == contents(tmp_path / "new/folder")
    assert set(files) == {
        "index.html", "verdicts.md", "verdicts.json", "captions.md",
        *(f"{name}.{extension}" for extension in ("pdf", "svg", "png", "csv") for name in (
            "figure2", "figure3", "figure4", "cactus", "scatter-time", "scatter-tree")),
        *(f"{name}.{extension}" for extension in ("md", "tex", "csv")
          for name in ("table1", "table1-vs-paper", "cutoff-vs-paper", "scores"))}
    for content in files.values():
        assert not any(path.encode() in content for path in (str(tmp_path), str(ROOT), "some one"))


def test_gzip(database, tmp_path):
    database.runs("kplex", [1, 2])
    study = database.study()
    (tmp_path / "packed").write_bytes(gzip.compress(database.path.read_bytes()))
    assert read_study(tmp_path / "packed") == study


def test_a_running_sweep_shows_its_committed_rows(database):
    database.connection.execute("PRAGMA journal_mode = WAL")
    database.runs("kplex", [1, 2])
    database.connection.commit()
    database.runs("maplex", [1])
    assert len(read_study(database.path).runs) == 2
    assert len(database.study().runs) == 3


def test_reading_writes_nothing_beside_the_database(database, tmp_path):
    database.connection.execute("PRAGMA journal_mode = WAL")
    database.runs("kplex", [1, 2])
    database.connection.commit()
    database.connection.close()
    before = contents(tmp_path)
    tmp_path.chmod(0o555)
    try:
        assert len(read_study(database.path).runs) == 2
    finally:
        tmp_path.chmod(0o755)
    assert contents(tmp_path) == before


def test_a_killed_writers_journal_is_rolled_back_on_a_copy(database, tmp_path):
    database.runs("kplex", [1, 2])
    database.connection.commit()
    database.connection.execute("PRAGMA cache_size = 1")
    database.runs("maplex", [1] * 500)
    killed = tmp_path / "killed"
    killed.mkdir()
    for name in ("results.db", "results.db-journal"):
        shutil.copy(tmp_path / name, killed)
    before = contents(killed)
    assert b"g300" in before["results.db"]
    assert len(read_study(killed / "results.db").runs) == 2
    assert contents(killed) == before


def changed(path, statement):
    connection = sqlite3.connect(path)
    connection.executescript(statement)
    connection.close()
    return path.read_bytes()


@pytest.mark.parametrize("parsable", [True, False])
def test_the_first_releases_database_is_read_whole_and_unchanged(tmp_path, parsable):
    path = shutil.copy(VERSION1, tmp_path / "old.db")
    if not parsable:  # What AS MATERIALIZED is to SQLite before 3.35.
        changed(path, "PRAGMA writable_schema = ON; UPDATE sqlite_master"
                      " SET sql = replace(sql, 'MATERIALIZED', 'UNHEARD_OF')")
        with pytest.raises(sqlite3.DatabaseError, match="malformed database schema"):
            changed(path, "SELECT * FROM results")
    before = contents(tmp_path)
    study = read_study(path)
    assert (len(study.runs), study.variants) == (24, ["kplex", "auto", "echo", "relaxed"])
    assert contents(tmp_path) == before


@pytest.mark.parametrize("spoil, cause", [
    (lambda path: b"", "empty"),
    (lambda path: b"p edge 3 0\n", "not a seesaw result database"),
    (lambda path: gzip.compress(b"text"), "not a seesaw result database"),
    (lambda path: lzma.compress(path.read_bytes())[:-40], "cut short"),
    (lambda path: gzip.compress(path.read_bytes())[:-8] + bytes(8), "damaged"),
    (lambda path: path.read_bytes()[:5000], "cannot read the database"),
    (lambda path: changed(path, "PRAGMA application_id = 0"), "not a seesaw result database"),
    (lambda path: changed(path, "PRAGMA user_version = 3"), "use a newer seesaw"),
    (lambda path: changed(path, "DROP VIEW results"), "no such table: results"),
    (lambda path: changed(path, "PRAGMA writable_schema = ON; UPDATE sqlite_master"
                                " SET sql = 'CREATE VIEW' WHERE name = 'disagreements'"),
     "malformed database schema"),
])
def test_a_bad_database_is_refused_untouched(database, tmp_path, capsys, spoil, cause):
    database.path.write_bytes(spoil(database.path))
    before = contents(tmp_path)
    assert main([str(database.path)]) == 2
    message = capsys.readouterr().err
    assert str(database.path) in message and cause in message
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name, cause", [("absent.db", "No such file"), ("", "Is a directory")])
def test_a_path_that_is_no_file(tmp_path, capsys, name, cause):
    assert main([str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err
    assert contents(tmp_path) == {}


def test_missing_packages_are_named(database):
    done = run_command(database.path, flags=["-S"])  # Without site-packages.
    assert done.returncode == 2
    assert "apt-get install python3-matplotlib python3-jinja2" in done.stderr


def test_only_the_reports_own_files_are_replaced(database, tmp_path, capsys):
    folder = tmp_path / "out"
    command = [str(database.path), "--out", str(folder)]
    assert main(command) == 0
    (folder / "figure2.pdf").write_text("of an earlier database")
    (folder / "notes.txt").write_text("mine")
    assert main(command) == 0
    assert "figure2.pdf" not in contents(folder) and contents(folder)["notes.txt"] == b"mine"

    (folder / "index.html").write_text("my home page")
    assert main(command) == 2
    assert "not a seesaw report" in capsys.readouterr().err
    assert contents(folder)["index.html"] == b"my home page"
    assert main([str(database.path), "--out", str(folder / "notes.txt/below")]) == 1
    assert "cannot write" in capsys.readouterr().err


def test_the_papers_variants_are_defined_as_in_the_solver():
    source = (ROOT / "solvers/variants.cpp").read_text()
    rows = set(re.findall(r'\{"([\w-]+)", "([\w-]+)", "([\w-]+)"\}', source))
    assert rows == {(each.name, each.host, each.bound) for each in paper.VARIANTS}
