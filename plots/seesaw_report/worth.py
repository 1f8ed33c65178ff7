"""What a second here is worth in the paper's seconds, by the cells of Table 1 that both solved."""

from __future__ import annotations

import math
from statistics import median

from . import paper, skipping
from .comparison import compare
from .exhibit import Cell, Exhibit, Table
from .study import Study
from .text import duration, factor, rough

NAME = "cutoff-vs-paper"
LEAST_CELLS = 3


def time_ratios(study: Study, variant: str) -> list[float]:
    """The paper's seconds over ours, on the longer cells: short ones time little but set-up."""
    if not study.is_papers(variant):
        return []
    published = study.table1_rows()
    outcomes = compare(study, [variant], list(published), cutoff=math.inf).outcomes[variant]
    cells = sorted(((theirs, own.seconds) for instance, own in outcomes.items()
                    if own.solved and (theirs := published[instance].seconds.get(variant))),
                   reverse=True)
    long = sum(theirs >= paper.EASY_SECONDS for theirs, _ in cells)
    return [theirs / max(own, 1e-6) for theirs, own in cells[:max(long, LEAST_CELLS)]]


def paper_seconds(study: Study, variant: str, cutoff: float) -> float | None:
    ratios = time_ratios(study, variant)
    return cutoff * median(ratios) if ratios else None


def summary(study: Study, cutoff: float) -> str:
    """One sentence on all the variants, or nothing if none has a cell."""
    worth = sorted(seconds for variant in study.variants
                   if (seconds := paper_seconds(study, variant, cutoff)))
    if not worth:
        return ""
    span = " to ".join(dict.fromkeys(map(rough, (worth[0], worth[-1]))))
    return f" By the times in Table 1, {duration(cutoff)} here is worth about {span} s there."


def cutoff_beside_paper(study: Study) -> Exhibit:
    title = "Our cutoff in the paper's seconds"
    measured = {name: ratios for name in study.variants if (ratios := time_ratios(study, name))}
    if not measured:
        return Exhibit(NAME, title, "No cell of Table 1 was solved both here and in the paper.")

    cutoffs = sorted({run.cutoff for run in study.runs if run.variant in measured})
    used = compare(study, list(measured), list(study.table1_rows()), allow_gaps=True)
    table = Table(
        NAME, title,
        "How long the paper's code and machine take for an instance that takes the whole cutoff "
        f"here. The paper's cutoff is {paper.CUTOFF_SECONDS} s. Paper / ours is the median ratio "
        "of the times on the cells of Table 1 that both solved and that took the paper "
        f"{paper.EASY_SECONDS} s or more, or on its {LEAST_CELLS} longest if these are fewer. "
        "Least and Greatest show how rough that is. A variant without such a cell has no row, and "
        "Table 1 has none for the ablations. " + skipping.statement(used.skipped, used.audit),
        data=[("variant", "cutoff_seconds", "paper_seconds", "ratio", "least_ratio",
               "greatest_ratio", "cells")],
        header=["Variant", *(f"{duration(cutoff)} is worth" for cutoff in cutoffs), "Paper / ours",
                "Least", "Greatest", "Cells"])
    for name, ratios in measured.items():
        spread = median(ratios), min(ratios), max(ratios)
        table.data += [(name, cutoff, cutoff * spread[0], *spread, len(ratios))
                       for cutoff in cutoffs]
        table.rows.append([Cell(text) for text in (
            study.label(name), *(f"{rough(cutoff * spread[0])} s" for cutoff in cutoffs),
            *map(factor, spread), str(len(ratios)))])
    return table
