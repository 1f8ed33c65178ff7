"""Table 1, its tree sizes beside the paper's, and the scores of all variants."""

from __future__ import annotations

import math
from collections import Counter
from typing import Iterable, Sequence

from . import paper
from .comparison import Comparison, Outcome, compare
from .exhibit import Cell, Exhibit, Table
from .paired import mean_ratio
from .study import Instance, Study
from .text import factor, table_number

DASH = "–"
NOT_RUN = "n/a"
SKIPPED = "skip"
VIRTUAL_BEST = "virtual best"
TREE_UNIT = 1e5
PARTNER = {**dict(paper.MAIN_PAIRS), **{baseline: new for new, baseline in paper.MAIN_PAIRS}}


def _main_variants(study: Study, candidates: Sequence[Instance]) -> Comparison:
    variants = [name for pair in paper.MAIN_PAIRS for name in pair if study.is_papers(name)
                and any(instance in study.index[name] for instance in candidates)]
    return compare(study, variants, candidates, allow_gaps=True)


def _cell_text(outcome: Outcome | None, tree: bool) -> str:
    if outcome is None:
        return NOT_RUN
    if outcome.skipped:
        return SKIPPED
    if not outcome.solved:
        return DASH if outcome.status == "timeout" else outcome.status
    if not tree:
        return table_number(outcome.seconds)
    return NOT_RUN if outcome.tree_size is None else table_number(outcome.tree_size / TREE_UNIT)


def _terms(comparison: Comparison) -> str:
    key = f"A cell marked {SKIPPED} is a timeout by forecast. " if comparison.skipped else ""
    return key + comparison.terms()


def _is_better(own: Outcome | None, other: Outcome | None) -> tuple[bool, bool]:
    """In tree size and in time. Without the other's run there is nothing to be better than."""
    if own is None or other is None:
        return False, False
    other_tree = other.tree_size if other.solved else math.inf
    return (own.tree_size is not None and other_tree is not None and own.tree_size < other_tree,
            own.seconds < other.seconds)


def table1(study: Study) -> Exhibit:
    title = "Table 1"
    comparison = _main_variants(study, list(study.table1_rows()))
    scope = f"The paper's table has {len(paper.TABLE1)} instances."
    if not comparison.instances:
        k = min((instance.k for name in PARTNER if study.is_papers(name)
                 for instance in study.index[name]), default=None)
        comparison = _main_variants(study, [each for each in study.planned if each.k == k])
        scope = "None of the paper's rows was run, so these are all the instances at this k."
    if not comparison.instances:
        return Exhibit("table1", title, "No run of the paper's four solvers or their baselines.")

    table = Table(
        "table1", title,
        f"Tree size in 10⁵ nodes and time in seconds at k = {comparison.instances[0].k}. A dash is "
        "a timeout, n/a was not run, and the better of each pair is in bold. "
        f"{_terms(comparison)} {scope}",
        data=[("instance", "k", "variant", "status", "tree_size", "seconds", "cutoff_seconds",
               "tree_is_better", "time_is_better", "skipped")],
        groups=[Cell(study.label(name), span=2) for name in comparison.variants],
        header=["Instance"] + ["Tree", "Time"] * len(comparison.variants))
    for instance in comparison.instances:
        row = [Cell(instance.graph)]
        for name in comparison.variants:
            own = comparison.outcomes[name].get(instance)
            better = _is_better(own, comparison.outcomes.get(PARTNER[name], {}).get(instance))
            row += [Cell(_cell_text(own, True), better[0]), Cell(_cell_text(own, False), better[1])]
            if own:
                table.data.append((*instance, name, own.status, own.tree_size,
                                   own.seconds if own.solved else None, comparison.cutoff, *better,
                                   own.skipped))
        table.rows.append(row)
    return table


