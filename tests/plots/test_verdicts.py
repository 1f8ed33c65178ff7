import csv
import json
import os
from pathlib import Path

import pytest

from seesaw_report import paper, skipping, typeset, worth
from seesaw_report.paired import SignTest
from seesaw_report.claims import judge
from seesaw_report.verdicts import FAILS, HOLDS, UNKNOWN

T = "timeout"


def claim(database, key):
    return next(each for each in judge(database.study()) if each.key == key)


def finding(database, key, first):
    return next(check.finding for check in claim(database, key).checks
                if check.variants[0] == first)


@pytest.mark.parametrize("wins, losses, p_value", [
    (0, 0, 1), (3, 3, 1), (5, 0, 2 / 32), (0, 6, 2 / 64), (8, 2, 2 * (1 + 10 + 45) / 1024),
    (3000, 0, 0)])
def test_the_sign_test_is_exact(wins, losses, p_value):
    assert SignTest(wins, losses).p_value == p_value


def test_an_empty_database_decides_nothing(database):
    claims = judge(database.study())
    assert [len(each.checks) for each in claims] == [8, 4, 4, 1, 3, 4, 4, 2]
    assert {check.finding.verdict for each in claims for check in each.checks} == {UNKNOWN}


# Six to nothing is the smallest significant score: p = 2 / 64.
@pytest.mark.parametrize("new, old, new_tree, verdict, reason", [
    ([9] * 6, [T] * 6, 1000, HOLDS, "solves more"),
    ([9] * 5, [T] * 5, 1000, UNKNOWN, "No test"),
    ([T] * 6 + [1] * 30, [9] * 36, 1000, FAILS, "solves fewer"),
    ([1] * 6, [2] * 5 + [T], 1000, HOLDS, "faster"),
    ([2] * 6, [1] * 6, 200, FAILS, "slower"),
    ([1] * 6, [1.05] * 6, 200, HOLDS, "Only by tree size"),
    ([1] * 5 + [2], [1] * 6, 200, UNKNOWN, "lean the other way"),
    ([1] * 6, [1] * 6, 5000, FAILS, "trees are larger"),
    ([1] * 20, [1.05] * 20, 1000, FAILS, "No clear gain"),
    ([1] * 19, [1.05] * 19, 1000, UNKNOWN, "No test"),
    ([1] * 13 + [3] * 7, [2] * 20, 1000, UNKNOWN, "No test"),
    ([0.001] * 30, [0.009] * 30, 1000, UNKNOWN, "No test"),
    ([T] * 30, [T] * 30, 200, UNKNOWN, "No test"),
    (["crash"] * 6, [9] * 6, 200, FAILS, "solves fewer"),
])
def test_beats(database, new, old, new_tree, verdict, reason):
    database.runs("seesaw-mkp", new, [new_tree] * len(new))
    database.runs("disemkp", old, [1000] * len(old))
    found = finding(database, "new-beats-baseline", "seesaw-mkp")
    assert found.verdict == verdict and reason in found.reason


def test_the_counts_behind_a_verdict(database):
    database.runs("gcb-mkp", [1, 1, 4, T, T, 1], [100, 100, 100, 1, 1, 100])
    database.runs("disemkp", [8, T, 2, 5, T], [900, 1, 100, 1, 1])
    assert finding(database, "gcb-beats-baseline", "gcb-mkp").evidence == (
        "Solved 3 : 3; alone 1 : 1 (p = 1.000); faster 2 : 2 (p = 1.000); smaller tree 1 : 0 "
        "(p = 1.000). Mean speed-up 2×, tree shrinkage 3×.")
    assert claim(database, "gcb-beats-baseline").checks[1].terms == "5 of 6 instances, cutoff 10 s"


def test_runs_under_a_longer_cutoff_win_nothing(database):
    database.runs("seesaw-mkp", [30] * 10, cutoff=60)
    database.runs("disemkp", [T] * 10, cutoff=1)
    found = finding(database, "new-beats-baseline", "seesaw-mkp")
    assert (found.verdict, found.counts["solved_first"]) == (UNKNOWN, 0)


@pytest.mark.parametrize("last, verdict", [([1] * 6, HOLDS), ([T] * 6, FAILS), ([], UNKNOWN)])
def test_a_claim_holds_only_if_it_does_for_every_host(database, last, verdict):
    for full, norules in paper.pairs("full", "norules"):
        database.runs(full, last if full == "seesaw-kplex" else [1] * 6)
        database.runs(norules, [2] * 6)
    assert claim(database, "full-beats-norules").verdict == verdict


FASTER, SLOWER, TIED, NOT_RUN = [1] * 6, [4] * 6, [2] * 20, []


@pytest.mark.parametrize("checks, verdict, reading", [
    ((FASTER, FASTER, FASTER, FASTER), HOLDS, "holds"),
    ((FASTER, FASTER, FASTER, TIED), FAILS, "mostly holds"),
    ((FASTER, FASTER, FASTER, SLOWER), FAILS, "mostly holds"),
    ((FASTER, FASTER, FASTER, NOT_RUN), UNKNOWN, "mostly holds"),
    ((FASTER, FASTER, TIED, TIED), FAILS, "no gain shown"),
    ((FASTER, FASTER, SLOWER, SLOWER), FAILS, "partly contradicted"),
    ((TIED, TIED, TIED, SLOWER), FAILS, "partly contradicted"),
    ((FASTER, SLOWER, SLOWER, SLOWER), FAILS, "contradicted"),
    ((FASTER, FASTER, NOT_RUN, NOT_RUN), UNKNOWN, "too little data")])
