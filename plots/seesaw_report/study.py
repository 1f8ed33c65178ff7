"""The contents of a result database, as the report needs them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import paper


class Instance(NamedTuple):
    graph: str
    k: int


class Graph(NamedTuple):
    suite: str
    vertices: int | None
    edges: int | None
    warnings: list[str]  # The reader's.


class Run(NamedTuple):
    graph: str
    k: int
    variant: str
    shuffle: int
    repeat: int
    status: str  # The database's, or `wrong` if a verified or known size refutes the run.
    size: int | None
    upper_bound: int | None
    tree_size: int | None
    seconds: float  # A time to solve only if the status is `optimal`.
    cutoff: float
    peak_memory_mb: float | None
    message: str
    skipped: bool  # A timeout by forecast: the run was not waited out.
    disturbed: bool  # A timeout that was suspended or starved, so did not get its time.
    lost_seconds: float  # Time in which it could not run, left out of `seconds`.


class Audit(NamedTuple):
    """A run that the forecast would have skipped, and that was run all the same."""

    instance: Instance
    variant: str
    status: str
    seconds: float
    cutoff: float
    outdated: bool  # Another build has since judged the skipped runs again.


class Disagreement(NamedTuple):
    """`variant` proved an upper bound below the size that `witness` found."""

    instance: Instance
    variant: str
    upper_bound: int
    witness: str
    size: int
    verified: bool  # The witness gave vertices, which the sweep checked.


class SizeFinding(NamedTuple):
    """An answer that does not fit the known sizes."""

    instance: Instance
    size: int
    is_news: bool  # A verified k-plex above the known size. Otherwise a contradiction.
    text: str


class Machine(NamedTuple):
    cpu: str
    cores: int
    memory_mb: int
    jobs: int
    compiler: str
    build: str
    runs: int
    first_day: str
    last_day: str


@dataclass
class Study:
    names: list[str]
    graphs: dict[str, Graph]
    definitions: dict[str, dict[str, Any]]
    planned: list[Instance]
    pending: int
    missing_graphs: list[str]
    runs: list[Run]
    disagreements: list[Disagreement]
    size_findings: list[SizeFinding]
    machines: list[Machine]
    audits: list[Audit]
    # The runs of each variant, by instance and then by shuffle.
    index: dict[str, dict[Instance, dict[int, list[Run]]]] = field(init=False)

    def __post_init__(self) -> None:
        self.index = {name: {} for name in self.definitions}
        for run in self.runs:
            shuffles = self.index[run.variant].setdefault(Instance(run.graph, run.k), {})
            shuffles.setdefault(run.shuffle, []).append(run)

    @property
    def variants(self) -> list[str]:
        """Those with a run: the paper's in the paper's order, then the others by name."""
        ran = {name for name, runs in self.index.items() if runs}
        papers = [name for name in paper.BY_NAME if name in ran and self.is_papers(name)]
        return papers + sorted(ran.difference(papers))

    def is_papers(self, name: str) -> bool:
        """Whether the variant has both the name and the definition of one in the paper."""
        published = paper.BY_NAME.get(name)
        definition = self.definitions.get(name, {})
        return published is not None and (published.host, published.bound) == (
            definition.get("host"), definition.get("bound"))

    def label(self, name: str) -> str:
        return paper.BY_NAME[name].label if self.is_papers(name) else name

    def in_suite(self, suite: str) -> list[Instance]:
        return [instance for instance in self.planned if self.graphs[instance.graph].suite == suite]

    @property
    def other_suites(self) -> list[str]:
        """Those of the planned instances that the paper does not have."""
        return sorted({self.graphs[graph].suite for graph, _ in self.planned} - set(paper.SUITES))

    def table1_rows(self) -> dict[Instance, paper.Table1Row]:
        """The planned instances that are rows of the paper's Table 1, in its order."""
        rows = {}
        for instance in self.planned:
            row = paper.TABLE1.get(paper.graph_key(instance.graph))
            graph = self.graphs[instance.graph]
            if row and instance.k == paper.TABLE1_K and (
                    graph.suite in paper.SUITES or graph.edges == row.edges):
                rows[instance] = row
        return dict(sorted(rows.items(), key=lambda item: item[1].position))
