"""Tables as Markdown and LaTeX, and verdicts as Markdown and JSON."""

from __future__ import annotations

import json
from typing import Iterable

from .claims import by_scope
from .exhibit import Cell, Exhibit, Table
from .notes import Note
from .skipping import AuditResult
from .text import latex, markdown
from .verdicts import MEANINGS, Claim

ROWS_ON_A_PAGE = 40

# \begin{document} turns \@nodocument into \relax, which tells \input from being compiled alone.
LATEX_START = r"""% Compile this file alone, or \input it after \usepackage{booktabs,graphicx}.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\seesawtableend{}
\else
  \documentclass{article}
  \usepackage{booktabs,graphicx}
  \usepackage[margin=15mm]{geometry}
  \def\seesawtableend{\end{document}}
  \begin{document}
\fi
"""


def _markdown_row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def markdown_table(table: Table) -> str:
    groups = [""] + [group.text for group in table.groups for _ in range(group.span)]
    header = [f"{groups[column]} {text}".strip() if table.groups else text
              for column, text in enumerate(table.header)]
    lines = [f"**{markdown(table.title)}.** {markdown(table.caption)}", "",
             _markdown_row(map(markdown, header)), "|:--|" + "--:|" * (len(header) - 1)]
    for row in table.rows + table.footer:
        texts = []
        for cell in row:
            texts.append(f"**{markdown(cell.text)}**" if cell.bold else markdown(cell.text))
            texts += [""] * (cell.span - 1)
        lines.append(_markdown_row(texts))
    return "\n".join(lines) + "\n"


def _latex_row(cells: Iterable[Cell]) -> str:
    def typeset(cell: Cell) -> str:
        text = rf"\textbf{{{latex(cell.text)}}}" if cell.bold else latex(cell.text)
        return rf"\multicolumn{{{cell.span}}}{{c}}{{{text}}}" if cell.span > 1 else text
    # The braces keep \midrule and \\ from reading the start of a name as an option.
    return "{}" + " & ".join(map(typeset, cells)) + r" \\"


def latex_table(table: Table) -> str:
    head = []
    if table.groups:
        rules, column = "", 2
        for group in table.groups:
            rules += rf"\cmidrule(lr){{{column}-{column + group.span - 1}}}"
            column += group.span
        head = [_latex_row([Cell(""), *table.groups]), rules]
    head += [_latex_row(map(Cell, table.header)), r"\midrule"]

    lines = []
    for start in range(0, len(table.rows), ROWS_ON_A_PAGE):
        body = [_latex_row(row) for row in table.rows[start:start + ROWS_ON_A_PAGE]]
        if table.footer and start + ROWS_ON_A_PAGE >= len(table.rows):
            body += [r"\midrule", *map(_latex_row, table.footer)]
        lines += [
            *([r"\clearpage"] if start else []),
            r"\begin{table*}[tp]", r"\centering\small\setlength{\tabcolsep}{3pt}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}", r"\toprule", *head, *body,
            r"\bottomrule", r"\end{tabular}}",
            r"\par\smallskip Continued." if start
            else rf"\caption{{{latex(table.caption)}}}\label{{tab:{table.name}}}",
            r"\end{table*}"]
    return LATEX_START + "\n".join(lines) + "\n\\seesawtableend\n"


def markdown_verdicts(claims: list[Claim], problems: list[Note], news: list[Note],
                      caveats: list[Note], worth: Exhibit) -> str:
    lines = ["# Verdicts on the paper's claims", ""]
    for start, notes in (("Warning: ", problems), ("", news)):
        for note in notes:
            lines += [f"> **{start}{markdown(note.text)}**",
                      *(f"> - {markdown(detail)}" for detail in note.details), ""]
    for note in caveats:
        lines += [f"> {markdown(note.text)}", ""]
    for scope, judged in by_scope(claims):
        lines += [f"## {markdown(scope.title)}", ""]
        lines += [f"**{markdown(scope.remark)}**", ""] if scope.remark else []
        lines += ["| Claim | Section | Verdict | Its checks | Cutoff |", "|---|---|---|---|---|"]
        lines += [_markdown_row((claim.statement, claim.section if claim.is_papers else "",
                                 f"**{claim.reading}**", claim.tally, claim.cutoffs))
                  for claim in judged] + [""]
    lines += ["A check tests a claim on one pair of variants.", ""]
    lines += [f"- **{reading}**: {meaning}." for reading, meaning in MEANINGS.items()]
    if isinstance(worth, Table):
        lines += ["", markdown_table(worth).rstrip()]
    for claim in (claim for _, judged in by_scope(claims) for claim in judged):
        where = "" if claim.scope.suite is None else f" (suite {markdown(claim.scope.suite)})"
        lines += ["", f"## {claim.statement.rstrip('.')}{where}", "",
                  "| Variants | Verdict | Why | Counts | Covers |", "|---|---|---|---|---|"]
        lines += [_markdown_row(map(markdown, (
            check.subject, check.finding.reading, check.finding.reason, check.finding.evidence,
            check.terms))) for check in claim.checks]
    return "\n".join(lines) + "\n"


def _rounded(value: float | None) -> float | None:
    """The last digits of a mean depend on the machine's logarithm."""
    return float(f"{value:.6g}") if isinstance(value, float) else value


def json_verdicts(claims: list[Claim], audit: AuditResult) -> str:
    return json.dumps([
        {"key": claim.key, "section": claim.section, "claim": claim.statement,
         "verdict": claim.verdict, "reading": claim.reading,
         "claimed_by_paper": claim.is_papers, "suite": claim.scope.suite,
         "audit": {"runs": audit.runs, "finished": len(audit.finished)},
         "checks": [
             {"subject": check.subject, "variants": check.variants,
              "verdict": check.finding.verdict, "reading": check.finding.reading,
              "reason": check.finding.reason,
              "instances": check.instances, "cutoff_seconds": check.cutoff_seconds,
              "paper_seconds": list(map(_rounded, check.paper_seconds)), "skipped": check.skipped,
              "counts": {name: _rounded(value) for name, value in check.finding.counts.items()}}
             for check in claim.checks]}
        for claim in claims], indent=2, ensure_ascii=False) + "\n"
