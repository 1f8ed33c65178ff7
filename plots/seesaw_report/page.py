"""The self-contained HTML page."""

from __future__ import annotations

import base64
import json
from pathlib import Path
from typing import Any

import jinja2

from . import notes, worth
from .claims import by_scope
from .exhibit import Exhibit, Plot, Table
from .study import Run, Study
from .style import assign_styles
from .text import count_of, without_folders
from .verdicts import MEANINGS, Claim

SIGNATURE = '<meta name="generator" content="seesaw report">'
PIXELS_PER_INCH = 120


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)


def _remark(run: Run) -> str | None:
    if run.skipped:
        return "skipped by forecast"
    return "suspended or starved" if run.disturbed else None


def _runs(study: Study) -> dict[str, Any]:
    """The table of runs, with names replaced by their places in lists to keep the page small."""
    names = {"graphs": sorted({run.graph for run in study.runs}), "variants": study.variants,
             "statuses": sorted({run.status for run in study.runs})}
    graphs, variants, statuses = ({name: place for place, name in enumerate(listed)}
                                  for listed in names.values())
    styles = assign_styles(study)
    return {
        **names,
        "suites": [study.graphs[graph].suite for graph in graphs],
        "colours": [styles[variant].colour for variant in variants],
        # A 64-bit seed would lose digits as a JavaScript number.
        "rows": [(graphs[run.graph], run.k, variants[run.variant],
                  run.shuffle if abs(run.shuffle) < 2 ** 53 else str(run.shuffle), run.repeat,
                  statuses[run.status], run.size, run.upper_bound, run.tree_size,
                  _rounded(run.seconds, 6) if run.status == "optimal" else None, run.cutoff,
                  _rounded(run.peak_memory_mb, 1), _remark(run)) for run in study.runs]}


def _describe(definition: dict[str, Any]) -> str:
    def word(value: object) -> str:
        return without_folders(value if isinstance(value, str) else json.dumps(value))

    return "; ".join(
        f"{key}: {' '.join(map(word, value)) if isinstance(value, list) else word(value)}"
        for key, value in sorted(definition.items()) if value not in (None, ""))


def render(study: Study, claims: list[Claim], papers: list[Exhibit], general: list[Exhibit],
           files: dict[str, bytes]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")), autoescape=True,
        undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True,
        keep_trailing_newline=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.tests["table"] = lambda exhibit: isinstance(exhibit, Table)
    styles = assign_styles(study)
    return environment.get_template("page.html").render(
        title=", ".join(study.names) or "no sweep yet",
        extent=", ".join((count_of(len(study.runs), "run"),
                          count_of(len(study.variants), "variant"),
                          count_of(len({run.graph for run in study.runs}), "graph"))),
        problems=notes.problems(study), news=notes.news(study), caveats=notes.caveats(study),
        sections=by_scope(claims), meanings=MEANINGS,
        worth=worth.NAME, papers=papers, general=general,
        images={plot.name: (base64.b64encode(files[f"{plot.name}.svg"]).decode(),
                            *(round(side * PIXELS_PER_INCH)
                              for side in plot.figure.get_size_inches()))
                for plot in papers + general if isinstance(plot, Plot)},
        runs=_runs(study), machines=study.machines,
        variants=[(name, styles[name].colour, _describe(study.definitions[name]))
                  for name in study.variants])
