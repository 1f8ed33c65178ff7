"""Graphs made of Python objects: NetworkX's, igraph's, and pairs."""

from __future__ import annotations

import sys
from array import array
from itertools import chain
from typing import Any, Iterable, Sequence, Tuple

from . import _checks, _core

Converted = Tuple[_core.Graph, Sequence[Any]]


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: whoever has an object of that class has loaded its module."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def numbered(nodes: Sequence[Any]) -> dict[Any, int]:
    return dict(zip(nodes, range(len(nodes))))


def distinct(name: str, nodes: Iterable[Any]) -> list[Any]:
    if isinstance(nodes, (str, bytes)) or not isinstance(nodes, Iterable):
        raise _checks.wrong_type(name, f"a collection of nodes, such as [{nodes!r}]", nodes)
    seen: dict[Any, None] = {}
    for node in nodes:
        if node in seen:
            raise ValueError(f"{node!r} occurs twice in {name}")
        seen[node] = None
    return list(seen)


def packed_rows(rows: Iterable[Iterable[int]]) -> tuple[array[int], array[int]]:
    offsets, targets = array("Q", [0]), array("I")
    for row in rows:
        targets.extend(row)
        offsets.append(len(targets))
    return offsets, targets


def from_packed_rows(rows: tuple[array[int], array[int]], nodes: Sequence[Any]) -> Converted:
    return _core.from_rows(*rows), nodes


def from_networkx(graph: Any) -> Converted:
    # A view need not give its adjacency in the order of its nodes.
    rows = dict(graph.adjacency())
    nodes = tuple(graph)
    number = numbered(nodes).__getitem__
    return from_packed_rows(packed_rows(map(number, rows[node]) for node in nodes), nodes)


def from_igraph(graph: Any) -> Converted:
    nodes: Sequence[Any] = range(graph.vcount())
    if "name" in graph.vs.attributes():
        names = graph.vs["name"]
        if len(set(names) - {None}) == len(names):
            nodes = names
        else:
            _checks.warn("the graph's names are missing or repeated, so its indices are used")
    ends = array("I", chain.from_iterable(graph.get_edgelist()))
    return _core.from_ends(len(nodes), ends[0::2], ends[1::2]), nodes


def from_pairs(pairs: Any) -> Converted:
    if isinstance(pairs, dict):
        raise TypeError("a dict could hold neighbours or edges; pass networkx.Graph(the_dict) for "
                        "the one, or the_dict.keys() for the other")
    try:
        edges = iter(pairs)
    except TypeError:
        wanted = "a NetworkX or igraph graph, a matrix, a table, pairs, a path or a name"
        raise _checks.wrong_type("the graph", wanted, pairs) from None
    index: dict[Any, int] = {}
    sources, targets = array("I"), array("I")
    for place, edge in enumerate(edges):
        if isinstance(edge, (str, bytes, dict)):
            raise _checks.wrong_type(f"edge {place}", "a pair of nodes", edge)
        try:
            source, target = edge
            sources.append(index.setdefault(source, len(index)))
            targets.append(index.setdefault(target, len(index)))
        except TypeError as error:
            raise TypeError(f"edge {place} is not a pair of nodes: {error}") from error
        except ValueError as error:
            raise ValueError(f"edge {place} is not a pair of nodes: {error}. Drop any weights, "
                             "or use Graph.from_matrix for a matrix") from error
    if any(node is None or (isinstance(node, float) and node != node) for node in index):
        raise ValueError("an edge lacks an end: None and NaN cannot be nodes")
    return _core.from_ends(len(index), sources, targets), tuple(index)
