"""The rules by which a claim is judged. See docs/internals/verdicts.md."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from . import paper
from .comparison import Comparison
from .paired import LEAST_TREE, Duel, duel, mean_ratio, sign_test, time_sign, tree_sign
from .study import Instance
from .text import count_of, duration, factor

# The verdicts of verdicts.json, which scripts rely on.
HOLDS = "holds"
FAILS = "does not hold"
UNKNOWN = "too little data"

# People are shown readings, which also tell evidence against a claim from a lack of evidence.
CONTRADICTED = "contradicted"
NO_GAIN = "no gain shown"
MOSTLY_HOLDS = "mostly holds"
PARTLY_CONTRADICTED = "partly contradicted"
DOES_NOT_EXTEND = "does not extend"
MEANINGS = {
    HOLDS: "every check bears it out",
    MOSTLY_HOLDS: "more than half of the checks bear it out",
    NO_GAIN: "the gain did not appear at this cutoff, and neither did a loss",
    PARTLY_CONTRADICTED: "at least one check finds clear evidence against it",
    CONTRADICTED: "more than half of the checks find clear evidence against it",
    DOES_NOT_EXTEND: "the answer to a question of our own is no, which says nothing against the "
                     "paper",
    UNKNOWN: "the runs cannot decide",
}

LEAST_INSTANCES = 6  # The fewest on which a sign test can be significant.
ENOUGH_INSTANCES = 20  # To conclude anything from the lack of a difference.
ORDERS_OF_MAGNITUDE = 100
REAL_SPEED_UP = 1.5
REAL_SHRINKAGE = 2
LEAST_GRAPHS = 2
LEAST_SHARE = 0.05


@dataclass
class Finding:
    verdict: str
    reason: str
    evidence: str = ""
    counts: dict[str, float | None] = field(default_factory=dict)
    failure: str = CONTRADICTED  # The reading, if the verdict is that the claim does not hold.

    @property
    def reading(self) -> str:
        return self.failure if self.verdict == FAILS else self.verdict


@dataclass
class Check:
    """A claim as it concerns one pair of variants."""

    subject: str
    variants: tuple[str, str]
    instances: int
    candidates: int
    cutoff_seconds: float | None
    skipped: int
    paper_seconds: list[float | None]  # What that cutoff is worth for each of the two.
    finding: Finding

    @property
    def terms(self) -> str:
        if self.cutoff_seconds is None:
            return ""
        return (f"{self.instances:,} of {count_of(self.candidates, 'instance')}, "
                f"cutoff {duration(self.cutoff_seconds)}"
                + (f", {count_of(self.skipped, 'run')} skipped" if self.skipped else ""))


class Scope(NamedTuple):
    """The graphs on which some claims are judged."""

    title: str
    remark: str = ""  # That they are not the paper's.
    suite: str | None = None  # If they are one suite, and not one of the paper's.


@dataclass
class Claim:
    key: str
    section: str
    statement: str
    checks: list[Check]
    scope: Scope
    is_papers: bool = True  # Otherwise it is a further question of our own.

    @property
    def verdict(self) -> str:
        verdicts = {check.finding.verdict for check in self.checks}
        return FAILS if FAILS in verdicts else UNKNOWN if UNKNOWN in verdicts else HOLDS

    @property
    def readings(self) -> Counter[str]:
        return Counter(check.finding.reading for check in self.checks)

    @property
    def reading(self) -> str:
        readings, half = self.readings, len(self.checks) / 2
        if readings[HOLDS] > half:
            return HOLDS if len(readings) == 1 else MOSTLY_HOLDS
        if readings[CONTRADICTED]:
            return CONTRADICTED if readings[CONTRADICTED] > half else PARTLY_CONTRADICTED
        return next((each for each in (DOES_NOT_EXTEND, NO_GAIN) if readings[each]), UNKNOWN)

    @property
    def tally(self) -> str:
        return ", ".join(f"{reading} in {count} of {len(self.checks)}"
                         for reading, count in self.readings.most_common())

    @property
    def cutoffs(self) -> str:
        used = {check.cutoff_seconds for check in self.checks if check.cutoff_seconds is not None}
        return ", ".join(map(duration, sorted(used)))


def _with_counts(verdict: str, reason: str, result: Duel, failure: str = CONTRADICTED) -> Finding:
    speed_up, shrinkage = mean_ratio(result.time_ratios), mean_ratio(result.tree_ratios)
    evidence = (f"Solved {result.solved[0]:,} : {result.solved[1]:,}; alone {result.alone}; "
                f"faster {result.times}; smaller tree {result.trees}.")
    means = [f"{name} {factor(mean)}"
             for name, mean in (("speed-up", speed_up), ("tree shrinkage", shrinkage)) if mean]
    if means:
        evidence += f" Mean {', '.join(means)}."
    counts: dict[str, float | None] = {
        "solved_first": result.solved[0], "solved_second": result.solved[1],
        "informative": result.informative, "speed_up": speed_up, "tree_shrinkage": shrinkage}
    for name, test in (("alone", result.alone), ("time", result.times), ("tree", result.trees)):
        counts.update({f"{name}_wins": test.wins, f"{name}_losses": test.losses,
                       f"{name}_p": test.p_value})
    return Finding(verdict, reason, evidence, counts, failure)


def beats(comparison: Comparison) -> Finding:
    result = duel(comparison)
    if result.alone.won:
        verdict, reason = HOLDS, "It solves more."
    elif result.alone.lost:
        verdict, reason = FAILS, "It solves fewer."
    elif result.times.won:
        verdict, reason = HOLDS, "Solved counts do not decide; it is faster."
    elif result.times.lost:
        verdict, reason = FAILS, "Solved counts do not decide; it is slower."
    elif result.trees.lost:
        verdict, reason = FAILS, "Counts and times do not decide; its trees are larger."
    elif (result.trees.won and result.alone.wins >= result.alone.losses
          and result.times.wins >= result.times.losses):
        verdict, reason = HOLDS, "Only by tree size: counts and times do not decide."
    elif result.informative >= ENOUGH_INSTANCES and 2 * result.times.wins <= result.informative:
        return _with_counts(FAILS, "No clear gain: it is faster on at most half the instances.",
                            result, NO_GAIN)
    else:
        verdict, reason = UNKNOWN, "No test is significant in either direction."
        if result.trees.won:
            reason = "Its trees are smaller, but counts or times lean the other way."
    return _with_counts(verdict, reason, result)


def hardly_helps(comparison: Comparison) -> Finding:
    result = duel(comparison)
    faster = (mean_ratio(result.time_ratios) or 1) >= REAL_SPEED_UP
    smaller = (mean_ratio(result.tree_ratios) or 1) >= REAL_SHRINKAGE and not result.times.lost
    if result.alone.won:
        verdict, reason = FAILS, "It solves more."
    elif faster and result.times.won:
        verdict, reason = FAILS, f"It is at least {REAL_SPEED_UP}× faster."
    elif smaller and result.trees.won:
        verdict, reason = FAILS, f"Its trees are at least {REAL_SHRINKAGE}× smaller."
    elif faster or smaller:
        verdict, reason = UNKNOWN, "The mean gain is large, but not significant."
    elif result.informative < ENOUGH_INSTANCES:
        verdict, reason = UNKNOWN, (f"It takes {ENOUGH_INSTANCES} informative instances, and there "
                                    f"are {result.informative}.")
    else:
        verdict, reason = HOLDS, "No real gain in solved count, time or tree size."
    return _with_counts(verdict, reason, result)


def shrinks_trees(comparison: Comparison) -> Finding:
    ratios = duel(comparison).tree_ratios
    mean = mean_ratio(ratios)
    if mean is None:
        return Finding(UNKNOWN, f"Both solve no instance with a tree of {LEAST_TREE} nodes.")
    tenfold, hundredfold = (sum(ratio >= least for ratio in ratios) for least in (10, 100))
    if len(ratios) < LEAST_INSTANCES:
        verdict, reason = UNKNOWN, f"It takes {LEAST_INSTANCES} instances that both solve."
    elif round(mean, 6) >= ORDERS_OF_MAGNITUDE:
        verdict, reason = HOLDS, f"Trees shrink {ORDERS_OF_MAGNITUDE}× or more on average."
    else:
        verdict, reason = FAILS, f"Trees shrink less than {ORDERS_OF_MAGNITUDE}× on average."
    # A mean can fall short by chance, so it contradicts the claim only with a significant test.
    reached = sign_test(1 if ratio >= ORDERS_OF_MAGNITUDE else -1 for ratio in ratios)
    published = published_shrinkage(*comparison.variants)
    return Finding(
        verdict, reason,
        f"Mean shrinkage {factor(mean)} on {count_of(len(ratios), 'instance')}; at least 10× on "
        f"{tenfold:,}, at most {factor(max(ratios))}; 100× reached : missed {reached}. "
        f"The paper's own Table 1 gives {factor(published)}.",
        {"both_solved": len(ratios), "tree_shrinkage": mean, "tenfold": tenfold,
         "hundredfold": hundredfold, "largest": max(ratios), "published_shrinkage": published,
         "hundredfold_p": reached.p_value},
        CONTRADICTED if reached.lost else UNKNOWN)


def shrinks_trees_elsewhere(comparison: Comparison) -> Finding:
    """The paper claims that only for Table 1, so no other instance can contradict it."""
    finding = shrinks_trees(comparison)
    if finding.failure == CONTRADICTED:
        finding.failure = DOES_NOT_EXTEND
    return finding


def published_shrinkage(solver: str, baseline: str) -> float:
    cells = [(row.trees[solver], row.trees[baseline]) for row in paper.TABLE1.values()]
    return mean_ratio([old / new for new, old in cells if new and old]) or 1


def complementary(comparison: Comparison) -> Finding:
    first, second = (comparison.outcomes[variant] for variant in comparison.variants)
    won: dict[int, list[Instance]] = {1: [], -1: []}
    for instance in comparison.instances:
        a, b = first[instance], second[instance]
        sign = time_sign(a, b)
        if sign and (a.solved != b.solved or tree_sign(a, b) == sign):
            won[sign].append(instance)
    wins = [len(side) for side in won.values()]
    graphs = [len({instance.graph for instance in side}) for side in won.values()]
    if min(graphs) >= LEAST_GRAPHS and min(wins) >= LEAST_SHARE * sum(wins):
        verdict, reason = HOLDS, "Each wins where the other loses."
    elif sum(wins) >= ENOUGH_INSTANCES:
        verdict, reason = FAILS, "One of them hardly ever wins."
    else:
        verdict, reason = UNKNOWN, "Too few instances have a clear winner."
    return Finding(verdict, reason, f"Clear wins {wins[0]:,} : {wins[1]:,}, on {graphs[0]:,} and "
                   f"{graphs[1]:,} graphs.",
                   {"wins_first": wins[0], "wins_second": wins[1],
                    "graphs_first": graphs[0], "graphs_second": graphs[1]})
