"""The tables in data/, which are installed with this package."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import Iterable, NamedTuple

from . import InputError, paper
from .study import Graph, Instance


class Entry(NamedTuple):
    suite: str
    vertices: int
    edges: int

    def describes(self, graph: Graph) -> bool:
        """Copies of the sparse graphs may keep isolated vertices."""
        extra = (graph.vertices or 0) - self.vertices
        return graph.edges == self.edges and (extra == 0 if self.suite == "dimacs" else extra >= 0)


def read_table(name: str) -> list[dict[str, str]]:
    path = Path(__file__).resolve().parents[2] / "data" / name
    if not path.is_file():
        raise InputError(f"{path} is missing; build or install seesaw again")
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines(), delimiter="\t"))


ENTRIES = {paper.graph_key(row["name"]): Entry(row["suite"], int(row["n"]), int(row["m"]))
           for row in read_table("catalogue.tsv")}


def not_the_papers(instances: Iterable[Instance]) -> str:
    """What to say of instances outside the paper's suites, which may regroup its graphs."""
    entries = (ENTRIES.get(paper.graph_key(graph)) for graph, _ in instances)
    if any(entry and entry.suite in paper.SUITES for entry in entries):
        return "This selection of graphs is not one of the paper's suites."
    return "These are not the paper's graphs, and the paper claims nothing of them."