def table1_beside_paper(study: Study) -> Exhibit:
    name, title = "table1-vs-paper", "Tree sizes beside the paper's"
    published = study.table1_rows()
    comparison = _main_variants(study, list(published))
    if not comparison.instances:
        return Exhibit(name, title, "No cell of the paper's Table 1 was run.")

    table = Table(
        name, title,
        f"Tree size in 10⁵ nodes at k = {paper.TABLE1_K}, here and in the paper's Table 1. A dash "
        f"is a timeout, in the paper at {paper.CUTOFF_SECONDS} s. The last rows give the geometric "
        f"mean of ours over the paper's, and the cells that it covers. {_terms(comparison)}",
        data=[("instance", "variant", "status", "tree_size", "paper_tree_size", "ratio",
               "skipped")],
        groups=[Cell(study.label(variant), span=2) for variant in comparison.variants],
        header=["Instance"] + ["Ours", "Paper"] * len(comparison.variants))
    ratios: dict[str, list[float]] = {variant: [] for variant in comparison.variants}
    for instance in comparison.instances:
        row = [Cell(instance.graph)]
        for variant in comparison.variants:
            own = comparison.outcomes[variant].get(instance)
            theirs = published[instance].trees[variant]
            row += [Cell(_cell_text(own, True)),
                    Cell(table_number(theirs / TREE_UNIT) if theirs else DASH)]
            if own:
                ratio = None
                if own.tree_size is not None and theirs:
                    ratio = max(own.tree_size, 1) / theirs
                    ratios[variant].append(ratio)
                table.data.append((instance.graph, variant, own.status, own.tree_size, theirs,
                                   ratio, own.skipped))
        table.rows.append(row)
    means = [mean_ratio(column) for column in ratios.values()]
    table.footer = [
        [Cell("Ours / paper")] + [Cell(factor(each) if each else NOT_RUN, span=2)
                                  for each in means],
        [Cell("Cells")] + [Cell(str(len(column)), span=2) for column in ratios.values()]]
    return table


def par2(outcomes: Iterable[Outcome], cutoff: float) -> float:
    """Mean seconds, with a penalty of twice the cutoff for each unsolved instance."""
    scores = [outcome.seconds if outcome.solved else 2 * cutoff for outcome in outcomes]
    return math.fsum(scores) / len(scores)


def ranking(comparison: Comparison) -> list[str]:
    return sorted(comparison.variants,
                  key=lambda name: par2(comparison.outcomes[name].values(), comparison.cutoff))


def left_out(study: Study, wanted: Iterable[str], comparison: Comparison) -> str:
    """A caption's last sentence, when an exhibit lacks variants that belong in it."""
    absent = [paper.BY_NAME[name].label if name not in study.definitions else study.label(name)
              for name in dict.fromkeys(wanted) if name not in comparison.variants]
    return f" Not shown, for want of common runs: {', '.join(absent)}." if absent else ""


def scores(study: Study, comparison: Comparison) -> Exhibit:
    if not comparison.instances:
        return Exhibit("scores", "Scores", "No run has finished.")
    best = comparison.virtual_best()
    solvers = Counter(instance for outcomes in comparison.outcomes.values()
                      for instance, outcome in outcomes.items() if outcome.solved)
    ks = sorted({instance.k for instance in comparison.instances})
    table = Table(
        "scores", "Scores",
        "Instances solved, in all and for each k. PAR-2 is the mean time in seconds, with twice "
        "the cutoff charged for an unsolved instance. Failed counts memout, crash, wrong and "
        "error. Fastest counts the instances on which no variant is faster, and Alone those that "
        "no other solves. The virtual best solver takes the fastest variant on each instance. "
        + comparison.terms() + left_out(study, study.variants, comparison),
        data=[("variant", "instances", "cutoff_seconds", "solved", "timeouts", "failed", "par2",
               "fastest", "alone", *(f"solved_k{k}" for k in ks), "skipped")],
        header=["Variant", "Solved", "Timeouts", "Failed", "PAR-2", "Fastest", "Alone",
                *(f"k = {k}" for k in ks),
                *(["Timeouts by forecast"] if comparison.skipped else [])])

    def add(name: str | None, outcomes: dict[Instance, Outcome]) -> list[Cell]:
        solved = [instance for instance, outcome in outcomes.items() if outcome.solved]
        unsolved = len(outcomes) - len(solved)
        timeouts = sum(outcome.status == "timeout" for outcome in outcomes.values())
        values = [
            len(solved), timeouts if name else unsolved, unsolved - timeouts if name else None,
            par2(outcomes.values(), comparison.cutoff),
            sum(outcomes[each].seconds == best[each].seconds for each in solved) if name else None,
            sum(solvers[each] == 1 for each in solved) if name else None,
            *(sum(instance.k == k for instance in solved) for k in ks),
            sum(outcome.skipped for outcome in outcomes.values()) if name else None]
        table.data.append((name or VIRTUAL_BEST, len(outcomes), comparison.cutoff, *values))
        return [Cell(study.label(name) if name else VIRTUAL_BEST)] + [
            Cell("" if value is None else table_number(value) if isinstance(value, float)
                 else str(value)) for value in values[:len(table.header) - 1]]

    table.rows = [add(name, comparison.outcomes[name]) for name in ranking(comparison)]
    table.footer = [add(None, best)]
    return table
