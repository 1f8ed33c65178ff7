"""The check of a k-plex, which shares no code with the solvers."""

from __future__ import annotations

from typing import Any, Iterable

from . import _checks, _core
from ._graph import Graph, as_graph
from ._results import Violation


def find_violation(graph: Any, vertices: Iterable[Any], k: int = 2) -> Violation | None:
    """Say why `vertices` is not a k-plex, or return None if it is one.

    A vertex that is repeated, or is not in the graph, raises ValueError.

    >>> find_violation([("a", "b"), ("b", "c")], ["a", "b", "c"], k=1)
    Violation(vertex='a', non_neighbours=2)
    """
    k = _checks.integer("k", k, 1)
    graph = as_graph(graph)
    found = _core.find_violation(graph._native, k, graph._numbers("vertices", vertices))
    return None if found is None else Violation(graph.nodes[found[0]], found[1])


def is_kplex(graph: Any, vertices: Iterable[Any], k: int = 2) -> bool:
    """Whether each of `vertices` misses at most k of them, itself included.

    >>> is_kplex([("a", "b"), ("b", "c")], ["a", "b", "c"], k=2)
    True
    """
    return find_violation(graph, vertices, k) is None


def kplex_numbers(graph: Graph, name: str, nodes: Iterable[Any], k: int) -> list[int]:
    """The numbers of nodes that must form a k-plex. The library's error could not name them."""
    numbers = graph._numbers(name, nodes)
    found = _core.find_violation(graph._native, k, numbers)
    if found is not None:
        raise ValueError(f"no {k}-plex holds all of {name}: {graph.nodes[found[0]]!r} misses "
                         f"{found[1]} of them, itself included")
    return numbers
