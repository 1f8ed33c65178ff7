"""Tables of edges: pandas's, and NumPy's arrays."""

from __future__ import annotations

from typing import Any, Sequence

from . import _arrays, _checks, _columns, _objects, _ties
from ._arrays import is_frame
from ._objects import is_instance
from ._ties import Converted, Filter

ASK = "say which with Graph.from_matrix(...) or Graph.from_edges(..., columns=...)"


def is_table(source: Any) -> bool:
    """A flat array is not one, though it may hold pairs."""
    return (is_frame(source) or (is_instance(source, "numpy", "ndarray") and source.ndim != 1)
            or (is_instance(source, "pandas", "Series") and source.index.nlevels > 1
                and source.dtype != object))


def from_matrix_or_edges(table: Any, keep: Filter) -> Converted:
    import numpy

    if is_frame(table):
        table = _with_names_as_index(table)
        if not _arrays.has_same_names(table):
            return (_from_two_modes(table, keep) if _is_cross_table(table)
                    else from_edge_table(table, None, keep))
        if list(table.columns) != list(range(len(table))):
            return _arrays.from_matrix(table, keep)
    elif table.ndim != 2 or table.shape[0] != table.shape[1]:
        return from_edge_table(table, None, keep)
    values = numpy.asarray(table)
    # Three columns may be two ends and a weight.
    if len(values) == 2 or (len(values) == 3 and not _arrays.is_symmetric(values)):
        raise ValueError(f"an array of shape {values.shape} could be an adjacency matrix or a list "
                         f"of edges; {ASK}")
    return _arrays.from_matrix(table, keep)


def _with_names_as_index(frame: Any) -> Any:
    """Without index_col, read_csv leaves the names of a matrix's rows in its first column."""
    if frame.shape[1] == len(frame) + 1 > 2:
        matrix = frame.iloc[:, 1:].set_axis(frame.iloc[:, 0].tolist(), axis=0)
        if _arrays.has_same_names(matrix):
            return matrix
    return frame


def _is_cross_table(frame: Any) -> bool:
    """What crosstab and pivot give, or names beside zeros and ones."""
    if frame.empty or frame.index.nlevels > 1 or any(t.kind not in "biuf" for t in frame.dtypes):
        return False
    if frame.columns.name is not None and frame.index.name is not None:
        return True
    return (isinstance(frame.index[0], str) and frame.index.is_unique
            and not {"source", "target", "from", "to"} & {str(c).lower() for c in frame.columns}
            and frame.shape[1] > 1 and bool(frame.fillna(0).isin((0, 1)).all(axis=None)))


def _from_two_modes(frame: Any, keep: Filter) -> Converted:
    if set(map(str, frame.index)) & set(map(str, frame.columns)):
        raise ValueError("the table's index and columns share only some names. If they name one "
                         "set of nodes, reindex both by all the names; if they name two, use "
                         "Graph.from_matrix(..., bipartite=True)")
    return _arrays.from_matrix(frame, keep, bipartite=True)


def from_edge_table(table: Any, columns: Sequence[Any] | None, keep: Filter) -> Converted:
    if is_instance(table, "pandas", "Series"):
        table = table.to_frame()
    if table.ndim != 2:
        raise ValueError(f"an array must have two dimensions, not the shape {table.shape}")
    if columns is not None and (isinstance(columns, str) or len(columns) != 2
                                or columns[0] == columns[1]):
        raise ValueError(f"columns must be a pair of different columns, not {columns!r}")
    return (_from_frame if is_frame(table) else _from_array)(table, columns, keep)


