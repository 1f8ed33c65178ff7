"""The paper's Figures 2 to 4, and the cactus plot."""

from __future__ import annotations

import hashlib
import math
import re
from bisect import bisect_right
from collections import Counter
from typing import Any

from . import canvas, paper, style
from .catalogue import not_the_papers
from .comparison import Comparison, compare_groups
from .exhibit import Exhibit, Plot
from .study import Study
from .style import Style
from .tables import VIRTUAL_BEST, left_out, ranking
from .text import count_of, duration

MARKERS_ON_A_CURVE = 5


def papers_figure(study: Study, styles: dict[str, Style], number: int, suite: str) -> Exhibit:
    label, published = paper.SUITES[suite]
    return _solved_by_k(
        study, styles, suite, label, f"figure{number}", f"Figure {number}",
        f"The paper's figure covers {published} instances at {paper.CUTOFF_SECONDS} s.")


def other_suites(study: Study, styles: dict[str, Style]) -> list[Exhibit]:
    """Figure 3's plot for each suite that the paper lacks, if it has the runs."""
    exhibits = []
    for suite in study.other_suites:
        is_plain = re.fullmatch(r"[a-z0-9_-]{1,40}", suite)
        name = suite if is_plain else hashlib.sha256(suite.encode()).hexdigest()[:12]
        exhibits.append(_solved_by_k(
            study, styles, suite, f"“{suite}”", f"figure3-{name}", "Figure 3's plot, another suite",
            not_the_papers(study.in_suite(suite))))
    return [exhibit for exhibit in exhibits if exhibit.data]


def _solved_by_k(study: Study, styles: dict[str, Style], suite: str, label: str, name: str,
                 title: str, remark: str) -> Exhibit:
    pairs, comparison = compare_groups(
        study, [pair for pair in paper.MAIN_PAIRS if all(map(study.is_papers, pair))],
        study.in_suite(suite))
    if not pairs:
        return Exhibit(name, title, f"No {label} instance was run by both a solver of the paper "
                       "and its baseline.")

    totals = Counter(instance.k for instance in comparison.instances)
    ks = sorted(totals)
    solved = {variant: Counter(instance.k for instance, outcome in outcomes.items()
                               if outcome.solved)
              for variant, outcomes in comparison.outcomes.items()}
    highest = max(counts[k] for counts in solved.values() for k in ks)
    group_inches = 0.16 + 0.13 * len(str(highest))
    figure, panels = canvas.panels(len(pairs), 2, (max(3.0, group_inches * len(ks)), 1.7), top=0.4)
    for axes, pair in zip(panels, pairs):
        bars = []
        for offset, variant in zip((-0.22, 0.22), pair):
            tops = [(place + offset, solved[variant][k]) for place, k in enumerate(ks)]
            bars.append(axes.bar(*zip(*tops), width=0.42, color=styles[variant].colour))
            for top in tops:
                axes.annotate(top[1], top, (0, 1.5), textcoords="offset points", fontsize=6.5,
                              ha="center", va="bottom")
        canvas.legend(axes, bars, [study.label(variant) for variant in pair], ncol=2,
                      loc="lower center", bbox_to_anchor=(0.5, 1.02))
        canvas.set_ticks(axes.xaxis, range(len(ks)), [str(k) for k in ks])
        canvas.count_axis(axes, highest, 1.12)
        spare = max(0, 3 - len(ks)) / 2
        axes.set_xlim(-0.55 - spare, len(ks) - 0.45 + spare)
        noun = f"{canvas.plain_label(label)} instance"
        axes.set_xlabel(f"k ({count_of(len(comparison.instances), noun)} in all)")
        axes.set_ylabel(f"Solved within {duration(comparison.cutoff)}")
    return Plot(
        name, title,
        f"Instances solved for each k on {label} graphs, each of the paper's solvers beside its "
        f"baseline. {comparison.terms()} {remark}"
        + left_out(study, sum(paper.MAIN_PAIRS, ()), comparison),
        [("variant", "k", "solved", "instances", "cutoff_seconds"),
         *((variant, k, solved[variant][k], totals[k], comparison.cutoff)
           for variant in comparison.variants for k in ks)], figure)


def _draw_curves(axes: Any, curves: list[tuple[list[float], Style]], start: float,
                 cutoff: float) -> list[Any]:
    """Draws how many of each sorted list of times are at most t, and returns the lines."""
    lines = []
    for place, (times, look) in enumerate(curves):
        # Markers are staggered, so that curves which coincide stay visible.
        marks = [start * (cutoff / start) ** ((mark + (place + 0.5) / len(curves))
                                              / MARKERS_ON_A_CURVE)
                 for mark in range(MARKERS_ON_A_CURVE)]
        xs = sorted({start, cutoff, *marks, *(time for time in times if time > start)})
        lines += axes.plot(
            xs, [bisect_right(times, x) for x in xs], drawstyle="steps-post", color=look.colour,
            linewidth=1.2, linestyle=(0, look.dashes) if look.dashes else "-", marker=look.marker,
            markersize=6 if look.marker == "*" else 3.5, clip_on=False,
            markevery=[xs.index(mark) for mark in marks],
            zorder=4 - place / len(curves) if look.marker else 2)
    axes.set_xscale("log")
    axes.set_xlim(start, cutoff)
    canvas.set_ticks(axes.xaxis, *canvas.log_ticks(start, cutoff, 7))
    canvas.count_axis(axes, max(len(times) for times, _ in curves), 1.05)
    axes.set_xlabel(f"Seconds (cutoff {duration(cutoff)})")
    axes.set_ylabel("Instances solved")
    axes.grid()
    return lines


