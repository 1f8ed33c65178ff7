"""The table of known sizes is sound, and the report sets every answer against it."""

import csv

import pytest

from databases import ROOT
from seesaw_report import catalogue, notes, paper
from seesaw_report.report import write_report

KELLER4 = dict(vertices=171, edges=9435)
ROWS = catalogue.read_table("known-sizes.tsv")


def read(path, **options):
    return list(csv.DictReader((ROOT / path).read_text().splitlines(), **options))


def test_the_table_names_catalogue_graphs_and_documented_sources_and_agrees_with_itself():
    manual = (ROOT / "docs/data.md").read_text()
    for source in {source for row in ROWS for source in row["source"].split(", ")}:
        assert f"`{source}`" in manual
    by_graph = {}
    for row in ROWS:
        assert row["proved"] in ("yes", "no"), row
        entry = catalogue.ENTRIES[paper.graph_key(row["name"])]
        assert int(row["k"]) <= int(row["size"]) <= entry.vertices, row
        by_graph.setdefault(row["name"], []).append(row)
    for rows in by_graph.values():
        for optimum in (row for row in rows if row["proved"] == "yes"):
            assert all(int(row["size"]) <= int(optimum["size"])
                       for row in rows if int(row["k"]) <= int(optimum["k"])), optimum


def test_the_table_has_all_that_our_dimacs_table_finds_and_proves():
    known = {}
    for row in ROWS:
        known.setdefault((row["name"], row["k"]), []).append(
            (int(row["size"]), row["proved"] == "yes"))
    for row in read("results/reference/dimacs.csv"):
        best = max(known[row["instance"], row["k"]])
        assert best >= (int(row["size"]), row["status"] == "optimal"), "see docs/data.md"
        assert best[0] <= int(row["upper_bound"])


# The harness's tests read the same cases, so that the two cannot drift apart.
@pytest.mark.parametrize("case", read("tests/harness/fixtures/known-size-cases.tsv",
                                      delimiter="\t"), ids=lambda case: case["why"])
def test_the_rules(database, case):
    database.run(case["name"], "mine", 1 if case["size"] == case["upper_bound"] else "timeout",
                 k=int(case["k"]), size=int(case["size"]), verified=case["verified"] == "1",
                 vertices=int(case["n"]), edges=int(case["m"]),
                 columns=dict(upper_bound=int(case["upper_bound"])))
    study = database.study()
    found = ["news" if each.is_news else "contradiction" for each in study.size_findings]
    assert (found or ["fits"]) == [case["expected"]]
    assert (study.runs[0].status == "wrong") == (case["expected"] == "contradiction")


def test_contradictions_and_news_head_the_report(database, tmp_path):
    database.run("keller4", "low", 1, size=14, **KELLER4)
    database.run("keller4", "high", "timeout", k=3, size=23, **KELLER4)
    database.run("keller4", "low", "timeout", k=3, size=22, **KELLER4)
    study = database.study()
    assert len(notes.news(study)[0].details) == 1
    write_report(study, tmp_path / "out")
    for name in ("verdicts.md", "index.html"):
        text = (tmp_path / "out" / name).read_text()
        assert "keller4, k = 2: low proved at most 14, but the known size is 15" in text
        assert "News: on 1 instance" in text and "keller4, k = 3: high found 23" in text
