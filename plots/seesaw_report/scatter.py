"""Pairwise scatter plots of time and of tree size."""

from __future__ import annotations

import math
from itertools import combinations
from typing import Any, Sequence

from . import InputError, canvas, paper
from .comparison import Comparison, compare_groups
from .exhibit import Exhibit, Plot
from .figures import time_axis_start
from .study import Study
from .style import Style
from .tables import left_out, ranking
from .text import count_of, duration

SIDE_INCHES = 1.9
MOST_PAIRS = 12

Points = list[tuple[float, float]]


def choose_pairs(study: Study, overall: Comparison,
                 asked: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    if asked:
        known = {name.lower(): name for name in study.variants}
        for first, second in asked:
            for name in (first, second):
                if name.lower() not in known:
                    raise InputError(f"--compare: the database has no run of '{name}'; it has "
                                     + (", ".join(study.variants) or "no runs"))
            if first.lower() == second.lower():
                raise InputError(f"--compare: name two variants, not '{first}' twice")
        return [[known[name.lower()] for name in pair] for pair in asked]
    if len(overall.variants) <= 4:
        return list(combinations(overall.variants, 2))
    ranked = ranking(overall)
    papers = [name for name in ranked if study.is_papers(name)]
    rival = (papers or ranked)[0]
    pairs: list[Sequence[str]] = [pair for pair in paper.MAIN_PAIRS if set(pair) <= set(papers)]
    others = [name for name in ranked if name != rival and not (pairs and name in papers)]
    return (pairs + [(name, rival) for name in others])[:MOST_PAIRS]


def _draw(study: Study, styles: dict[str, Style], pairs: list[Sequence[str]], points: list[Points],
          span: tuple[float, float], unit: str, cutoff: float, unsolved_band: bool) -> Any:
    """The first of a pair is on the y axis, so it is the better one below the diagonal."""
    labels = [[canvas.plain_label(study.label(name), SIDE_INCHES) for name in pair]
              for pair in pairs]
    extra = canvas.LINE_INCHES * max(label.count("\n") for pair in labels for label in pair)
    figure, panels = canvas.panels(len(pairs), 2 if len(pairs) == 4 else 3,
                                   (SIDE_INCHES, SIDE_INCHES), left=0.7 + extra,
                                   bottom=0.52 + extra, top=0.42)
    low, high = span
    step = (high / low) ** 0.06
    band = high * step ** 2
    ticks, names = canvas.log_ticks(low, high, 4)
    if unsolved_band:
        ticks, names = [*ticks, band], [*names, "∞"]
    for axes, pair, (y_label, x_label), shown in zip(panels, pairs, labels, points):
        sides = ([(x, y) for y, x in shown if y < x], [(x, y) for y, x in shown if y > x],
                 [(x, y) for y, x in shown if y == x])
        for side, look in zip(sides, (styles[pair[0]], styles[pair[1]], Style("#777777"))):
            xs, ys = ([min(max(point[axis], low), band) for point in side] for axis in (0, 1))
            axes.plot(xs, ys, linestyle="", marker="o", markersize=3, markeredgewidth=0,
                      alpha=0.8, color=look.colour)
        axes.plot(span, span, color="#555555", linewidth=0.6)
        if unsolved_band:
            axes.plot((low / step, high, high), (high, high, low / step), color="#555555",
                      linewidth=0.6, linestyle="--")
        limits = (low / step, (band if unsolved_band else high) * step)
        axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits, xlabel=x_label,
                 ylabel=y_label)
        axes.set_title(f"{unit}, cutoff {duration(cutoff)}\n{count_of(len(shown), 'instance')}")
        axes.tick_params(labelsize=7)
        for axis in (axes.xaxis, axes.yaxis):
            canvas.set_ticks(axis, ticks, names)
        axes.grid()
    return figure


def scatter_plots(study: Study, styles: dict[str, Style],
                  wanted: list[Sequence[str]]) -> list[Exhibit]:
    pairs, comparison = compare_groups(study, wanted, study.planned)
    terms = comparison.terms() + left_out(study, (name for pair in wanted for name in pair),
                                          comparison)
    rows = [[(instance, comparison.outcomes[y][instance], comparison.outcomes[x][instance])
             for instance in comparison.instances] for y, x in pairs]
    header = ("y_variant", "x_variant", "instance", "k")

    time = Exhibit("scatter-time", "Time, pair by pair", "No instance was run by two variants.")
    if pairs:
        start = time_axis_start(comparison)
        time = Plot(
            time.name, time.title,
            "Seconds on each instance that at least one of the pair solves, in the colour of the "
            "faster. The dashed line is the cutoff, and unsolved runs stand beyond it at ∞. Times "
            f"below {duration(start)} are drawn at that value. {terms}",
            [(*header, "y_status", "x_status", "y_seconds", "x_seconds"),
             *((*pair, *instance, y.status, x.status, y.seconds if y.solved else None,
                x.seconds if x.solved else None)
               for pair, row in zip(pairs, rows) for instance, y, x in row)],
            _draw(study, styles, pairs,
                  [[(y.seconds, x.seconds) for _, y, x in row if y.solved or x.solved]
                   for row in rows], (start, comparison.cutoff), "Seconds", comparison.cutoff,
                  unsolved_band=True))

    tree = Exhibit("scatter-tree", "Tree size, pair by pair",
                   "No instance was solved by two variants that report tree sizes.")
    sized = [(pair, [(instance, y.tree_size, x.tree_size) for instance, y, x in row
                     if y.tree_size is not None and x.tree_size is not None])
             for pair, row in zip(pairs, rows)]
    sized = [(pair, row) for pair, row in sized if row]
    if sized:
        largest = max(max(y, x, 10) for _, row in sized for _, y, x in row)
        tree = Plot(
            tree.name, tree.title,
            "Tree size on each instance that both solve, in the colour of the smaller; an empty "
            "tree is drawn at 1. Different hosts count nodes differently, and pairs without tree "
            f"sizes have no panel. {terms}",
            [(*header, "y_tree_size", "x_tree_size"),
             *((*pair, *instance, y, x) for pair, row in sized for instance, y, x in row)],
            _draw(study, styles, [pair for pair, _ in sized],
                  [[(y, x) for _, y, x in row] for _, row in sized],
                  (1, 10.0 ** math.ceil(math.log10(largest))), "Nodes", comparison.cutoff,
                  unsolved_band=False))
    return [time, tree]
