"""The graph that the library searches, with the caller's name for each vertex."""

from __future__ import annotations

import os
from typing import Any, Iterable, Sequence

from . import _arrays, _checks, _files, _objects, _tables
from ._objects import is_instance
from ._ties import Converted, Filter


def _convert(source: Any, keep: Filter) -> Converted:
    if isinstance(source, Graph):
        if not keep.keeps_all:
            raise ValueError("a Graph has no weights or directions left; filter its source")
        return source._native, source.nodes
    if isinstance(source, (str, bytes, os.PathLike)):
        return _files.from_path_or_name(source, keep)
    if is_instance(source, "networkx", "Graph"):
        return _objects.from_networkx(source, keep)
    if is_instance(source, "igraph", "Graph"):
        return _objects.from_igraph(source, keep)
    if _arrays.is_sparse(source) or is_instance(source, "igraph", "Matrix"):
        return _arrays.from_matrix(source, keep)
    if _tables.is_table(source):
        return _tables.from_matrix_or_edges(source, keep)
    return _objects.from_pairs(source, keep)


class Graph:
    """An immutable, simple, undirected graph. Convert a graph once to search it many times.

    `source` is a NetworkX or igraph graph, a SciPy sparse matrix, a NumPy adjacency matrix or
    array of edges, a pandas table, an iterable of pairs, the path of a file, or one of
    `graph_names()`. Loops and repeated edges are dropped, and by default weights and directions.

    min_weight: Keep the edges of at least this weight. Repeats are not added up.
    weight: The column or attribute that holds it. By default, the one that plainly does.
    absolute: Take each weight without its sign.
    mutual: Keep a pair only if both of its directions are left.

    >>> Graph([("a", "b"), ("b", "a"), ("b", "c")])
    <Graph with 3 vertices and 2 edges>
    >>> Graph("keller4").edge_count
    9435
    >>> Graph([("a", "b", 0.9), ("b", "c", 0.2)], min_weight=0.5).nodes
    ('a', 'b')
    """

    def __init__(self, source: Any, *, min_weight: float | None = None, weight: Any = None,
                 absolute: bool = False, mutual: bool = False) -> None:
        self._adopt(_convert(source, Filter(min_weight, weight, absolute, mutual)))

    @classmethod
    def from_edges(cls, edges: Any, *, columns: Sequence[Any] | None = None,
                   min_weight: float | None = None, weight: Any = None,
                   absolute: bool = False, mutual: bool = False) -> Graph:
        """Take pairs, or the rows of an array or a table, as edges.

        `columns` names the two columns of a wider table, or numbers those of an array from 0.

        >>> Graph.from_edges([[0, 1], [1, 5]]).nodes
        (0, 1, 5)
        """
        keep = Filter(min_weight, weight, absolute, mutual)
        if _tables.is_table(edges):
            return cls._of(_tables.from_edge_table(edges, columns, keep))
        if columns is not None:
            raise _checks.wrong_type("with columns, the edges", "an array or a table", edges)
        return cls._of(_objects.from_pairs(edges, keep))

    @classmethod
    def from_matrix(cls, matrix: Any, *, nodes: Iterable[Any] | None = None,
                    bipartite: bool = False, min_weight: float | None = None,
                    absolute: bool = False, mutual: bool = False) -> Graph:
        """Take a matrix, in which each finite entry other than 0 is an edge. This needs NumPy.

        `nodes` names the rows. By default they are a table's index, or else 0, 1, 2 and so on.
        With `bipartite`, the columns are nodes of their own, which come after the rows.

        >>> Graph.from_matrix([[0, 1], [1, 0]], nodes=["a", "b"]).neighbours("a")
        ['b']
        """
        native, names = _arrays.from_matrix(matrix, Filter(min_weight, None, absolute, mutual),
                                            _checks.flag("bipartite", bipartite))
        if nodes is not None:
            rows, names = len(names), _objects.distinct("nodes", nodes)
            if len(names) != rows:
                raise ValueError(f"the matrix has {rows} rows, but there are {len(names)} nodes")
        return cls._of((native, names))

    @classmethod
    def read(cls, path: str | bytes | os.PathLike[Any], *, format: str | None = None,
             columns: Sequence[str | int] | None = None, sheet: str | None = None,
             names: bool = False, min_weight: float | None = None, weight: Any = None,
             absolute: bool = False, mutual: bool = False) -> Graph:
        """Read a file. Its nodes are integers if all its labels are, and otherwise strings.

        By default the content decides the `format`, one of `format_names()`, a workbook's `sheet`,
        and the two `columns` that hold an edge's ends, which like `weight` are names in the header
        or numbers from 1. With `names`, nodes are the names that the file has beside its ids.
        """
        keep = Filter(min_weight, weight, absolute, mutual)
        return cls._of(_files.read(path, keep, format, columns, sheet, names))

    @property
    def summary(self) -> str:
        """What was chosen or ignored in the source, if anything. Pickling does not keep it."""
        return getattr(self._native, "summary", "")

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
