"""A solve's state between two runs, in a file or in memory."""

from __future__ import annotations

import contextlib
import os
from typing import Any, Union

from . import _checks, _core
from ._jobs import Watcher


class Checkpoint:
    """Holds a solve between two calls of `solve`, without a file.

    `text` is what a checkpoint's file would hold, or None before the first call.

    >>> from seesaw_kplex import solve
    >>> state = Checkpoint()
    >>> solve("keller4", k=2, cutoff=0, checkpoint=state).status
    'timeout'
    >>> solve("keller4", k=2, checkpoint=Checkpoint(state.text)).status
    'optimal'
    """

    def __init__(self, text: str | None = None) -> None:
        self.text = text


AnyCheckpoint = Union[Checkpoint, str, bytes, "os.PathLike[Any]"]


def solve_from(checkpoint: AnyCheckpoint, save_every: float, graph: _core.Graph,
               options: _core.SolveOptions, watcher: Watcher) -> Any:
    """The fields of the result."""
    if isinstance(checkpoint, Checkpoint):
        return _solve_in_memory(checkpoint, graph, options, watcher)
    if not isinstance(checkpoint, (str, bytes, os.PathLike)):
        raise _checks.wrong_type("checkpoint", "a path or a Checkpoint", checkpoint)
    path = os.fsencode(checkpoint)
    if b"\0" in path:
        raise ValueError(f"the path {checkpoint!r} holds a null character")
    if _checks.amount("save_every", save_every) < _core.least_seconds_between_saves:
        raise ValueError(f"save_every must be at least {_core.least_seconds_between_saves}")
    return watcher.result(_core.solve_and_save(graph, options, path, save_every))


def _solve_in_memory(checkpoint: Checkpoint, graph: _core.Graph, options: _core.SolveOptions,
                     watcher: Watcher) -> Any:
    text = None if checkpoint.text is None else _checks.text("a checkpoint's text", checkpoint.text)
    job = _core.solve_from_text(graph, options, text)
    try:
        return watcher.result(job)[0]
    finally:
        # Ctrl-C keeps the work too. A job that failed has none to keep.
        with contextlib.suppress(Exception):
            checkpoint.text = job.result()[1]
