"""Graphs that the library reads or generates."""

from __future__ import annotations

import difflib
import os
from typing import Any, Sequence

from . import _checks, _core, _jobs, _ties
from ._ties import Converted, Filter


def from_path_or_name(source: str | bytes | os.PathLike[Any], keep: Filter) -> Converted:
    """As for the command, a file comes before a built-in graph, and that before a folder."""
    if isinstance(source, str) and "/" not in source and source != "-":
        names = {name.lower(): name for name in _core.graph_names()}
        if source.lower() in names and not os.path.isfile(source):
            if not keep.keeps_all:
                raise ValueError(f"{source!r}: a built-in graph has no weights or directions")
            return _load(_core.generate(names[source.lower()]))
        if not os.path.exists(source):
            near = difflib.get_close_matches(source.lower(), names, n=1)
            hint = f"; the nearest name is {names[near[0]]!r}" if near else ""
            raise ValueError(f"{source!r}: no such file, and no built-in graph of that name{hint}")
    return read(source, keep)


def read(path: str | bytes | os.PathLike[Any], keep: Filter, format: str | None = None,
         columns: Sequence[str | int] | None = None, sheet: str | None = None,
         names: bool = False) -> Converted:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError(f"the path {path!r} holds a null character")
    if columns is not None and not isinstance(columns, str):
        columns = ",".join(map(str, columns))
    options = keep.native(format="" if format is None else _checks.text("format", format),
                          columns=_checks.text("columns", columns or ""),
                          sheet="" if sheet is None else _checks.text("sheet", sheet),
                          names=_checks.flag("names", names))
    return _load(_core.read(encoded, options))


def _load(job: _core.Job) -> Converted:
    native, labels, warnings = _jobs.result_or_abandon(job)
    _ties.warn_of(warnings)
    try:
        numbers = list(map(int, labels))
    except ValueError:
        return native, labels
    # "007" and "7" are different vertices.
    return native, numbers if list(map(str, numbers)) == labels else labels
