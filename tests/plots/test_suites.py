"""Suites that the paper lacks get its plot and its claims, and never speak for or against it."""

import json

from databases import HOSTILE_NAMES
from seesaw_report.claims import judge
from seesaw_report.report import write_report

NOT_THE_PAPERS = "These are not the paper's graphs"


def fill(database, suite, seconds, prefix=None):
    """Seesaw-KPLEX takes `seconds` on each of eight graphs, and KPLEX takes 2."""
    for number in range(8):
        for variant, time in (("seesaw-kplex", seconds), ("norules-kplex", 2), ("kplex", 2)):
            database.run(f"{prefix or suite}{number}", variant, time, 1000, suite=suite)


def last_checks(database):
    return {claim.key: claim.checks[-1].finding.reading for claim in judge(database.study())}


def test_another_suite_is_judged_apart_from_the_papers(database):
    fill(database, "realworld", 1)
    fill(database, "networks", 4)
    readings = last_checks(database)
    for key in ("new-beats-baseline", "full-beats-norules"):
        assert (readings[key], readings[f"{key}:networks"]) == ("holds", "contradicted")


def test_a_suite_alone_has_the_plain_keys_and_says_whose_graphs_they_are(database, tmp_path):
    fill(database, "networks", 1)
    assert last_checks(database)["new-beats-baseline"] == "holds"
    out = write_report(database.study(), tmp_path / "out").parent
    claims = json.loads((out / "verdicts.json").read_text())
    assert len(claims) == 8 and {claim["suite"] for claim in claims} == {"networks"}
    assert "seesaw-kplex,2,8,8,10" in (out / "figure3-networks.csv").read_text()
    assert not (out / "figure3.csv").exists()
    for name in ("verdicts.md", "captions.md"):
        assert NOT_THE_PAPERS in (out / name).read_text()
    assert (out / "index.html").read_text().count(NOT_THE_PAPERS.replace("'", "&#39;")) == 2


def test_the_papers_graphs_in_another_suite_are_not_disowned(database):
    database.run("keller4", "kplex", 1, suite="dense")
    assert "not one of the paper's suites" in judge(database.study())[0].scope.remark


def test_a_suites_name_stays_text_and_its_plot_goes_with_it(database, tmp_path):
    fill(database, f"../{HOSTILE_NAMES[0]}{HOSTILE_NAMES[1]}", 1, prefix="g")
    page = write_report(database.study(), tmp_path / "out")
    assert "<img src=x" not in page.read_text()
    assert len(list(page.parent.glob("figure3-*.png"))) == 1
    database.connection.execute("UPDATE instances SET suite = 'dimacs'")
    write_report(database.study(), page.parent)
    assert not list(page.parent.glob("figure3-*"))


def test_small_gains_outside_table_1_do_not_contradict_the_paper(database):
    fill(database, "dimacs", 1)
    claims = {claim.key: claim for claim in judge(database.study())}
    assert (claims["trees-shrink"].reading, claims["trees-shrink"].verdict) == (
        "does not extend", "does not hold")
    assert [key for key, claim in claims.items() if not claim.is_papers] == ["trees-shrink"]
