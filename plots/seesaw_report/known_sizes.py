"""Sets an answer against data/known-sizes.tsv, by the rules of harness/data/known_sizes.cpp."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from . import catalogue, paper
from .study import Graph, Instance, Run, SizeFinding


class Row(NamedTuple):
    size: int
    k: int
    proved: bool
    source: str


@cache
def _table() -> dict[str, list[Row]]:
    table: dict[str, list[Row]] = {}
    for row in catalogue.read_table("known-sizes.tsv"):
        table.setdefault(paper.graph_key(row["name"]), []).append(
            Row(int(row["size"]), int(row["k"]), row["proved"] == "yes", row["source"]))
    return table


def check(run: Run, graph: Graph, verified: bool) -> SizeFinding | None:
    key = paper.graph_key(run.graph)
    rows = _table().get(key)
    if not (rows and run.status in ("optimal", "timeout")
            and catalogue.ENTRIES[key].describes(graph)):
        return None
    # A k-plex is also a (k + 1)-plex.
    floor = max((row for row in rows if row.k <= run.k), default=None)
    ceiling = min((row for row in rows if row.k >= run.k and row.proved), default=None)
    size = run.size or 0

    def finding(is_news: bool, words: str, row: Row) -> SizeFinding:
        where = "" if row.k == run.k else f" at k = {row.k}"
        return SizeFinding(Instance(run.graph, run.k), size, is_news,
                           f"{run.graph}, k = {run.k}: {run.variant} {words} {row.size}{where} "
                           f"({row.source})")

    if floor and run.upper_bound is not None and run.upper_bound < floor.size:
        return finding(False, f"proved at most {run.upper_bound}, but the known size is", floor)
    if ceiling and size > ceiling.size:
        if not verified:
            return finding(False, f"claims {size}, but the proved optimum is", ceiling)
        return finding(True, f"found {size}. Either this is not the catalogue's graph, or it "
                       "refutes the proved optimum", ceiling)
    if floor and verified and size > floor.size and any(row.k == run.k for row in rows):
        return finding(True, f"found {size}, above the known size", floor)
    return None
