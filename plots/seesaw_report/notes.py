"""What a reader must know about the database before trusting its figures."""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from . import paper, skipping, worth
from .study import Audit, Run, Study
from .text import count_of, duration, without_folders

MOST_DETAILS = 100


class Note(NamedTuple):
    text: str
    details: tuple[str, ...] = ()


def _note(text: str, details: list[str]) -> Note:
    more = [f"and {len(details) - MOST_DETAILS:,} more"] if len(details) > MOST_DETAILS else []
    return Note(text, (*details[:MOST_DETAILS], *more))


def _place(run: Run) -> str:
    return f"{run.graph}, k = {run.k}, {run.variant}"


def _finishes(audits: list[Audit]) -> list[str]:
    return [f"{each.instance.graph}, k = {each.instance.k}, {each.variant}: finished in "
            f"{each.seconds:.3g} s of {duration(each.cutoff)}" for each in audits]


def problems(study: Study) -> list[Note]:
    """Signs that a solver or the set-up is broken."""
    found = []
    audit = skipping.audit_result(study)
    if audit.finished:
        skipped = sum(run.skipped for run in study.runs)
        found.append(_note(
            f"{audit} Solved counts may be too low, by up to the {count_of(skipped, 'run')} still "
            "skipped. To run those, repeat the sweep with --no-skip-hopeless." if skipped
            else f"{audit} No run is still skipped, so the counts are all measured.",
            _finishes(audit.finished)))
    if study.disagreements:
        instances = {disagreement.instance for disagreement in study.disagreements}
        found.append(_note(
            f"Variants disagree on {count_of(len(instances), 'instance')}. A run that a verified "
            "solution refutes counts as wrong. Where the larger solution came without vertices, "
            "comparisons that include both sides leave the instance out.",
            [f"{each.instance.graph}, k = {each.instance.k}: {each.variant} proved at most "
             f"{each.upper_bound}, but {each.witness} found {each.size} "
             f"({'verified' if each.verified else 'not verified'})"
             for each in study.disagreements]))
    contradictions = [each.text for each in study.size_findings if not each.is_news]
    if contradictions:
        found.append(_note(f"A known size contradicts {count_of(len(contradictions), 'answer')}. "
                           "Such a run counts as wrong.", contradictions))
    failed = [run for run in study.runs if run.status in ("wrong", "crash", "error")]
    if failed:
        tally = sorted(Counter(run.status for run in failed).items())
        found.append(_note(
            f"{count_of(len(failed), 'run')} failed and counted as unsolved: "
            + ", ".join(f"{count:,} {status}" for status, count in tally) + ".",
            [f"{_place(run)}: {run.status}. "
             + without_folders(run.message.partition("\n")[0]) for run in failed]))
    disturbed = [run for run in study.runs if run.disturbed]
    if disturbed:
        found.append(_note(
            f"Timeouts that were suspended or starved of CPU: {len(disturbed):,}. They count as "
            "timeouts, but might have finished. Repeat the sweep to run them again.",
            list(map(_place, disturbed))))
    warned = {name: graph.warnings for name, graph in study.graphs.items() if graph.warnings}
    if warned:
        found.append(_note(
            f"The reader warned of {count_of(len(warned), 'graph')}. Results are for a graph as it "
            "was read; 'seesaw info' shows how that was.",
            [f"{name}: {without_folders(warning)}"
             for name in sorted(warned) for warning in warned[name]]))
    return found


def news(study: Study) -> list[Note]:
    """The largest verified k-plex of each instance, where it is above the known size."""
    largest = {each.instance: each.text for each in sorted(study.size_findings) if each.is_news}
    return [_note(f"News: on {count_of(len(largest), 'instance')}, a verified k-plex is larger "
                  "than the known size.", list(largest.values()))] if largest else []


def _on_skipping(study: Study) -> list[Note]:
    found = []
    skipped, audit = sum(run.skipped for run in study.runs), skipping.audit_result(study)
    if (skipped or audit.runs) and not audit.finished:  # A failed audit is a problem.
        found.append(Note(skipping.statement(skipped, audit)))
    earlier = [each for each in study.audits if each.outdated and each.status == "optimal"]
    if earlier:
        found.append(_note(f"In an earlier audit, {count_of(len(earlier), 'run')} finished. The "
                           "skipped runs have since been judged again by another build.",
                           _finishes(earlier)))
    return found


def _on_machines(study: Study) -> list[Note]:
    # From version 1.2 on, the instruction set follows the processor's name.
    names = [re.split(r" \((avx512|avx2|neon|baseline)\)$", machine.cpu)
             for machine in study.machines]
    kinds = {"builds": {machine.build for machine in study.machines},
             "kinds of processor": {name[0] for name in names},
             "instruction sets": {name[1] for name in names if len(name) > 1}}
    return [Note(f"Runs come from {len(seen)} {what}, so times may not compare.")
            for what, seen in kinds.items() if len(seen) > 1]


def caveats(study: Study) -> list[Note]:
    """Limits of sound data."""
    found = []
    if study.pending:
        total = study.pending + len(study.runs)
        found.append(Note(f"The sweep is unfinished: {len(study.runs):,} of "
                          f"{count_of(total, 'planned run')} done."))
    elif not study.runs:
        found.append(Note("The database holds no runs."))
    if study.missing_graphs:
        found.append(_note(f"The sweep did not find {count_of(len(study.missing_graphs), 'graph')}"
                           ", which no exhibit counts.", study.missing_graphs))
    found += _on_skipping(study)
    delayed = [run for run in study.runs if run.lost_seconds and not (run.disturbed or run.skipped)]
    if delayed:
        found.append(_note(f"The machine held up {count_of(len(delayed), 'run')}. The time lost is "
                           "not charged, but such times are less exact.",
                           [f"{_place(run)}: lost {run.lost_seconds:.3g} s" for run in delayed]))
    cutoffs = sorted({run.cutoff for run in study.runs})
    if len(cutoffs) > 1:
        found.append(Note(f"Runs have different cutoffs: {', '.join(map(duration, cutoffs))}. Each "
                          "exhibit and verdict uses the shortest at which one of its own runs "
                          "timed out, and states it."))
    papers = set(filter(study.is_papers, study.variants))
    shortest = min((run.cutoff for run in study.runs if run.variant in papers), default=None)
    if shortest is not None and shortest < paper.CUTOFF_SECONDS:
        found.append(Note(f"The paper's cutoff is {paper.CUTOFF_SECONDS} s. A shorter one leaves "
                          "only easier instances to judge by, on which a costly bound gains less."
                          + worth.summary(study, shortest)))
    found += _on_machines(study)
    found += [Note(f"The variant {name} has the name of one in the paper but another definition, "
                   "so the paper's exhibits and verdicts leave it out.")
              for name in study.variants if name in paper.BY_NAME and not study.is_papers(name)]
    return found
