"""The graph that the library searches, with the caller's name for each vertex."""

from __future__ import annotations

import os
from typing import Any, Iterable, Sequence

from . import _arrays, _checks, _files, _objects
from ._objects import Converted, is_instance


def _convert(source: Any) -> Converted:
    if isinstance(source, Graph):
        return source._native, source.nodes
    if isinstance(source, (str, bytes, os.PathLike)):
        return _files.from_path_or_name(source)
    if is_instance(source, "networkx", "Graph"):
        return _objects.from_networkx(source)
    if is_instance(source, "igraph", "Graph"):
        return _objects.from_igraph(source)
    if _arrays.is_sparse(source):
        return _arrays.from_matrix(source)
    if _arrays.is_table(source):
        return _arrays.from_matrix_or_edges(source)
    return _objects.from_pairs(source)


class Graph:
    """An immutable, simple, undirected graph. Convert a graph once to search it many times.

    `source` is a NetworkX or igraph graph, a SciPy sparse matrix, a NumPy adjacency matrix or
    array of edges, a pandas table, an iterable of pairs, the path of a file, or one of
    `graph_names()`. Directions, weights, loops and repeated edges are dropped.

    >>> Graph([("a", "b"), ("b", "a"), ("b", "c")])
    <Graph with 3 vertices and 2 edges>
    >>> Graph("keller4").edge_count
    9435
    """

    def __init__(self, source: Any) -> None:
        self._adopt(_convert(source))

    @classmethod
    def from_edges(cls, edges: Any, *, columns: Sequence[Any] | None = None) -> Graph:
        """Take pairs, or the rows of an array or a table, as edges.

        `columns` names the two columns of a wider table, or numbers those of an array from 0.

        >>> Graph.from_edges([[0, 1], [1, 5]]).nodes
        (0, 1, 5)
        """
        if _arrays.is_table(edges):
            return cls._of(_arrays.from_edge_table(edges, columns))
        if columns is not None:
            raise _checks.wrong_type("with columns, the edges", "an array or a table", edges)
        return cls._of(_objects.from_pairs(edges))

    @classmethod
    def from_matrix(cls, matrix: Any, *, nodes: Iterable[Any] | None = None) -> Graph:
        """Take a square matrix, in which each entry other than 0 is an edge. This needs NumPy.

        `nodes` names the rows. By default they are a table's index, or else 0, 1, 2 and so on.

        >>> Graph.from_matrix([[0, 1], [1, 0]], nodes=["a", "b"]).neighbours("a")
        ['b']
        """
        native, names = _arrays.from_matrix(matrix)
        if nodes is not None:
            rows, names = len(names), _objects.distinct("nodes", nodes)
            if len(names) != rows:
                raise ValueError(f"the matrix has {rows} rows, but there are {len(names)} nodes")
        return cls._of((native, names))

    @classmethod
    def read(cls, path: str | bytes | os.PathLike[Any], *, format: str | None = None,
             columns: Sequence[str | int] | None = None) -> Graph:
        """Read a file. Its nodes are integers if all its labels are, and otherwise strings.

        By default the content decides the `format`, one of `format_names()`, and the two `columns`
        that hold an edge's ends, which are names in the header or numbers from 1.
        """
        return cls._of(_files.read(path, format, columns))

    @property
    def nodes(self) -> Sequence[Any]:
        """Your nodes, in the order in which answers list them."""
        return self._nodes

    @property
    def vertex_count(self) -> int:
        return len(self._nodes)

    @property
    def edge_count(self) -> int:
        return self._native.edge_count

    def neighbours(self, node: Any) -> list[Any]:
        return self._named(self._native.neighbours(self._number(node)))

    def __repr__(self) -> str:
        return f"<Graph with {self.vertex_count:,} vertices and {self.edge_count:,} edges>"

    def __getstate__(self) -> tuple[Any, Sequence[Any]]:
        rows = map(self._native.neighbours, range(self.vertex_count))
        return _objects.packed_rows(rows), self._nodes

    def __setstate__(self, state: tuple[Any, Sequence[Any]]) -> None:
        self._adopt(_objects.from_packed_rows(*state))

    @classmethod
    def _of(cls, converted: Converted) -> Graph:
        graph = cls.__new__(cls)
        graph._adopt(converted)
        return graph

    def _adopt(self, converted: Converted) -> None:
        self._native, nodes = converted
        self._nodes: Sequence[Any] = nodes if isinstance(nodes, range) else tuple(nodes)
        self._index: dict[Any, int] | None = None

    def _number(self, node: Any) -> int:
        if isinstance(self._nodes, range) and isinstance(node, int) and node in self._nodes:
            return self._nodes.index(node)
        if self._index is None:
            self._index = _objects.numbered(self._nodes)
        if node not in self._index:
            example = f", whose first node is {self._nodes[0]!r}" if self._nodes else ""
            raise ValueError(f"{node!r} is not a node of the graph{example}")
        return self._index[node]

    def _numbers(self, name: str, nodes: Iterable[Any]) -> list[int]:
        return [self._number(node) for node in _objects.distinct(name, nodes)]

    def _named(self, numbers: Iterable[int]) -> list[Any]:
        nodes = self._nodes
        return [nodes[number] for number in numbers]


def as_graph(source: Any) -> Graph:
    return source if isinstance(source, Graph) else Graph(source)
