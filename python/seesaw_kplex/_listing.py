"""Listing and counting the maximal k-plexes."""

from __future__ import annotations

import contextlib
import threading
from typing import Any, Callable, Generator, Iterable, Iterator, List, Literal

from . import _checks, _core
from ._graph import as_graph
from ._jobs import Watcher
from ._results import Count, ListProgress, ListStatus


class _Search:
    """One listing, with its arguments checked."""

    def __init__(self, graph: Any, k: int, min_size: int | str | None,
                 containing: Iterable[Any] | None, limit: int | None, cutoff: float | None,
                 threads: int, watcher: Watcher) -> None:
        self.k = _checks.integer("k", k, 1)
        self.min_size: int | None = 2 * self.k - 1  # None for the size of the optima.
        if isinstance(min_size, str):
            if min_size != "max":
                raise ValueError(f"min_size must be an integer or 'max', not {min_size!r}")
            self.min_size = None
        elif min_size is not None:
            self.min_size = _checks.integer("min_size", min_size, 1)
            if self.min_size < 2 * self.k - 1:
                _checks.warn(f"below 2k - 1 = {2 * self.k - 1} vertices a k-plex may be "
                             "disconnected, so there may be a vast number of them")
        self.limit = (None if limit is None
                      else _checks.integer("limit", limit, 0, _checks.LARGEST_COUNT))
        self.cutoff = _checks.cutoff(cutoff)
        self.threads = _checks.integer("threads", threads, 0)
        self.watcher = watcher
        self.graph = as_graph(graph)
        containing = () if containing is None else containing
        self.containing = self.graph._numbers("containing", containing)
        self.count: Count | None = None

    def run(self, count_only: bool) -> Generator[list[Any], None, None]:
        """Yield the k-plexes, and then set `count`."""
        graph = self.graph
        job = _core.list_kplexes(graph._native, self.k, self.min_size, self.containing, self.limit,
                                 self.cutoff, self.threads, count_only)
        with contextlib.closing(self.watcher.groups(job)) as groups:
            yield from map(graph._named, groups)
        total, by_size, status, seconds = job.result()
        # Here only the caller's event can have made the callback stop the search.
        self.finish(Count(total, by_size, "cancelled" if status == "stopped" else status,
                          seconds))

    def finish(self, count: Count) -> None:
        self.count = count
        if count.status == "timeout":
            _checks.warn(f"the cutoff passed after {count.total:,} k-plexes: this is incomplete")


class Listing(Iterator[List[Any]]):
    """The iterator that `maximal_kplexes` returns. Closing or dropping it stops the search."""

    def __init__(self, search: _Search) -> None:
        self._search = search
        self._groups = search.run(count_only=False)
        self._stopped = False

    @property
    def status(self) -> ListStatus | None:
        """None until the end. Then "complete", or why not: "limit", "timeout" and so on."""
        if self._search.count is not None:
            return self._search.count.status
        return "stopped" if self._stopped else None

    def close(self) -> None:
        self._groups.close()
        self._stopped = True

    def __next__(self) -> list[Any]:
        try:
            return next(self._groups)
        except BaseException:
            self._stopped = True
            raise

    def __enter__(self) -> Listing:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Listing of maximal {self._search.k}-plexes: {self.status or 'open'}>"


def maximal_kplexes(graph: Any, k: int = 2, min_size: int | Literal["max"] | None = None, *,
                    containing: Iterable[Any] | None = (), limit: int | None = None,
                    cutoff: float | None = None, threads: int = 1,
                    on_progress: Callable[[ListProgress], object] | None = None,
                    cancel: threading.Event | None = None) -> Listing:
    """Iterate over the k-plexes that no vertex can join, each once, as lists of nodes.

    The search starts when the first is asked for, and runs only a little ahead of its reader.

    min_size: By default 2k - 1, from which every k-plex is connected. "max" lists the optima.
    containing: Nodes that each k-plex must contain.
    limit: The most to list.
    cutoff: Seconds, your loop's included, after which the list ends with a warning.
    threads: 0 means all cores. On one thread the order is the same on every run.
    on_progress, cancel: As for `solve`.

    >>> sorted(maximal_kplexes([(1, 2), (2, 3), (3, 1), (3, 4)], k=1))
    [[1, 2, 3], [3, 4]]
    """
    watcher = Watcher(on_progress, ListProgress, cancel)
    return Listing(_Search(graph, k, min_size, containing, limit, cutoff, threads, watcher))


def count_kplexes(graph: Any, k: int = 2, min_size: int | Literal["max"] | None = None, *,
                  containing: Iterable[Any] | None = (), limit: int | None = None,
                  cutoff: float | None = None, threads: int = 1,
                  on_progress: Callable[[ListProgress], object] | None = None,
                  cancel: threading.Event | None = None) -> Count:
    """Count what `maximal_kplexes` would list, which is much faster than listing it.

    >>> count = count_kplexes([(1, 2), (2, 3), (3, 1), (3, 4)], k=1)
    >>> count.total, count.by_size, count.status
    (2, {2: 1, 3: 1}, 'complete')
    """
    watcher = Watcher(on_progress, ListProgress, cancel)
    search = _Search(graph, k, min_size, containing, limit, cutoff, threads, watcher)
    next(search.run(count_only=True), None)
    assert search.count is not None
    return search.count
