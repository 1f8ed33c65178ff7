"""What the functions return. Each is plain data, which can be compared and pickled."""

from __future__ import annotations

import html
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ._picture import Pictured

ListStatus = Literal["complete", "limit", "timeout", "cancelled", "stopped"]
MOST_SHOWN = 50


def _abridged(nodes: list[Any]) -> str:
    shown = [repr(node) for node in nodes[:MOST_SHOWN]]
    if len(nodes) > MOST_SHOWN:
        shown.append(f"... and {len(nodes) - MOST_SHOWN} more")
    return ", ".join(shown)


def _table(rows: Mapping[str, object]) -> str:
    cells = (f'<tr><th>{name}</th><td style="text-align: left">{html.escape(str(value))}</td></tr>'
             for name, value in rows.items())
    return f"<table>{''.join(cells)}</table>"


class Effort(NamedTuple):
    """What all runs of a solve with a checkpoint have taken together."""

    runs: int
    tree_size: int
    seconds: float
    cpu_seconds: float


@dataclass(frozen=True, repr=False)
class Result(Pictured):
    """The largest k-plex that `solve` found. It is a maximum one if `status` is "optimal".

    No k-plex is larger than `upper_bound`, and `upper_bound_source` says what proved that.
    `tree_size` counts the nodes of the search, and `counters` where the effort went.
    `cpu_seconds` is of the whole process. With a checkpoint, these are about this run alone, and
    `all_runs` has the sums.
    """

    k: int
    status: Literal["optimal", "timeout", "cancelled"]
    vertices: list[Any]
    upper_bound: int
    upper_bound_source: str
    tree_size: int
    counters: dict[str, int]
    preprocess_seconds: float
    search_seconds: float
    cpu_seconds: float
    all_runs: Effort | None = None

    @property
    def size(self) -> int:
        return len(self.vertices)

    @property
    def seconds(self) -> float:
        return self.preprocess_seconds + self.search_seconds

    def __repr__(self) -> str:
        return (f"Result(k={self.k}, status={self.status!r}, size={self.size}, "
                f"upper_bound={self.upper_bound}, vertices=[{_abridged(self.vertices)}])")

    def _repr_html_(self) -> str:
        facts = {"k": self.k, "status": self.status, "size": self.size,
                 "upper bound": self.upper_bound, "tree size": f"{self.tree_size:,}",
                 "seconds": f"{self.seconds:.3f}", "vertices": _abridged(self.vertices)}
        return _table(facts) + self._picture_html()


@dataclass(frozen=True)
class Count:
    """How many maximal k-plexes there are. Unless `status` is "complete", there may be more."""

    total: int
    by_size: dict[int, int]
    status: ListStatus
    seconds: float

    def _repr_html_(self) -> str:
        sizes = {f"of size {size}": f"{count:,}" for size, count in self.by_size.items()}
        return _table({"status": self.status, "total": f"{self.total:,}", **sizes})


class Estimate(NamedTuple):
    """A value and its likely range. If `high` is infinite, `value` means "at least"."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        if self.high == float("inf"):
            return f"at least {self.value:.3g}"
        return f"{self.value:.3g} ({self.low:.3g} to {self.high:.3g})"


@dataclass(frozen=True)
class Forecast:
    """What a solve would take on one idle core. A k-plex above `known_size` would shorten it."""

    tree_size: Estimate
    seconds: Estimate
    known_size: int
    known_optimal: bool

    def _repr_html_(self) -> str:
        return _table({"tree size": self.tree_size, "seconds": self.seconds,
                       "optimum" if self.known_optimal else "best size known": self.known_size})


class Progress(NamedTuple):
    """The state of a solve."""

    size: int
    upper_bound: int
    seconds: float


class ListProgress(NamedTuple):
    """The state of a listing. `share_done` is of the start vertices, which differ in cost."""

    total: int
    share_done: float
    seconds: float


class Variant(NamedTuple):
    """A host, which is a search procedure, and the bound that it prunes with."""

    name: str
    host: str
    bound: str


class Violation(NamedTuple):
    """A vertex that misses more than k members of a set, itself included."""

    vertex: Any
    non_neighbours: int
