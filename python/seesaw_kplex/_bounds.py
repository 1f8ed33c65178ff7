"""Bounds written in Python, and any bound's value outside a search."""

from __future__ import annotations

import abc
from typing import Any, Callable, Iterable, Type, Union

from . import _checks, _core
from ._graph import Graph, as_graph
from ._jobs import Watcher
from ._verify import kplex_numbers


class Bound(abc.ABC):
    """An upper bound on how many candidates can join a k-plex.

    Pass a subclass, or an instance of one, as `bound`, with any `host` but "auto". A cap that is
    too low loses optima, and no check of the answer can see that: compare with another variant.

    >>> import seesaw_kplex as sk
    >>> class SlackBound(sk.Bound):
    ...     def apply(self, node):
    ...         for member in node.members:
    ...             node.cover(node.non_neighbours(member), node.slack(member))
    >>> sk.solve("johnson8-2-4", k=2, host="disemkp", bound=SlackBound).size
    5
    """

    @abc.abstractmethod
    def apply(self, node: _core.Node) -> None:
        """Cover as many candidates as the budget allows. The host branches on the rest.

        A bound that is just a number is `node.cover(node.candidates, number)`. This runs on the
        search's thread, and `node` is valid until it returns.
        """


AnyBound = Union[str, Bound, Type[Bound]]


def native_bound(bound: AnyBound) -> str | Callable[[_core.Node], object]:
    if isinstance(bound, str):
        return _checks.text("bound", bound)
    if isinstance(bound, type) and issubclass(bound, Bound):
        bound = bound()
    if not isinstance(bound, Bound):
        raise _checks.wrong_type("bound", "a name, or a subclass or instance of Bound", bound)
    return bound.apply


def bound_value(bound: AnyBound, graph: Any, k: int, members: Iterable[Any],
                candidates: Iterable[Any]) -> int:
    """No k-plex that contains `members` and lies within them and `candidates` is larger.

    Candidates are scanned in the order given, and those that cannot join are ignored.

    >>> bound_value("seesaw", [(0, 1), (0, 2), (0, 3)], 1, members=[0], candidates=[1, 2, 3])
    2
    """
    graph = as_graph(graph)
    node = _node(graph, k, members, candidates)
    return int(Watcher().result(_core.bound_value(native_bound(bound), graph._native, *node)))


def branching_set(bound: AnyBound, graph: Any, k: int, members: Iterable[Any],
                  candidates: Iterable[Any], best_size: int) -> list[Any]:
    """The candidates that a host would branch on: each such k-plex above `best_size` has one.

    >>> branching_set("seesaw", [(0, 1), (0, 2), (0, 3)], 1, [0], [1, 2, 3], best_size=2)
    []
    """
    graph = as_graph(graph)
    job = _core.branching_set(native_bound(bound), graph._native,
                              *_node(graph, k, members, candidates),
                              _checks.integer("best_size", best_size, 0))
    return [graph.nodes[v] for v in Watcher().result(job)]


def _node(graph: Graph, k: int, members: Iterable[Any],
          candidates: Iterable[Any]) -> tuple[int, list[int], list[int]]:
    k = _checks.integer("k", k, 1)
    inside = kplex_numbers(graph, "members", members, k)
    outside = graph._numbers("candidates", candidates)
    both = set(inside).intersection(outside)
    if both:
        raise ValueError(f"{graph.nodes[min(both)]!r} is both a member and a candidate")
    return k, inside, outside
