"""Graphs made of Python objects: NetworkX's, igraph's, and pairs."""

from __future__ import annotations

import math
import numbers
import sys
from array import array
from itertools import chain
from typing import Any, Iterable, Mapping, Sequence

from . import _checks, _core, _ties
from ._ties import Converted, Filter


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


def _needs_ties(keep: Filter, vertices: int, edges: int) -> bool:
    """Whether weights or directions matter, if only to explain why the graph is so dense."""
    return not keep.keeps_all or 0.9 * vertices * (vertices - 1) <= 2 * edges


def from_networkx(graph: Any, keep: Filter) -> Converted:
    # A view need not give its adjacency in the order of its nodes.
    rows = dict(graph.adjacency())
    nodes = tuple(graph)
    number = numbered(nodes).__getitem__
    converted = from_packed_rows(packed_rows(map(number, rows[node]) for node in nodes), nodes)
    if not _needs_ties(keep, len(nodes), converted[0].edge_count):
        return converted
    edges = list(graph.edges(data=True))
    sources, targets = (array("I", (number(edge[end]) for edge in edges)) for end in (0, 1))
    name, weights = _weights(_by_attribute([edge[2] for edge in edges]), keep)
    return _ties.build("edges", nodes, sources, targets, weights, keep,
                       directed=graph.is_directed(), weight_name=name)


def from_igraph(graph: Any, keep: Filter) -> Converted:
    nodes: Sequence[Any] = range(graph.vcount())
    if "name" in graph.vs.attributes():
        names = graph.vs["name"]
        if len(set(names) - {None}) == len(names):
            nodes = names
        else:
            _checks.warn("the graph's names are missing or repeated, so its indices are used")
    ends = array("I", chain.from_iterable(graph.get_edgelist()))
    name, weights = "", None
    if _needs_ties(keep, len(nodes), graph.ecount()):
        name, weights = _weights({key: graph.es[key] for key in graph.es.attributes()}, keep)
    return _ties.build("edges", nodes, ends[0::2], ends[1::2], weights, keep,
                       directed=graph.is_directed(), weight_name=name)


def _by_attribute(edges: list[Mapping[Any, Any]]) -> dict[Any, list[Any]]:
    keys = dict.fromkeys(chain.from_iterable(edges))
    return {key: [edge.get(key) for edge in edges] for key in keys}


def _weights(attributes: dict[Any, list[Any]], keep: Filter) -> tuple[str, array[float] | None]:
    """The name and the values of the attribute that the library takes for the weight."""
    numeric = {_ties.spelled(key): values for key, values in attributes.items()
               if any(isinstance(value, numbers.Real) and not isinstance(value, bool)
                      for value in values)}
    name = _core.choose_weight(list(numeric), keep.native())
    if name not in numeric:
        return "", None
    weights = array("d")
    for place, value in enumerate(numeric[name]):
        if keep.needs_weights and not isinstance(value, numbers.Real) and not is_missing(value):
            raise ValueError(f"edge {place} has the weight {value!r}, which is no number")
        weights.append(float(value) if isinstance(value, numbers.Real) else math.nan)
    return name, weights


def from_pairs(pairs: Any, keep: Filter) -> Converted:
    if isinstance(pairs, dict):
        raise TypeError("a dict could hold neighbours or edges; pass networkx.Graph(the_dict) for "
                        "the one, or the_dict.keys() for the other")
    try:
        edges = iter(pairs)
    except TypeError:
        wanted = "a NetworkX or igraph graph, a matrix, a table, pairs, a path or a name"
        raise _checks.wrong_type("the graph", wanted, pairs) from None
    name, weights = "", None
    if keep.needs_weights:
        rows = [tuple(edge) for edge in edges]
        if any(len(row) != 3 for row in rows):
            raise ValueError("to have a weight, each edge must be two nodes and a number or a dict")
        edges = (row[:2] for row in rows)
        data = [row[2] if isinstance(row[2], Mapping) else {"weight": row[2]} for row in rows]
        name, weights = _weights(_by_attribute(data), keep)
    nodes, sources, targets = numbered_pairs(edges)
    refuse_missing(nodes)
    twice = number_beside_its_text(nodes)
    if twice is not None:
        _checks.warn(f"{twice!r} and {as_text(twice)!r} are different nodes")
    return _ties.build("rows", nodes, sources, targets, weights, keep, weight_name=name)


def numbered_pairs(edges: Iterable[Any]) -> tuple[Sequence[Any], array[int], array[int]]:
    """The nodes in the order in which they come, and the place of each source and target."""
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
            raise ValueError(f"edge {place} is not a pair of nodes: {error}. Give min_weight or "
                             "drop any weights, or use Graph.from_matrix for a matrix") from error
    return tuple(index), sources, targets


def is_missing(value: object) -> bool:
    if isinstance(value, (str, int)):
        return False
    pandas = sys.modules.get("pandas")
    return (value is None or (isinstance(value, numbers.Real) and value != value)
            or (pandas is not None and (value is pandas.NA or value is pandas.NaT)))


def refuse_missing(nodes: Iterable[Any]) -> None:
    if any(map(is_missing, nodes)):
        raise ValueError("an edge lacks an end: None, NaN and NA cannot be nodes")


def as_text(node: object) -> str:
    return str(int(node) if isinstance(node, float) and node.is_integer() else node)


def number_beside_its_text(nodes: Sequence[Any]) -> Any:
    """A node such as 2 if "2" is one as well, or else None."""
    texts = {node for node in nodes if isinstance(node, str)}
    others = () if len(texts) in (0, len(nodes)) else nodes
    return next((node for node in others if isinstance(node, numbers.Real)
                 and (as_text(node) in texts or str(node) in texts)), None)
