"""Waits for the library's threads. Signals and callbacks are handled here, on the caller's."""

from __future__ import annotations

import threading
from typing import Any, Callable, Generator

from . import _checks, _core


class Watcher:
    """The caller's means of following a job and of stopping it."""

    def __init__(self, on_progress: Callable[[Any], object] | None = None,
                 report_type: Callable[..., object] = tuple,
                 cancel: threading.Event | None = None) -> None:
        if on_progress is not None and not callable(on_progress):
            raise _checks.wrong_type("on_progress", "a function", on_progress)
        if cancel is not None and not hasattr(cancel, "is_set"):
            raise _checks.wrong_type("cancel", "a threading.Event", cancel)
        self.on_progress = on_progress
        self.report_type = report_type
        self.cancel = cancel

    def groups(self, job: _core.Job) -> Generator[list[int], None, None]:
        """Yield what the job sends until it ends. However this is left, the job has stopped."""
        done = False
        try:
            while not done:
                if self.cancel is not None and self.cancel.is_set():
                    job.cancel()
                done, reports, groups = job.collect()
                for report in reports:
                    if isinstance(report, str):
                        _checks.warn(report)
                    elif self.on_progress is not None:
                        self.on_progress(self.report_type(*report))
                yield from groups
        finally:
            job.cancel()
            warnings: list[str] = []
            while not done:
                done, reports, _ = job.collect()
                warnings += [report for report in reports if isinstance(report, str)]
            for warning in warnings:
                _checks.warn(warning)

    def result(self, job: _core.Job) -> Any:
        for _ in self.groups(job):
            pass
        return job.result()


def result_or_abandon(job: _core.Job) -> Any:
    """For a job that cannot be cancelled: after Ctrl-C it is left to end by itself."""
    while not job.collect()[0]:
        pass
    return job.result()
