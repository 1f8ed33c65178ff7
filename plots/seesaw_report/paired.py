"""Paired statistics for two variants on the same instances."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Iterable, NamedTuple

from .comparison import Comparison, Outcome

SIGNIFICANCE = 0.05
MARGIN = 1.1  # A smaller ratio is a tie.
LEAST_SECONDS = 0.01  # Two times below this tie: they are mostly noise.
LEAST_TREE = 100


class SignTest(NamedTuple):
    """The exact two-sided sign test. It needs only the winner, so a timeout needs no value."""

    wins: int
    losses: int

    @property
    def p_value(self) -> float:
        trials = self.wins + self.losses
        tail, ways = 0, 1
        for successes in range(min(self)):
            tail += ways
            ways = ways * (trials - successes) // (successes + 1)
        return min(1.0, 2 * (tail + ways) / (1 << trials))

    @property
    def won(self) -> bool:
        return self.wins > self.losses and self.p_value < SIGNIFICANCE

    @property
    def lost(self) -> bool:
        return self.wins < self.losses and self.p_value < SIGNIFICANCE

    def __str__(self) -> str:
        p_value = "p < 0.001" if self.p_value < 0.001 else f"p = {self.p_value:.3f}"
        return f"{self.wins:,} : {self.losses:,} ({p_value})"


def sign_test(signs: Iterable[int]) -> SignTest:
    listed = list(signs)
    return SignTest(listed.count(1), listed.count(-1))


def _sign(first: float, second: float, least: float) -> int:
    if max(first, second) < least:
        return 0
    return (second > MARGIN * first) - (first > MARGIN * second)


def time_sign(first: Outcome, second: Outcome) -> int:
    """1 if the first is faster or alone in solving, -1 for the second, 0 for a tie."""
    return _sign(first.seconds, second.seconds, LEAST_SECONDS)


def tree_sign(first: Outcome, second: Outcome) -> int:
    if first.tree_size is None or second.tree_size is None:
        return 0
    return _sign(first.tree_size, second.tree_size, LEAST_TREE)


def mean_ratio(ratios: list[float]) -> float | None:
    return geometric_mean(ratios) if ratios else None


@dataclass
class Duel:
    solved: tuple[int, int]
    alone: SignTest
    times: SignTest
    trees: SignTest
    informative: int  # Instances that one of the two solved, and not both in no time.
    time_ratios: list[float]  # Second over first, where both solved.
    tree_ratios: list[float]


def duel(comparison: Comparison) -> Duel:
    first, second = (comparison.outcomes[variant] for variant in comparison.variants)
    pairs = [(first[instance], second[instance]) for instance in comparison.instances]
    timed = [(a, b) for a, b in pairs
             if (a.solved or b.solved) and max(a.seconds, b.seconds) >= LEAST_SECONDS]
    return Duel(
        solved=(sum(a.solved for a, _ in pairs), sum(b.solved for _, b in pairs)),
        alone=sign_test(a.solved - b.solved for a, b in pairs),
        times=sign_test(time_sign(a, b) for a, b in pairs),
        trees=sign_test(tree_sign(a, b) for a, b in pairs),
        informative=len(timed),
        time_ratios=[max(b.seconds, 1e-6) / max(a.seconds, 1e-6) for a, b in timed
                     if math.isfinite(a.seconds + b.seconds)],
        tree_ratios=[max(b.tree_size, 1) / max(a.tree_size, 1) for a, b in pairs
                     if a.tree_size is not None and b.tree_size is not None
                     and max(a.tree_size, b.tree_size) >= LEAST_TREE])
