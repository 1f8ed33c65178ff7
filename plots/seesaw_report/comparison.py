"""Puts variants on equal terms: the same instances, the same shuffles and one cutoff."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import median
from typing import Iterable, NamedTuple, Sequence

from . import skipping
from .study import Instance, Run, Study
from .text import count_of, duration


class Outcome(NamedTuple):
    """What one variant made of one instance. Only a solved one has a time or a tree."""

    status: str
    seconds: float = math.inf
    tree_size: float | None = None
    skipped: bool = False  # A timeout that rests on a forecast.

    @property
    def solved(self) -> bool:
        return self.status == "optimal"


def _outcome(run: Run, cutoff: float) -> Outcome:
    if run.status != "optimal":
        return Outcome(run.status, skipped=run.skipped)
    if run.seconds > cutoff:
        return Outcome("timeout")
    return Outcome("optimal", run.seconds, run.tree_size)


def _median(outcomes: list[Outcome]) -> Outcome:
    """Unsolved runs rank last, so the median is solved when more than half of the runs are."""
    if len(outcomes) == 1:
        return outcomes[0]
    unsolved = sorted(outcome.status for outcome in outcomes if not outcome.solved)
    if "wrong" in unsolved:
        return Outcome("wrong")
    if 2 * len(unsolved) >= len(outcomes):
        status = max(unsolved, key=unsolved.count)
        return Outcome(status, skipped=status == "timeout" and any(
            outcome.skipped for outcome in outcomes))
    tree = median(math.inf if each.tree_size is None else each.tree_size for each in outcomes)
    return Outcome("optimal", median(outcome.seconds for outcome in outcomes),
                   tree if math.isfinite(tree) else None)


def common_cutoff(runs: Sequence[Run]) -> float:
    """The longest time for which every run's result is known.

    A finished run would have ended the same under any longer cutoff, and sweeps do not repeat it,
    so only timeouts limit the comparison.
    """
    return min((run.cutoff for run in runs if run.status == "timeout"),
               default=max((run.cutoff for run in runs), default=0.0))


@dataclass
class Comparison:
    variants: list[str]
    instances: list[Instance]
    cutoff: float
    outcomes: dict[str, dict[Instance, Outcome]]
    candidates: int  # How many instances the exhibit could have covered.
    disputed: int
    solved_later: int
    has_medians: bool
    skipped: int
    disturbed: int
    audit: skipping.AuditResult

    def solve_times(self, variant: str) -> list[float]:
        return sorted(each.seconds for each in self.outcomes[variant].values() if each.solved)

    def virtual_best(self) -> dict[Instance, Outcome]:
        """The fastest variant's outcome on each instance."""
        return {instance: min((self.outcomes[variant][instance] for variant in self.variants),
                              key=lambda outcome: outcome.seconds) for instance in self.instances}

    def terms(self) -> str:
        """The sentences that end every caption."""
        text = (f"Cutoff {duration(self.cutoff)}; covers {len(self.instances):,} of "
                f"{count_of(self.candidates, 'planned instance')}.")
        if self.disputed:
            text += f" Left out because the variants disagree: {self.disputed:,}."
        if self.solved_later:
            text += (" Counted as timeouts because they finished only after this cutoff: "
                     f"{count_of(self.solved_later, 'run')}.")
        if self.disturbed:
            text += f" Timeouts that were suspended or starved of CPU: {self.disturbed:,}."
        if self.has_medians:
            text += " Repeats and shuffles are reduced to their median."
        return f"{text} {skipping.statement(self.skipped, self.audit)}"


def compare(study: Study, variants: Sequence[str], candidates: Sequence[Instance],
            allow_gaps: bool = False, cutoff: float | None = None) -> Comparison:
    """Compares on the candidates that all the variants ran, or with gaps that any of them ran."""
    disputes = {each.instance for each in study.disagreements
                if not each.verified and each.variant in variants and each.witness in variants}
    cells: dict[Instance, dict[str, list[list[Run]]]] = {}
    disputed = 0
    for instance in candidates:
        ran = {variant: study.index[variant][instance] for variant in variants
               if instance in study.index.get(variant, ())}
        if not ran or (len(ran) < len(variants) and not allow_gaps):
            continue
        shuffles = sorted(set.intersection(*(set(runs) for runs in ran.values())))
        if instance in disputes:
            disputed += 1
        elif shuffles:
            cells[instance] = {variant: [runs[shuffle] for shuffle in shuffles]
                               for variant, runs in ran.items()}

    used = [run for row in cells.values() for cell in row.values()
            for repeats in cell for run in repeats]
    if cutoff is None:
        cutoff = common_cutoff(used)
    outcomes = {
        variant: {instance: _median([_median([_outcome(run, cutoff) for run in repeats])
                                     for repeats in row[variant]])
                  for instance, row in cells.items() if variant in row}
        for variant in variants}
    return Comparison(
        list(variants), list(cells), cutoff, outcomes, len(candidates), disputed,
        solved_later=sum(run.status == "optimal" and run.seconds > cutoff for run in used),
        has_medians=len(used) > sum(map(len, cells.values())),
        skipped=sum(run.skipped for run in used), disturbed=sum(run.disturbed for run in used),
        audit=skipping.audit_result(study))


def compare_groups(study: Study, groups: Iterable[Sequence[str]], candidates: Sequence[Instance]
                   ) -> tuple[list[Sequence[str]], Comparison]:
    """One comparison for a figure's panels, and the panels that it keeps.

    While they have no instance in common, the group that ran the fewest is dropped.
    """
    def coverage(group: Sequence[str]) -> int:
        return sum(all(instance in study.index.get(variant, ()) for variant in group)
                   for instance in candidates)

    kept = [group for group in groups if coverage(group)]
    while True:
        variants = list(dict.fromkeys(variant for group in kept for variant in group))
        comparison = compare(study, variants, candidates)
        if comparison.instances or not kept:
            return kept, comparison
        kept.remove(min(reversed(kept), key=coverage))
