"""The things that a report shows."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple, Sequence


@dataclass
class Exhibit:
    """As it stands, an exhibit for which the database has no runs; the caption says which."""

    name: str
    title: str
    caption: str
    data: list[Sequence[object]] = field(default_factory=list)  # Its CSV file, header first.


@dataclass
class Plot(Exhibit):
    figure: Any = None


class Cell(NamedTuple):
    text: str
    bold: bool = False
    span: int = 1


@dataclass
class Table(Exhibit):
    groups: list[Cell] = field(default_factory=list)  # Above the header, after the first column.
    header: list[str] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    footer: list[list[Cell]] = field(default_factory=list)
