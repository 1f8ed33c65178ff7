"""Builds every exhibit and writes the report's folder."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Sequence

from . import InputError, canvas, figures, notes, page, skipping, tables, typeset, worth
from .claims import judge
from .comparison import compare_groups
from .exhibit import Exhibit, Plot, Table
from .scatter import choose_pairs, scatter_plots
from .study import Study
from .style import assign_styles
from .text import csv_text, markdown

PAGE = "index.html"
TABLES = ("table1", "table1-vs-paper", worth.NAME, "scores")


def build_exhibits(study: Study, pairs: Sequence[Sequence[str]] = ()
                   ) -> tuple[list[Exhibit], list[Exhibit]]:
    """The paper's exhibits, and those that cover every variant."""
    canvas.use_settings()
    styles = assign_styles(study)
    _, overall = compare_groups(study, [[name] for name in study.variants], study.planned)
    chosen = choose_pairs(study, overall, pairs)
    return ([figures.papers_figure(study, styles, 2, "dimacs"),
             figures.papers_figure(study, styles, 3, "realworld"),
             *figures.other_suites(study, styles),
             figures.ablation(study, styles),
             tables.table1(study), tables.table1_beside_paper(study),
             worth.cutoff_beside_paper(study)],
            [tables.scores(study, overall), figures.cactus(study, styles, overall),
             *scatter_plots(study, styles, chosen)])


def _files_of(exhibit: Exhibit) -> dict[str, bytes]:
    files = canvas.render(exhibit.figure) if isinstance(exhibit, Plot) else {}
    if isinstance(exhibit, Table):
        files["md"] = typeset.markdown_table(exhibit).encode()
        files["tex"] = typeset.latex_table(exhibit).encode()
    if exhibit.data:
        files["csv"] = csv_text(exhibit.data).encode()
    return {f"{exhibit.name}.{extension}": content for extension, content in files.items()}


def _holds_a_report(folder: Path) -> bool:
    if not (folder / PAGE).exists():
        return False
    with (folder / PAGE).open("rb") as file:
        if page.SIGNATURE.encode() in file.read(1024):
            return True
    raise InputError(f"{folder / PAGE} exists and is not a seesaw report; "
                     "choose another folder with --out")


def write_report(study: Study, folder: Path, pairs: Sequence[Sequence[str]] = ()) -> Path:
    """Returns the page's path. Only the report's own files are replaced or removed."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file; --out takes a folder")
    replacing = _holds_a_report(folder)
    earlier = re.findall(r'<figure id="([\w-]+)">',
                         (folder / PAGE).read_text("utf-8", "replace")) if replacing else []
    papers, general = build_exhibits(study, pairs)
    folder.mkdir(parents=True, exist_ok=True)

    exhibits = papers + general
    claims = judge(study)
    files = {name: content for exhibit in exhibits for name, content in _files_of(exhibit).items()}
    files["verdicts.md"] = typeset.markdown_verdicts(
        claims, notes.problems(study), notes.news(study), notes.caveats(study),
        worth.cutoff_beside_paper(study)).encode()
    files["verdicts.json"] = typeset.json_verdicts(claims, skipping.audit_result(study)).encode()
    files["captions.md"] = "\n".join(
        f"**{exhibit.title}** (`{exhibit.name}`). {markdown(exhibit.caption)}\n"
        for exhibit in exhibits).encode()
    files[PAGE] = page.render(study, claims, papers, general, files).encode()

    for name, content in files.items():
        partial = folder / f".{name}.{os.getpid()}"
        try:
            partial.write_bytes(content)
            partial.replace(folder / name)
        finally:
            partial.unlink(missing_ok=True)
    # An earlier report's files would pass for this one's.
    for name in set(earlier).difference(exhibit.name for exhibit in exhibits if exhibit.data):
        for extension in ("csv", *(("md", "tex") if name in TABLES else canvas.METADATA)):
            (folder / f"{name}.{extension}").unlink(missing_ok=True)
    return folder / PAGE
