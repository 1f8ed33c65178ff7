"""The claims of the paper's sections 5.2 and 5.3, and the instances on which each is judged."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby
from typing import Callable, Sequence

from . import paper, worth
from .catalogue import not_the_papers
from .comparison import Comparison, compare
from .study import Instance, Study
from .verdicts import (UNKNOWN, Check, Claim, Finding, Scope, beats, complementary, hardly_helps,
                       shrinks_trees, shrinks_trees_elsewhere)

TABLE1 = "trees-shrink-table1"


def judge(study: Study) -> list[Claim]:
    """First on the paper's suites, or on all graphs if it has none; then on each other suite."""
    def on_other_graphs(instances: list[Instance], suite: str | None) -> list[Claim]:
        title = "On all of these graphs" if suite is None else f"On the suite “{suite}”"
        return _claims(study, Scope(title, not_the_papers(instances), suite), {"": instances})

    papers = {f", {suite.label}": study.in_suite(name) for name, suite in paper.SUITES.items()}
    others = study.other_suites
    if any(papers.values()) or not others:
        claims = _claims(study, Scope("On the paper's graphs"), papers)
    else:
        claims = on_other_graphs(study.planned, others.pop() if len(others) == 1 else None)
    for suite in others:
        claims += [replace(claim, key=f"{claim.key}:{suite}")
                   for claim in on_other_graphs(study.in_suite(suite), suite)
                   if claim.key != TABLE1]
    return claims


def by_scope(claims: list[Claim]) -> list[tuple[Scope, list[Claim]]]:
    """For display: our own question comes after the paper's claims, and other graphs show the claim
    on Table 1 only if they include some of it."""
    shown = [claim for claim in claims if claim.key != TABLE1 or not claim.scope.remark
             or any(check.candidates for check in claim.checks)]
    return [(scope, sorted(judged, key=lambda claim: not claim.is_papers))
            for scope, judged in groupby(shown, lambda claim: claim.scope)]


def _claims(study: Study, scope: Scope, suites: dict[str, list[Instance]]) -> list[Claim]:
    """`suites` has the instances of each, under the words that name it in a check."""
    pooled = sorted(instance for instances in suites.values() for instance in instances)

    def checks(rule: Callable[[Comparison], Finding], pairs: Sequence[tuple[str, str]],
               candidates: Sequence[Instance] = pooled, where: str = "") -> list[Check]:
        found = []
        for pair in pairs:
            comparison = compare(study, pair, candidates if all(map(study.is_papers, pair)) else [])
            ran = len(comparison.instances)
            found.append(Check(
                " : ".join(paper.BY_NAME[name].label for name in pair) + where, pair,
                ran, len(candidates), comparison.cutoff if ran else None, comparison.skipped,
                [worth.paper_seconds(study, name, comparison.cutoff) if ran else None
                 for name in pair],
                rule(comparison) if ran else Finding(UNKNOWN, "No instance was run by both.")))
        return found

    return [
        Claim("new-beats-baseline", "5.2",
              f"Each new solver beats its baseline{', on both suites' if len(suites) > 1 else ''}.",
              [check for where, instances in suites.items()
               for check in checks(beats, paper.MAIN_PAIRS, instances, where)], scope),
        Claim(TABLE1, "5.2", "Trees shrink by orders of magnitude on the instances of Table 1.",
              checks(shrinks_trees, paper.MAIN_PAIRS, list(study.table1_rows())), scope),
        Claim("trees-shrink", "5.2", "Our own question, not the paper's claim: do trees shrink by "
              "orders of magnitude over all instances?",
              checks(shrinks_trees_elsewhere, paper.MAIN_PAIRS), scope, is_papers=False),
        Claim("complementary", "5.2", "GCB and DisePUB are complementary.",
              checks(complementary, [("maplex", "disemkp")]), scope),
        Claim("gcb-beats-baseline", "5.3", "The GCB variants beat the baselines.",
              checks(beats, paper.pairs("gcb", "baseline")), scope),
        # Maplex's own bound is GCB, so its baseline is its GCB variant.
        Claim("norules-beats-gcb", "5.3", "Norules beats GCB.",
              checks(beats, [("norules-maplex", "maplex"), *paper.pairs("norules", "gcb")]), scope),
        Claim("full-beats-norules", "5.3", "The full solver beats Norules.",
              checks(beats, paper.pairs("full", "norules")), scope),
        Claim("dise-hardly-helps", "5.3", "DisePUB alone hardly helps kPlexS and KPLEX.",
              checks(hardly_helps, paper.pairs("dise", "baseline")), scope),
    ]
