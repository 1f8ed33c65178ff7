"""Checks of plain arguments, so that an error names the argument and the cause."""

from __future__ import annotations

import inspect
import numbers
import operator
import warnings
from typing import Any

LARGEST_INT = 2**31 - 1
LARGEST_COUNT = 2**64 - 1


class SeesawWarning(UserWarning):
    """The graph or the answer may not be the one that you meant."""


def warn(message: str) -> None:
    """Warn at the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    inside = __name__.rpartition(".")[0] + "."
    while frame is not None and str(frame.f_globals.get("__name__")).startswith(inside):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SeesawWarning, stacklevel=level)


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def integer(name: str, value: Any, least: int, most: int = LARGEST_INT) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise wrong_type(name, "an integer", value)
    number = operator.index(value)
    if number < least:
        raise ValueError(f"{name} must be at least {least}, not {number}")
    if number > most:
        raise ValueError(f"{name} must be at most {most}, not {number}")
    return number


def amount(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(name, "a number", value)
    try:
        number = float(value)
    except OverflowError:
        raise ValueError(f"{name} is too large") from None
    if not number >= 0:
        raise ValueError(f"{name} must be at least 0, not {value}")
    return number


def flag(name: str, value: object) -> bool:
    if value not in (False, True):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def cutoff(value: object) -> float | None:
    return None if value is None else amount("cutoff", value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    return value.encode(errors="backslashreplace").decode()
