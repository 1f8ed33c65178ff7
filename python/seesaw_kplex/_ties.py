"""Ties between numbered nodes, which the library filters and checks as it does those of a file."""

from __future__ import annotations

import math
import numbers
from dataclasses import dataclass
from typing import Any, Iterable, Literal, Sequence, Tuple

from . import _checks, _core

Converted = Tuple[_core.Graph, Sequence[Any]]

SAMPLE = 1000  # The rows and the names by which a table is judged.


@dataclass(frozen=True)
class Filter:
    """Which ties become edges."""

    min_weight: float | None = None
    weight: Any = None
    absolute: bool = False
    mutual: bool = False

    def __post_init__(self) -> None:
        if self.min_weight is not None:
            if isinstance(self.min_weight, bool) or not isinstance(self.min_weight, numbers.Real):
                raise _checks.wrong_type("min_weight", "a number", self.min_weight)
            if not math.isfinite(self.min_weight):
                raise ValueError(f"min_weight must be finite, not {self.min_weight}")
        _checks.flag("absolute", self.absolute)
        _checks.flag("mutual", self.mutual)

    @property
    def needs_weights(self) -> bool:
        return self.min_weight is not None or self.weight is not None or bool(self.absolute)

    @property
    def keeps_all(self) -> bool:
        return not self.needs_weights and not self.mutual

    def native(self, *, format: str = "", columns: str = "", sheet: str = "",
               names: bool = False) -> _core.ReadOptions:
        return _core.ReadOptions(format, columns, sheet,
                                 "" if self.weight is None else spelled(self.weight),
                                 None if self.min_weight is None else float(self.min_weight),
                                 bool(self.absolute), bool(self.mutual), names)


def spelled(value: object) -> str:
    return _checks.text("a name", str(value))


def warn_of(warnings: Iterable[str]) -> None:
    for warning in warnings:
        _checks.warn(warning)


def build(kind: Literal["rows", "edges", "cells"], nodes: Sequence[Any], sources: Any, targets: Any,
          weights: Any, keep: Filter, *, directed: bool = True, weight_name: str = "",
          ignored_names: str = "") -> Converted:
    """The ends are 32-bit places in `nodes`, or -1 where a row lacks one. Weights are doubles."""
    shown = () if isinstance(nodes, range) else nodes if kind == "cells" else nodes[:SAMPLE]
    native, kept, warnings = _core.from_ties(kind, len(nodes), sources, targets, weights, directed,
                                             weight_name, list(map(spelled, shown)), ignored_names,
                                             keep.native())
    warn_of(warnings)
    return native, nodes if kept is None else [nodes[place] for place in kept]