def _steps(times: list[float], start: float, cutoff: float) -> list[tuple[float, int]]:
    return [(x, bisect_right(times, x))
            for x in sorted({start, cutoff, *(time for time in times if time > start)})]


def ablation(study: Study, styles: dict[str, Style]) -> Exhibit:
    ran = [name for name in study.variants if study.is_papers(name)]
    hosts = [[name for name in ran if paper.BY_NAME[name].host == host] for host in paper.HOSTS]
    groups, comparison = compare_groups(study, [group for group in hosts if len(group) > 1],
                                        study.planned)
    if not groups:
        return Exhibit("figure4", "Figure 4",
                       "No instance was run by two of the paper's variants of one host.")

    threshold = comparison.cutoff * paper.EASY_SECONDS / paper.CUTOFF_SECONDS
    figure, panels = canvas.panels(len(groups), 2, (3.1, 2.0), bottom=1.1, top=0.3)
    plot = Plot(
        "figure4", "Figure 4",
        "Ablations: instances solved against time, one panel for each host. A panel leaves out "
        f"the easy instances, which all of its variants solve within {threshold:.3g} s; that is "
        f"the paper's {paper.EASY_SECONDS} s of {paper.CUTOFF_SECONDS} s, scaled with the cutoff. "
        f"{comparison.terms()} The paper's figure covers "
        f"{sum(suite.instances for suite in paper.SUITES.values()):,} instances."
        + left_out(study, paper.BY_NAME, comparison),
        [("host", "variant", "seconds", "solved", "easy_left_out", "instances", "cutoff_seconds")],
        figure)
    for axes, group in zip(panels, groups):
        columns = [comparison.outcomes[variant] for variant in group]
        hard = [instance for instance in comparison.instances
                if any(column[instance].seconds > threshold for column in columns)]
        easy = len(comparison.instances) - len(hard)
        times = [sorted(column[instance].seconds for instance in hard if column[instance].solved)
                 for column in columns]
        lines = _draw_curves(axes, [(each, styles[name]) for each, name in zip(times, group)],
                             threshold, comparison.cutoff)
        canvas.legend(axes, lines,
                      [f"{study.label(name)} ({len(each)})" for each, name in zip(times, group)],
                      ncol=2, loc="upper center", bbox_to_anchor=(0.46, -0.23), handlelength=3,
                      columnspacing=1)
        axes.set_title(f"{count_of(len(hard), 'instance')}; {easy:,} easy left out")
        plot.data += [(paper.BY_NAME[name].host, name, *step, easy, len(comparison.instances),
                       comparison.cutoff) for each, name in zip(times, group)
                      for step in _steps(each, threshold, comparison.cutoff)]
    return plot


def time_axis_start(comparison: Comparison) -> float:
    """A power of ten below the fastest run or at 0.1 ms, two decades or more below the cutoff."""
    fastest = min(outcome.seconds for outcome in comparison.virtual_best().values())
    start = min(max(fastest, 1e-4), comparison.cutoff / 100)
    return 10.0 ** math.floor(math.log10(start))


def cactus(study: Study, styles: dict[str, Style], comparison: Comparison) -> Exhibit:
    if not comparison.instances:
        return Exhibit("cactus", "Cactus plot", "No run has finished.")
    best = sorted(each.seconds for each in comparison.virtual_best().values() if each.solved)
    curves = [(name, comparison.solve_times(name), styles[name]) for name in ranking(comparison)]
    if len(curves) > 1:
        curves.insert(0, (VIRTUAL_BEST, best, style.VIRTUAL_BEST))
    labels = [f"{canvas.plain_label(study.label(name))} ({len(times)})"
              for name, times, _ in curves]
    lines = [line for label in labels for line in label.split("\n")]
    height = max(3.4, canvas.LINE_INCHES * len(lines) + 0.04 * len(labels))
    figure, (axes,) = canvas.panels(1, 1, (4.8, height),
                                    right=0.7 + 0.1 * max(map(len, lines)))
    start = time_axis_start(comparison)
    handles = _draw_curves(axes, [curve[1:] for curve in curves], start, comparison.cutoff)
    canvas.legend(axes, handles, labels, loc="upper left", bbox_to_anchor=(1.03, 1), handlelength=3)
    axes.set_title(count_of(len(comparison.instances), "instance"))
    return Plot(
        "cactus", "Cactus plot",
        "Instances that each variant solves within a given time; higher is better. The legend is "
        f"in the order of PAR-2 and gives the final counts. {comparison.terms()}"
        + left_out(study, study.variants, comparison),
        [("variant", "seconds", "solved"),
         *((name, time, count) for name, times, _ in curves
           for count, time in enumerate(times, 1))], figure)