def test_the_reading_tells_failures_apart_and_the_verdict_stays(database, checks, verdict, reading):
    for (full, norules), seconds in zip(paper.pairs("full", "norules"), checks):
        database.runs(full, seconds)
        database.runs(norules, [2] * 20)
    judged = claim(database, "full-beats-norules")
    written, = json.loads(typeset.json_verdicts([judged], skipping.AuditResult(0, [], 0)))
    assert (written["verdict"], written["reading"]) == (verdict, reading)
    expected = [(FASTER, HOLDS, "holds"), (SLOWER, FAILS, "contradicted"),
                (TIED, FAILS, "no gain shown"), (NOT_RUN, UNKNOWN, "too little data")]
    for seconds, check in zip(checks, written["checks"]):
        assert (seconds, check["verdict"], check["reading"]) in expected
        assert f"{check['reading']} in {checks.count(seconds)} of 4" in judged.tally


def test_each_suite_is_judged_alone(database):
    for number in range(6):
        for suite, seconds in (("dimacs", 1), ("realworld", 4)):
            database.run(f"{suite}{number}", "relax-maplex", seconds, suite=suite)
            database.run(f"{suite}{number}", "maplex", 2, suite=suite)
    checks = claim(database, "new-beats-baseline").checks
    assert [(check.subject, check.finding.verdict) for check in checks[::4]] == [
        ("Relax-Maplex : Maplex, DIMACS", HOLDS), ("Relax-Maplex : Maplex, real-world", FAILS)]


def test_a_borrowed_name_decides_nothing(database):
    database.runs("seesaw-mkp", [1] * 6, definition={"command": ["mine"]})
    database.runs("disemkp", [T] * 6)
    assert finding(database, "new-beats-baseline", "seesaw-mkp").verdict == UNKNOWN


@pytest.mark.parametrize("old_trees, verdict", [
    ([10 ** 3] * 3 + [10 ** 5] * 3, HOLDS),  # 10× and 1000×: the geometric mean is 100×.
    ([10 ** 3] * 5 + [10 ** 6], FAILS),  # One 10,000× does not make up for five 10×.
    ([10 ** 6] * 5, UNKNOWN)])
def test_trees_shrink(database, old_trees, verdict):
    database.runs("seesaw-mkp", [1] * len(old_trees), [100] * len(old_trees))
    database.runs("disemkp", [1] * len(old_trees), old_trees)
    database.run("unfinished", "seesaw-mkp", 1, 100)
    database.run("unfinished", "disemkp", T, 10 ** 15)
    database.run("trivial", "seesaw-mkp", 1, 0)
    database.run("trivial", "disemkp", 1, 0)
    found = finding(database, "trees-shrink", "seesaw-mkp")
    assert (found.verdict, found.counts["both_solved"]) == (verdict, len(old_trees))


@pytest.mark.parametrize("largest, reading", [(9000, "contradicted"), (11000, "too little data")])
def test_a_shortfall_in_shrinkage_contradicts_only_if_significant(database, largest, reading):
    for graph, tree in zip(paper.TABLE1, [9000] * 5 + [largest]):
        database.run(graph, "seesaw-mkp", 1, 100)
        database.run(graph, "disemkp", 1, tree)
    found = finding(database, "trees-shrink-table1", "seesaw-mkp")
    assert (found.verdict, found.reading) == (FAILS, reading)


@pytest.mark.parametrize("dise, tree, verdict", [
    ([1.6] * 20, 800, HOLDS), ([3] * 20, 200, HOLDS), ([2] * 19, 1000, UNKNOWN),
    ([1] * 6, 1000, FAILS), ([2] * 6, 400, FAILS), ([2] * 19 + [0.00001], 1000, UNKNOWN)])
def test_dise_hardly_helps(database, dise, tree, verdict):
    database.runs("dise-kplex", dise, [tree] * len(dise))
    database.runs("kplex", [2] * len(dise), [1000] * len(dise))
    assert finding(database, "dise-hardly-helps", "dise-kplex").verdict == verdict


@pytest.mark.parametrize("maplex, tree, verdict", [
    ([1, 1, T, T], 500, HOLDS), ([1, T, T, T], 500, UNKNOWN), ([1] + [T] * 19, 500, FAILS),
    ([1, 1, T, T], 2000, UNKNOWN), ([1, 1] + [T] * 39, 500, FAILS)])
def test_complementary(database, maplex, tree, verdict):
    database.runs("maplex", maplex, [tree] * len(maplex))
    database.runs("disemkp", [2] * len(maplex), [1000] * len(maplex))
    assert claim(database, "complementary").verdict == verdict


def test_the_papers_own_table_1(database):
    if "SEESAW_SHARED" not in os.environ:
        pytest.skip("SEESAW_SHARED does not name the folder with table1.tsv")
    with (Path(os.environ["SEESAW_SHARED"]) / "table1.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            tree = int(row["tree_size"]) if row["tree_size"] else None
            assert paper.TABLE1[paper.graph_key(row["instance"])].trees[row["variant"]] == tree
            database.run(row["instance"], row["variant"], float(row["seconds"]) if tree else T,
                         tree, cutoff=1800)
    assert claim(database, "complementary").verdict == HOLDS
    assert [check.finding.verdict for check in claim(database, "new-beats-baseline").checks[:4]
            ] == [HOLDS] * 4
    for check in claim(database, "trees-shrink-table1").checks:
        counts = check.finding.counts
        assert counts["tree_shrinkage"] == pytest.approx(counts["published_shrinkage"])
    assert {row[2:6] for row in worth.cutoff_beside_paper(database.study()).data[1:]} == {
        (1800, 1, 1, 1)}
