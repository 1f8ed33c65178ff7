"""The reference run in results/reference/ is sound, and its report is that of its database."""

import csv
import lzma
import re

import pytest

from databases import ROOT
from seesaw_report import paper
from seesaw_report.database import read_study
from seesaw_report.report import write_report

REFERENCE = ROOT / "results/reference"
DATABASE = REFERENCE / "reference.db.xz"


@pytest.fixture(scope="module")
def study():
    return read_study(DATABASE)


def test_it_is_whole_and_has_no_failure_or_disagreement(study):
    assert set(study.variants) == {*paper.BY_NAME, "auto"}
    assert (len(study.planned), len(study.runs), study.pending) == (966, 966 * 18, 0)
    assert {run.status for run in study.runs} == {"optimal", "timeout"}
    assert study.disagreements == study.size_findings == []


def test_it_names_no_local_path():
    assert not re.search(rb"/(home|root|tmp|usr|var|work)/", lzma.decompress(DATABASE.read_bytes()))


def test_the_dimacs_table_is_the_databases_and_contradicts_no_published_size(study):
    runs = {(run.graph, run.k): run for run in study.runs if run.variant == "auto"}
    rows = list(csv.DictReader((REFERENCE / "dimacs.csv").read_text().splitlines()))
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
def test_the_verdicts_tables_and_figure_data_are_rebuilt_unchanged(study, tmp_path):
    write_report(study, tmp_path)
    for name in ("verdicts.md", "verdicts.json", "captions.md", "table1.md", "table1.tex",
                 "table1.csv", "table1-vs-paper.md", "cutoff-vs-paper.md", "scores.md",
                 "figure2.csv", "figure3.csv", "figure4.csv"):
        assert (tmp_path / name).read_bytes() == (REFERENCE / name).read_bytes(), name
