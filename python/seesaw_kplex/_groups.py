"""Finding a few disjoint groups."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from typing import Any, Callable, Iterator, Literal

from . import _checks, _core
from ._graph import as_graph
from ._jobs import Watcher
from ._picture import Pictured
from ._results import Progress


@dataclass(frozen=True)
class Group:
    """A k-plex among the nodes that earlier groups left. None there exceeds `upper_bound`."""

    vertices: list[Any]
    edges: int
    upper_bound: int

    @property
    def size(self) -> int:
        return len(self.vertices)

    @property
    def proved(self) -> bool:
        return self.size == self.upper_bound

    @property
    def density(self) -> float:
        """Its share of the possible edges."""
        return 2 * self.edges / (self.size * (self.size - 1)) if self.size > 1 else 1.0


@dataclass(frozen=True, repr=False)
class Groups(Pictured):
    """What `groups` found, to be used as a list of `Group`.

    `complete` says that there are `top` groups or that none is left. `status` is "optimal" if they
    are complete and each is proved.
    """

    k: int
    groups: list[Group]
    status: Literal["optimal", "timeout", "cancelled"]
    complete: bool
    seconds: float

    def members(self) -> dict[Any, int]:
        """The number of each member's group, from 1."""
        return {node: number for number, group in enumerate(self, 1) for node in group.vertices}

    def __len__(self) -> int:
        return len(self.groups)

    def __iter__(self) -> Iterator[Group]:
        return iter(self.groups)

    def __getitem__(self, index: Any) -> Any:
        return self.groups[index]

    def __repr__(self) -> str:
        return f"Groups(k={self.k}, status={self.status!r}, sizes={[one.size for one in self]})"

    def _repr_html_(self) -> str | None:
        return self._picture_html() or None


def groups(graph: Any, k: int = 2, *, top: int | Literal["all"] = 10, min_size: int | None = None,
           cutoff: float | None = None, threads: int = 1,
           on_group: Callable[[Group], object] | None = None,
           on_progress: Callable[[Progress], object] | None = None,
           cancel: threading.Event | None = None) -> Groups:
    """Find a largest k-plex, then a largest among the other nodes, and so on.

    top: The most groups.
    min_size: By default 2k - 1, from which every k-plex is connected, and at least 3.
    cutoff: Seconds for all groups. A hard one gets a part of them, and is then not `proved`.
    threads: 0 means all cores. The groups do not depend on it.
    on_group: Called on this thread with each group, as soon as it is found.
    on_progress, cancel: As for `solve`.

    >>> found = groups([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5), (5, 6), (6, 7), (7, 5)], k=2)
    >>> [group.vertices for group in found]
    [[1, 2, 3, 4], [5, 6, 7]]
    """
    k = _checks.integer("k", k, 1)
    if isinstance(top, str) and top != "all":
        raise ValueError(f"top must be an integer or 'all', not {top!r}")
    most = None if isinstance(top, str) else _checks.integer("top", top, 1)
    if min_size is not None:
        min_size = _checks.integer("min_size", min_size, 1)
        if min_size < 2 * k - 1:
            _checks.warn(f"below 2k - 1 = {2 * k - 1} vertices a k-plex may be disconnected")
    for name, callback in ("on_group", on_group), ("on_progress", on_progress):
        if callback is not None and not callable(callback):
            raise _checks.wrong_type(name, "a function", callback)
    found: list[Group] = []
    numbered: list[tuple[list[int], int]] = []

    def receive(report: tuple[Any, ...]) -> None:
        is_group, *fields = report
        if is_group:
            numbers, edges, upper_bound = fields
            numbered.append((numbers, upper_bound))
            found.append(Group(graph._named(numbers), edges, upper_bound))
            if on_group is not None:
                on_group(found[-1])
        elif on_progress is not None:
            on_progress(Progress(*fields))

    watcher = Watcher(receive, lambda *report: report, cancel)
    limits = most, min_size, _checks.cutoff(cutoff), _checks.integer("threads", threads, 0)
    graph = as_graph(graph)
    result = Groups(k, found, *watcher.result(_core.find_groups(graph._native, k, *limits)))
    result._keep_members(graph, numbered)
    if result.status == "timeout":
        _checks.warn("the cutoff left too little time: see each group's `proved`, and `complete`")
    return result
