"""The studies in results/ are sound, and their reports are those of their databases."""

import csv
import functools
import lzma
import re

import pytest

from databases import ROOT
from seesaw_report import paper
from seesaw_report.database import read_study
from seesaw_report.report import write_report

RESULTS = ROOT / "results"
INSTANCES = {"reference": 966, "networks": 72}
OWN_FILES = {
    "reference": ("figure2.csv", "figure3.csv", "table1-vs-paper.md", "cutoff-vs-paper.md"),
    "networks": ("figure3-networks.csv",),
}
each_study = pytest.mark.parametrize("name", INSTANCES)


def database(name):
    return RESULTS / name / f"{name}.db.xz"


@functools.cache
def read(name):
    return read_study(database(name))


@each_study
def test_it_is_whole_and_has_no_failure_or_disagreement(name):
    study, instances = read(name), INSTANCES[name]
    assert set(study.variants) == {*paper.BY_NAME, "auto"}
    assert (len(study.planned), len(study.runs), study.pending) == (instances, instances * 18, 0)
    assert {run.status for run in study.runs} == {"optimal", "timeout"}
    assert study.disagreements == study.size_findings == []


@each_study
def test_it_names_no_local_path(name):
    content = lzma.decompress(database(name).read_bytes())
    assert not re.search(rb"/(home|root|tmp|usr|var|work)/", content)


def test_the_dimacs_table_is_the_databases_and_contradicts_no_published_size():
    runs = {(run.graph, run.k): run for run in read("reference").runs if run.variant == "auto"}
    rows = list(csv.DictReader((RESULTS / "reference/dimacs.csv").read_text().splitlines()))
    assert len({(row["instance"], row["k"]) for row in rows}) == 480
    for row in rows:
        run = runs[row["instance"], int(row["k"])]
        size, bound = int(row["size"]), int(row["upper_bound"])
        if row["vertices"]:  # A long solve, which the database does not have.
            assert row["status"] == "optimal"
            assert run.size <= len(set(row["vertices"].split())) == size == bound <= run.upper_bound
        else:
            assert (row["status"], size, bound) == (run.status, run.size, run.upper_bound)
        assert row["status"] == "optimal" or float(row["forecast_seconds"]) > 0
        assert bound >= int(row["published_size"] or 0)
        if row["published_status"] == "proved":
            assert size <= int(row["published_size"])


# The pictures are left out, as their bytes depend on the version of matplotlib.
@each_study
def test_the_verdicts_tables_and_figure_data_are_rebuilt_unchanged(name, tmp_path):
    write_report(read(name), tmp_path)
    for file in ("verdicts.md", "verdicts.json", "captions.md", "table1.md", "table1.tex",
                 "table1.csv", "scores.md", "figure4.csv", *OWN_FILES[name]):
        assert (tmp_path / file).read_bytes() == (RESULTS / name / file).read_bytes(), file
