"""Tables of edges: pandas's, and NumPy's arrays. The library chooses the columns, as for a file."""

from __future__ import annotations

import dataclasses
from typing import Any, Sequence

from . import _arrays, _checks, _core, _objects, _ties
from ._arrays import is_frame
from ._objects import is_instance
from ._ties import SAMPLE, Converted, Filter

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


def _place(names: list[Any], column: Any) -> int:
    if names.count(column) != 1:
        raise ValueError(f"{column!r} must name exactly one of the columns {names}")
    return names.index(column)


def _refusal(table: Any) -> ValueError:
    return ValueError(f"a table of shape {table.shape} is neither an adjacency matrix nor two "
                      "columns of edges; choose two with Graph.from_edges(..., columns=(a, b)), or "
                      "transpose it if each column is an edge")


def _from_array(table: Any, columns: Sequence[Any] | None, keep: Filter) -> Converted:
    import numpy

    names = list(range(table.shape[1]))
    if columns is None and len(names) != 2 and not (len(names) == 3 and keep.needs_weights):
        raise _refusal(table)
    weight = [] if keep.weight is None else [_place(names, keep.weight)]
    others = [name for name in names if name not in weight]
    places = others[:2] if columns is None else [_place(names, column) for column in columns]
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

    own = [frame.iloc[:, place] for place in range(frame.shape[1])]
    series = _index_columns(frame, columns) + own
    names = [column.name for column in series]
    ends = None if columns is None else [_place(names, column) for column in columns]
    if len(series) < 2 or (frame.empty and len(own) != 2 and not (ends or _named_ends(names))):
        raise _refusal(frame)
    weight, ignored = None, ""
    if frame.empty or (len(series) == 2 and not keep.needs_weights and not _has_weight(names)):
        ends = ends or _named_ends(names) or [len(series) - 2, len(series) - 1]
    else:
        ends, weight, ignored = _choose_columns(frame, series, ends, keep)
    sources, targets = (series[place] for place in ends)
    lacking = numpy.array([sources.isna(), targets.isna()], dtype=bool)
    if lacking.any():
        _checks.warn(f"row {frame.index[lacking.any(axis=0).argmax()]} of the table lacks an end; "
                     "such rows give a node without an edge")
    present = [sources[~lacking[0]], targets[~lacking[1]]]
    for column in present:
        _check_digits(column.to_numpy())
    # For mixed values pandas would infer a common type, which can round large integers.
    if sources.dtype != targets.dtype or pandas.api.types.is_string_dtype(sources.dtype):
        # A row that lacks one end has the other twice, until that is undone below.
        filled = [one.astype(object).where(~gaps, other.astype(object))[~lacking.all(axis=0)]
                  for one, other, gaps in zip((sources, targets), (targets, sources), lacking)]
        numbers = numpy.zeros(lacking.shape, numpy.int32)
        nodes, *places = _numbered(filled[0].tolist(), filled[1].tolist())
        numbers[:, ~lacking.all(axis=0)] = places
        numbers[lacking] = -1
    else:
        codes, unique = pandas.concat([sources, targets], ignore_index=True).factorize()
        nodes, numbers = unique.tolist(), codes.reshape(lacking.shape).astype(numpy.int32)
    weights = None
    if weight is not None:
        values = pandas.to_numeric(series[weight].astype(object) if series[weight].dtype.kind == "O"
                                   else series[weight], errors="coerce")
        wrong = (values.isna() & series[weight].notna()).to_numpy()
        if keep.needs_weights and wrong.any():
            raise ValueError(f"row {frame.index[wrong.argmax()]} of the table has the weight "
                             f"{series[weight].iloc[wrong.argmax()]!r}, which is no number")
        weights = _arrays.doubles(values.to_numpy(float, na_value=numpy.nan))
    native, nodes = _ties.build("rows", nodes, numbers[0], numbers[1], weights, keep,
                                weight_name="" if weight is None else _ties.spelled(names[weight]),
                                ignored_names=ignored)
    if len(series) > 2 and columns is None:
        chosen = f'ends in columns "{sources.name}" and "{targets.name}"'
        native.summary = "; ".join(filter(None, [chosen, native.summary]))
    return native, nodes


def _index_columns(frame: Any, columns: Sequence[Any] | None) -> list[Any]:
    """An index may hold an end, as after index_col=0 or groupby, unless it only numbers rows."""
    import pandas

    index = frame.index
    if columns is not None and all(column in list(frame.columns) for column in columns):
        return []
    if index.nlevels == 1 and index.name is None and index.dtype.kind in "iuMm":
        return []
    return [pandas.Series(index.get_level_values(level).array, index=index, name=name)
            for level, name in enumerate(index.names)
            if name is None or name not in list(frame.columns)]


def _has_weight(names: list[Any]) -> bool:
    return any(str(name).lower() in ("weight", "score") for name in names)


def _named_ends(names: list[Any]) -> list[int] | None:
    lowered = [str(name).lower() for name in names]
    for pair in ("source", "target"), ("from", "to"):
        if all(lowered.count(name) == 1 for name in pair):
            return [lowered.index(name) for name in pair]
    return None


def _choose_columns(frame: Any, series: list[Any], ends: list[int] | None,
                    keep: Filter) -> tuple[list[int], int | None, str]:
    """The places of the ends and of the weight, and a column of names that was ignored."""
    names = [column.name for column in series]
    heads = [column.iloc[:SAMPLE] for column in series]
    cells = [["" if gap else _ties.spelled(value)[:200] for value, gap in zip(head, head.isna())]
             for head in heads]
    has_header = any(isinstance(name, str) for name in names)
    first = len(series) - frame.shape[1]
    header = [(f"level {place + 1}" if first > 1 else "") if name is None else _ties.spelled(name)
              for place, name in enumerate(names)]
    rows = ([header] if has_header or first > 1 else []) + list(map(list, zip(*cells)))
    sample = "".join("\t".join(map(_field, row)) + "\n" for row in rows)
    if keep.weight is not None:
        keep = dataclasses.replace(keep, weight=_place(names, keep.weight) + 1)

    def choose(places: Sequence[int] | None) -> _core.TableColumns:
        columns = "" if places is None else f"{places[0] + 1},{places[1] + 1}"
        return _core.choose_table_columns(sample, has_header or first > 1,
                                          keep.native(columns=columns))

    def shared(one: int, other: int) -> int:
        return len(set(heads[one].dropna()) & set(heads[other].dropna())
                   or set(cells[one]) & set(cells[other]) - {""})

    chosen = choose(ends)
    if ends is None:
        guess, ends = [chosen.source, chosen.target], _named_ends(names)
        if ends is None and chosen.had_choice:
            if (first, len(series)) == (1, 3) and shared(1, 2) >= shared(*guess):
                ends = [1, 2]  # The index only names the rows.
            elif first < 2 and shared(*guess) == 0:
                raise _refusal(frame)
        if ends not in (None, guess):
            chosen = choose(ends)
    _ties.warn_of(chosen.warnings)
    return [chosen.source, chosen.target], chosen.weight, chosen.ignored_names


def _field(text: str) -> str:
    return '"' + " ".join(text.split()).replace('"', '""') + '"'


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
