"""Numbers as text, and users' names as plain text in each output language."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from typing import Iterable, Sequence


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds < 1 else f"{seconds:.7g} s"


def factor(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 99.95 else f"{ratio:.3g}×"


def rough(value: float) -> str:
    """Two digits, for an estimate."""
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:g}"


def table_number(value: float) -> str:
    """Four digits, as the paper prints them."""
    if 0 < value < 0.0005:
        return "<0.001"
    decimals = sum(value < limit for limit in (9.9995, 99.995, 999.95))
    return f"{value:.{decimals}f}"


def code_point(letter: str) -> str:
    return f"[U+{ord(letter):04X}]"


def one_line(text: str) -> str:
    """Makes control characters and line breaks visible."""
    return "".join(code_point(letter) if unicodedata.category(letter) in ("Cc", "Zl", "Zp")
                   else letter for letter in text)


def without_folders(text: str) -> str:
    """Cuts absolute paths down to their last part, since reports get published."""
    def cut(path: re.Match[str]) -> str:
        folders, _, name = path[0].rstrip("/").rpartition("/")
        return f"…/{name}" if folders else path[0]

    return re.sub(r"(?<![\w.}/])~?/[^\s'\"]*(?: [^\s'\"/-][^\s'\"/]*/[^\s'\"]*)*", cut, text)


def markdown(text: str) -> str:
    escaped = re.sub(r"[\\`*_\[\]|~$#@]|:(?=//|\w+:)|(?<=www)\.", r"\\\g<0>", one_line(text))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


_LATEX = {
    **{letter: "\\" + letter for letter in "#$%&_{}"},
    # After a line break these would be read as its options.
    **{letter: "{" + letter + "}" for letter in "[]*"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}",
    "`": r"\`{}", "'": "'{}", "–": "--", "…": r"\dots{}",
    "×": r"$\times$", "⁵": "$^5$", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}",
    "Ł": r"\L{}", "æ": r"\ae{}", "Æ": r"\AE{}",
}
_LATEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c"
                          "\u0327", "`'^~=u.\"rHvc"))


def _latex_letter(letter: str) -> str:
    if letter in _LATEX or " " <= letter <= "~":
        return _LATEX.get(letter, letter)
    parts = unicodedata.normalize("NFD", letter)
    if len(parts) == 2 and parts[0].isascii() and parts[1] in _LATEX_ACCENTS:
        return f"\\{_LATEX_ACCENTS[parts[1]]}{{{parts[0]}}}"
    return "{" + code_point(letter) + "}"


def latex(text: str) -> str:
    """ASCII that compiles with LaTeX's default fonts; other scripts become code points."""
    letters = unicodedata.normalize("NFC", text)
    return "".join("-{}" if letters.startswith("--", place) else _latex_letter(letter)
                   for place, letter in enumerate(letters))


_FORMULA = re.compile(r"'*([\t\r]|[ \t\r\n]*[=+@-])")
_NEGATIVE = re.compile(r"-[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?")


def _csv_field(value: object) -> object:
    if isinstance(value, bool):
        return int(value)
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str) and _FORMULA.match(value) and not _NEGATIVE.fullmatch(value):
        return "'" + value  # A spreadsheet would run it as a formula.
    return value


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    output = io.StringIO()
    csv.writer(output).writerows(map(_csv_field, row) for row in rows)
    return output.getvalue()
