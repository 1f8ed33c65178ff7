"""Graphs in arrays: NumPy's, SciPy's and pandas's. Each library is imported only on use."""

from __future__ import annotations

import sys
from typing import Any, Sequence

from . import _core, _objects
from ._objects import Converted, is_instance

MOST_VERTICES = 2**29 - 1  # The solvers' limit.
ASK = "say which with Graph.from_matrix(...) or Graph.from_edges(..., columns=...)"


def is_sparse(source: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(source))


def is_frame(source: object) -> bool:
    return is_instance(source, "pandas", "DataFrame")


def is_table(source: Any) -> bool:
    """A flat array is not one, though it may hold pairs."""
    return is_frame(source) or (is_instance(source, "numpy", "ndarray") and source.ndim != 1)


def from_matrix_or_edges(table: Any) -> Converted:
    import numpy

    if table.ndim != 2 or table.shape[0] != table.shape[1]:
        return from_edge_table(table, None)
    if is_frame(table):
        if set(table.index) != set(table.columns):
            return from_edge_table(table, None)
        if list(table.columns) != list(range(len(table))):
            return from_matrix(table)
    values = numpy.asarray(table)
    # Three columns may be two ends and a weight.
    if len(values) == 2 or (len(values) == 3 and not numpy.array_equal(values, values.T)):
        raise ValueError(f"an array of shape {values.shape} could be an adjacency matrix or a list "
                         f"of edges; {ASK}")
    return from_matrix(table)


def from_matrix(matrix: Any) -> Converted:
    import numpy

    nodes = None
    if is_frame(matrix):
        nodes = _objects.distinct("the table's index", matrix.index.tolist())
        if set(matrix.columns) == set(nodes):
            matrix = matrix.loc[:, nodes]
        elif list(matrix.columns) != list(range(len(nodes))):
            raise ValueError("the columns of an adjacency table must be those of its index")
        matrix = numpy.asarray(matrix)
        if matrix.dtype == object:  # As columns of different types give.
            matrix = matrix.astype(float)
    elif not is_sparse(matrix):
        matrix = numpy.asarray(numpy.ma.filled(matrix, 0))
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    count = matrix.shape[0]
    if count > MOST_VERTICES:
        raise ValueError(f"the matrix has {count} rows; the limit is {MOST_VERTICES}")
    if is_sparse(matrix):
        native = _from_sparse(matrix)
    else:
        _check_entries(matrix)
        native = _from_ends(count, *matrix.nonzero())
    return native, range(count) if nodes is None else nodes


def from_edge_table(table: Any, columns: Sequence[Any] | None) -> Converted:
    import numpy

    if table.ndim != 2:
        raise ValueError(f"an array must have two dimensions, not the shape {table.shape}")
    names = list(table.columns) if is_frame(table) else list(range(table.shape[1]))
    places = _end_columns(names, columns, table.shape)
    if is_frame(table):
        return _from_series(*(table.iloc[:, place] for place in places))
    if numpy.ma.is_masked(table[:, places]):
        raise ValueError("an edge lacks an end: the array has masked entries")
    ends = numpy.asarray(table)[:, places]
    if ends.dtype.kind not in "iu":
        return _objects.from_pairs(ends.tolist())
    nodes, numbers = numpy.unique(ends.ravel(), return_inverse=True)
    return _from_ends(len(nodes), numbers[0::2], numbers[1::2]), nodes.tolist()


def _end_columns(names: list[Any], columns: Sequence[Any] | None, shape: object) -> list[int]:
    if columns is None:
        lowered = [str(name).lower() for name in names]
        if len(names) == 2:
            return [0, 1]
        for pair in ("source", "target"), ("from", "to"):
            if all(lowered.count(name) == 1 for name in pair):
                return [lowered.index(name) for name in pair]
        raise ValueError(f"a table of shape {shape} is neither an adjacency matrix nor two columns "
                         "of edges; choose two with Graph.from_edges(..., columns=(a, b)), or "
                         "transpose it if each column is an edge")
    if isinstance(columns, str) or len(columns) != 2 or columns[0] == columns[1]:
        raise ValueError(f"columns must be a pair of different columns, not {columns!r}")
    for column in columns:
        if names.count(column) != 1:
            raise ValueError(f"{column!r} must name exactly one of the columns {names}")
    return [names.index(column) for column in columns]


def _from_series(sources: Any, targets: Any) -> Converted:
    import pandas

    missing = sources.isna().to_numpy() | targets.isna().to_numpy()
    if missing.any():
        raise ValueError(f"row {sources.index[missing.argmax()]} of the table lacks an end")
    # For mixed values pandas would infer a common type, which can round large integers.
    if sources.dtype != targets.dtype or sources.dtype == object:
        return _objects.from_pairs(zip(sources.tolist(), targets.tolist()))
    numbers, nodes = pandas.concat([sources, targets], ignore_index=True).factorize()
    return _from_ends(len(nodes), *numbers.reshape(2, len(sources))), nodes.tolist()


def _from_sparse(matrix: Any) -> _core.Graph:
    import numpy

    count = matrix.shape[0]
    if matrix.format not in ("csr", "csc", "coo"):
        matrix = matrix.tocoo()
    _check_entries(matrix.data)
    if matrix.data.shape != (matrix.row if matrix.format == "coo" else matrix.indices).shape:
        raise ValueError("the matrix has different numbers of values and indices")
    if matrix.format == "coo":
        native = _from_ends(count, matrix.row, matrix.col)
    elif len(matrix.indptr) != count + 1 or matrix.indptr[0] != 0:
        raise ValueError("the matrix's index pointers do not fit its shape")
    else:
        native = _core.from_rows(matrix.indptr.astype(numpy.uint64), _indices(matrix.indices))
    # A stored entry may be 0, and so may the sum of repeated ones. SciPy trusts its indices, so
    # only now that they have been checked may it look for those.
    values = matrix.data
    if values.size == 0 or values.real.min() > 0 or (values.all() and matrix.has_canonical_format):
        return native
    matrix = matrix.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    return _core.from_rows(matrix.indptr.astype(numpy.uint64), _indices(matrix.indices))


def _check_entries(values: Any) -> None:
    import numpy

    if values.dtype.kind not in "biufc":
        raise TypeError(f"an adjacency matrix must hold numbers, not {values.dtype}")
    if values.dtype.kind in "fc" and values.size > 0 and numpy.isnan(values.min()):
        raise ValueError("the matrix holds NaN, which is neither an edge nor the lack of one")


def _from_ends(count: int, sources: Any, targets: Any) -> _core.Graph:
    return _core.from_ends(count, _indices(sources), _indices(targets))


def _indices(values: Any) -> Any:
    """As 32-bit numbers. The library refuses those that are out of range, if they survive that."""
    import numpy

    if values.dtype != numpy.int32 and values.size > 0:
        if values.min() < 0 or values.max() > MOST_VERTICES:
            raise ValueError("the matrix has an index that is out of range")
    return numpy.require(values, numpy.int32, ["C_CONTIGUOUS", "ALIGNED"])
