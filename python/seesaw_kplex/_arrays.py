"""Matrices: NumPy's, SciPy's and pandas's. Each library is imported only on use."""

from __future__ import annotations

import sys
from typing import Any, Sequence

from . import _core, _objects, _ties
from ._objects import as_text, is_instance
from ._ties import Converted, Filter

MOST_VERTICES = 2**29 - 1  # The solvers' limit.


def is_sparse(source: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(source))


def is_frame(source: object) -> bool:
    return is_instance(source, "pandas", "DataFrame")


def has_same_names(frame: Any) -> bool:
    """Read back from CSV, an index of numbers has columns of text."""
    return frame.shape[0] == frame.shape[1] and (
        set(frame.index) == set(frame.columns)
        or set(map(as_text, frame.index)) == set(map(as_text, frame.columns)))


def is_symmetric(values: Any) -> bool:
    import numpy

    if values.dtype.kind == "f":  # As numpy.corrcoef's is, but for rounding.
        return bool(numpy.allclose(values, values.T, rtol=1e-12, atol=0, equal_nan=True))
    return bool(numpy.array_equal(values.astype(str), values.T.astype(str)))


def from_matrix(matrix: Any, keep: Filter, bipartite: bool = False) -> Converted:
    import numpy

    nodes: Sequence[Any] | None = None
    if is_instance(matrix, "igraph", "Matrix"):
        matrix = numpy.reshape(matrix.data, matrix.shape)
    if is_frame(matrix):
        nodes, matrix = _nodes_and_cells(matrix, bipartite)
    elif not is_sparse(matrix):
        matrix = numpy.asarray(numpy.ma.filled(matrix, 0))
    if len(matrix.shape) != 2 or not (bipartite or matrix.shape[0] == matrix.shape[1]):
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}; for "
                         "people by events, use Graph.from_matrix(..., bipartite=True)")
    first_column = matrix.shape[0] if bipartite else 0
    count = first_column + matrix.shape[1]
    if count > MOST_VERTICES:
        raise ValueError(f"the matrix has {count} rows; the limit is {MOST_VERTICES}")
    nodes = range(count) if nodes is None else nodes
    if is_sparse(matrix):
        if matrix.format not in ("csr", "csc", "coo"):
            matrix = matrix.tocoo()
        _check_entries(matrix.data)
        if not bipartite:
            native = _from_sparse(matrix)
            sparse = native.edge_count < 0.45 * count * (count - 1)
            if keep.keeps_all and sparse and not numpy.isinf(matrix.data).any():
                return native, nodes
        matrix = matrix.tocoo(copy=True)
        matrix.sum_duplicates()
        rows, columns, values = matrix.row, matrix.col, matrix.data
    else:
        _check_entries(matrix)
        rows, columns = matrix.nonzero()
        values = matrix[rows, columns]
    if values.dtype.kind == "c" and not keep.absolute and keep.needs_weights:
        raise ValueError("complex entries are weights only with absolute=True")
    weights = doubles(abs(values) if values.dtype.kind == "c" else values)
    weights = numpy.where(numpy.isinf(weights), 0.0, weights)  # An infinite distance is no edge.
    return _ties.build("cells", nodes, indices(rows), indices(columns + first_column), weights,
                       keep, directed=not bipartite)


def _nodes_and_cells(frame: Any, bipartite: bool) -> tuple[list[Any], Any]:
    """As in a file, a cell without a value is no edge."""
    import numpy

    nodes = _objects.distinct("the table's index", frame.index.tolist())
    columns = _objects.distinct("the table's columns", frame.columns.tolist())
    if bipartite and set(nodes).isdisjoint(columns):
        nodes += columns
    elif bipartite:
        nodes = [f"L{node}" for node in nodes] + [f"R{node}" for node in columns]
    elif set(nodes) == set(columns):
        frame = frame.loc[:, nodes]
    elif has_same_names(frame):
        place = _objects.numbered(list(map(as_text, columns)))
        frame = frame.iloc[:, [place[as_text(node)] for node in nodes]]
    elif columns != list(range(len(nodes))):
        raise ValueError("the columns of an adjacency table must be those of its index; for people "
                         "by events, use Graph.from_matrix(..., bipartite=True)")
    cells = numpy.where(frame.isna().to_numpy(), 0, frame.to_numpy())
    try:
        return nodes, cells.astype(float) if cells.dtype == object else cells
    except ValueError as error:
        raise ValueError(f"an adjacency table must hold numbers: {error}") from None


def doubles(values: Any) -> Any:
    import numpy

    values = numpy.ma.filled(numpy.ma.asarray(values).ravel().astype(float), numpy.nan)
    return numpy.require(values, float, ["C_CONTIGUOUS", "ALIGNED", "ENSUREARRAY"])


def _from_sparse(matrix: Any) -> _core.Graph:
    """The quick way, which also checks the indices before SciPy relies on them."""
    import numpy

    count = matrix.shape[0]
    if matrix.data.shape != (matrix.row if matrix.format == "coo" else matrix.indices).shape:
        raise ValueError("the matrix has different numbers of values and indices")
    if matrix.format == "coo":
        native = _core.from_ends(count, indices(matrix.row), indices(matrix.col))
    elif len(matrix.indptr) != count + 1 or matrix.indptr[0] != 0:
        raise ValueError("the matrix's index pointers do not fit its shape")
    else:
        native = _core.from_rows(matrix.indptr.astype(numpy.uint64), indices(matrix.indices))
    # A stored entry may be 0, and so may the sum of repeated ones. SciPy trusts its indices, so
    # only now that they have been checked may it look for those.
    values = matrix.data
    if values.size == 0 or values.real.min() > 0 or (values.all() and matrix.has_canonical_format):
        return native
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    return _core.from_rows(matrix.indptr.astype(numpy.uint64), indices(matrix.indices))


def _check_entries(values: Any) -> None:
    import numpy

    if values.dtype.kind not in "biufc":
        raise TypeError(f"an adjacency matrix must hold numbers, not {values.dtype}")
    if values.dtype.kind in "fc" and values.size > 0 and numpy.isnan(values.min()):
        raise ValueError("the matrix holds NaN, which is neither an edge nor the lack of one")


def indices(values: Any) -> Any:
    """As 32-bit numbers. The library refuses those that are out of range, if they survive that."""
    import numpy

    if values.dtype != numpy.int32 and values.size > 0:
        if values.min() < 0 or values.max() > MOST_VERTICES:
            raise ValueError("the matrix has an index that is out of range")
    return numpy.require(values, numpy.int32, ["C_CONTIGUOUS", "ALIGNED"])
