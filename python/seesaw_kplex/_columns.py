"""Which columns of a pandas table hold the ends and the weight. The library judges a sample."""

from __future__ import annotations

import dataclasses
from typing import Any, Sequence

from . import _checks, _core, _ties
from ._ties import SAMPLE, Filter


def place_of(names: list[Any], column: Any) -> int:
    if names.count(column) != 1:
        raise ValueError(f"{column!r} must name exactly one of the columns {names}")
    return names.index(column)


def refusal(table: Any) -> ValueError:
    return ValueError(f"a table of shape {table.shape} is neither an adjacency matrix nor two "
                      "columns of edges; choose two with Graph.from_edges(..., columns=(a, b)), or "
                      "transpose it if each column is an edge")


def choose(frame: Any, columns: Sequence[Any] | None, keep: Filter) -> tuple[Any, Any, Any, str]:
    """The sources, the targets, any weights, and a column of names that was ignored."""
    own = [frame.iloc[:, place] for place in range(frame.shape[1])]
    index = _index_columns(frame)
    if columns is None and len(own) == 2 and not _index_holds_an_end(index, own):
        index = []
    if all(name in list(frame.columns) for name in columns or ()) and (columns or _named_ends(own)):
        index = []
    series = index + own
    ends = None if columns is None else [place_of(_names(series), name) for name in columns]
    named = _named_ends(series)
    if len(series) < 2 or (frame.empty and len(series) > 2 and not (ends or named)):
        raise refusal(frame)
    if frame.empty or (len(series) == 2 and not keep.needs_weights
                       and not any(map(_is_weight, series))):
        source, target = ends or named or (0, 1)
        return series[source], series[target], None, ""
    if ends is None and named is None and index and len(own) <= 2 and len(index) <= 2:
        ends = [0, 1]
    chosen = _ask_library(series, ends, keep)
    guess = [chosen.source, chosen.target]
    if ends is None and named not in (None, guess):
        chosen = _ask_library(series, named, keep)
    elif (ends or named) is None and chosen.had_choice and not _shared(*(series[i] for i in guess)):
        raise refusal(frame)
    _ties.warn_of(chosen.warnings)
    weight = None if chosen.weight is None else series[chosen.weight]
    return series[chosen.source], series[chosen.target], weight, chosen.ignored_names


def _names(series: list[Any]) -> list[Any]:
    return [column.name for column in series]


def _named_ends(series: list[Any]) -> list[int] | None:
    lowered = [str(name).lower() for name in _names(series)]
    for pair in ("source", "target"), ("from", "to"):
        if all(lowered.count(name) == 1 for name in pair):
            return [lowered.index(name) for name in pair]
    return None


def _is_weight(column: Any) -> bool:
    return (column.dtype.kind in "iuf"
            and str(column.name).lower().endswith(("weight", "weights", "score", "count")))


def _shared(one: Any, other: Any) -> int:
    """How many nodes the first rows of two columns have in common."""
    first, second = (set(map(str, column.iloc[:SAMPLE].dropna())) for column in (one, other))
    return len(first & second)


def _index_columns(frame: Any) -> list[Any]:
    """The levels of the index, unless it only numbers or dates the rows."""
    import pandas

    index = frame.index
    if index.nlevels == 1 and (index.dtype.kind in "Mm"
                               or (index.name is None and index.dtype.kind in "iu")):
        return []
    return [pandas.Series(index.get_level_values(level).array, index=index, name=name)
            for level, name in enumerate(index.names)
            if name is None or name not in list(frame.columns)]


def _index_holds_an_end(index: list[Any], own: list[Any]) -> bool:
    """Two columns are an edge's ends, unless index_col or groupby has evidently moved one."""
    if not index or _named_ends(own) or _named_ends(index + own):
        return bool(index) and not _named_ends(own)
    first, second = (index + own)[:2]
    kinds = [column.dtype.kind in "iuf" for column in own]
    if len(index) > 1:
        if None in _names(index) or not all(kinds):
            return False
        if _shared(first, second) or not _shared(*own) or any(map(_is_weight, own)):
            return True
        _checks.warn(f"the ends were taken from the columns {_names(own)}, not from the index "
                     f"{_names(index)}; choose with Graph.from_edges(..., columns=(a, b))")
        return False
    if _is_weight(own[1]) or (kinds == [False, True] and not first.is_unique):
        return True
    counts_rows = first.dtype.kind in "iu" and first.is_unique and first.is_monotonic_increasing
    return not counts_rows and _shared(first, second) > _shared(*own)


def _ask_library(series: list[Any], ends: list[int] | None, keep: Filter) -> _core.TableColumns:
    names = _names(series)
    rows = list(zip(*(_fields(column.iloc[:SAMPLE]) for column in series)))
    has_header = any(isinstance(name, str) for name in names)
    if has_header:
        rows.insert(0, tuple(_field("" if name is None else name) for name in names))
    if keep.weight is not None:
        keep = dataclasses.replace(keep, weight=place_of(names, keep.weight) + 1)
    options = keep.native(columns="" if ends is None else f"{ends[0] + 1},{ends[1] + 1}")
    return _core.choose_table_columns("".join("\t".join(row) + "\n" for row in rows), has_header,
                                      options)


def _fields(column: Any) -> list[str]:
    return [_field("" if gap else value) for value, gap in zip(column, column.isna())]


def _field(value: object) -> str:
    return '"' + " ".join(_ties.spelled(value)[:200].split()).replace('"', '""') + '"'