def _from_array(table: Any, columns: Sequence[Any] | None, keep: Filter) -> Converted:
    import numpy

    names = list(range(table.shape[1]))
    if columns is None and len(names) != 2 and not (len(names) == 3 and keep.needs_weights):
        raise _columns.refusal(table)
    weight = [] if keep.weight is None else [_columns.place_of(names, keep.weight)]
    others = [name for name in names if name not in weight]
    places = others[:2] if columns is None else [_columns.place_of(names, c) for c in columns]
    weight = weight or [name for name in others if name not in places]
    if len(places) < 2 or (keep.needs_weights and len(weight) > 1):
        raise ValueError("say which columns hold the ends and the weight, with columns and weight")
    if numpy.ma.is_masked(table[:, places]):
        raise ValueError("an edge lacks an end: the array has masked entries")
    ends = numpy.asarray(table)[:, places]
    if ends.dtype.kind in "iu":
        unique, numbers = numpy.unique(ends.ravel(), return_inverse=True)
        nodes, sources, targets = unique.tolist(), numbers[0::2], numbers[1::2]
    else:
        _check_digits(ends)
        nodes, sources, targets = _numbered(*ends.T.tolist())
        _objects.refuse_missing(nodes)
    weights = _arrays.doubles(table[:, weight[0]]) if weight and keep.needs_weights else None
    return _ties.build("rows", nodes, _arrays.indices(sources), _arrays.indices(targets), weights,
                       keep, weight_name="" if weights is None else f"column {weight[0]}")


def _from_frame(frame: Any, columns: Sequence[Any] | None, keep: Filter) -> Converted:
    import numpy
    import pandas

    sources, targets, weight, ignored = _columns.choose(frame, columns, keep)
    lacking = numpy.array([sources.isna(), targets.isna()], dtype=bool)
    if lacking.any():
        _checks.warn(f"row {frame.index[lacking.any(axis=0).argmax()]} of the table lacks an end; "
                     "such rows give a node without an edge")
    for column, gaps in zip((sources, targets), lacking):
        _check_digits(column[~gaps].to_numpy())
    # For mixed values pandas would infer a common type, which can round large integers.
    if sources.dtype != targets.dtype or pandas.api.types.is_string_dtype(sources.dtype):
        # A row that lacks one end has the other twice, until that is undone below.
        ends = numpy.stack([column.astype(object).to_numpy() for column in (sources, targets)])
        filled = ~lacking.all(axis=0)
        nodes, *places = _numbered(*numpy.where(lacking, ends[::-1], ends)[:, filled].tolist())
        numbers = numpy.zeros(lacking.shape, numpy.int32)
        numbers[:, filled] = places
        numbers[lacking] = -1
    else:
        codes, unique = pandas.concat([sources, targets], ignore_index=True).factorize()
        nodes, numbers = unique.tolist(), codes.reshape(lacking.shape).astype(numpy.int32)
    native, nodes = _ties.build("rows", nodes, numbers[0], numbers[1],
                                None if weight is None else _weights(weight, keep), keep,
                                weight_name="" if weight is None else _ties.spelled(weight.name),
                                ignored_names=ignored)
    if columns is None and list(frame.columns) != [sources.name, targets.name]:
        chosen = f'ends in columns "{sources.name}" and "{targets.name}"'
        native.summary = "; ".join(filter(None, [chosen, native.summary]))
    return native, nodes


def _weights(column: Any, keep: Filter) -> Any:
    import numpy
    import pandas

    values = pandas.to_numeric(column.astype(object) if column.dtype.kind == "O" else column,
                               errors="coerce")
    wrong = (values.isna() & column.notna()).to_numpy()
    if keep.needs_weights and wrong.any():
        raise ValueError(f"row {column.index[wrong.argmax()]} of the table has the weight "
                         f"{column.iloc[wrong.argmax()]!r}, which is no number")
    return _arrays.doubles(values.to_numpy(float, na_value=numpy.nan))


def _check_digits(ends: Any) -> None:
    import numpy

    if ends.dtype.kind == "f" and (abs(ends) >= 2.0 ** (numpy.finfo(ends.dtype).nmant + 1)).any():
        _checks.warn("the ids are floats, and so large that they may have lost digits, which would "
                     "merge nodes; read them as text or as Int64")


def _numbered(sources: list[Any], targets: list[Any]) -> tuple[Sequence[Any], Any, Any]:
    """One word among numbers makes read_csv take that column, and no other, as text."""
    import numpy

    nodes, *ends = _objects.numbered_pairs(zip(sources, targets))
    twice = _objects.number_beside_its_text(nodes)
    if twice is None:
        return nodes, numpy.asarray(ends[0]), numpy.asarray(ends[1])
    _checks.warn(f"the table has both {twice!r} and its text, so all its nodes were taken as text")
    spelling = {str(node): _objects.as_text(node) for node in nodes if not isinstance(node, str)}
    return _numbered(*([spelling.get(str(node), _objects.as_text(node)) for node in column]
                       for column in (sources, targets)))
