"""Matplotlib plumbing: panels laid out in inches, safe labels, reproducible files."""

from __future__ import annotations

import io
import math
import textwrap
from functools import lru_cache
from typing import Any, Sequence

import matplotlib
from matplotlib import font_manager, ticker
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .text import code_point, one_line

FONT = "DejaVu Sans"  # It comes with matplotlib, so labels have the same size everywhere.
SETTINGS = {
    "font.family": FONT, "font.size": 8, "axes.titlesize": 8, "legend.fontsize": 7.5,
    "axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True,
    "axes.titley": 1.0, "grid.color": "#E4E4E4", "grid.linewidth": 0.6, "legend.frameon": False,
    "pdf.fonttype": 42, "svg.hashsalt": "seesaw", "savefig.dpi": 200,
}
# Without dates and versions, the same database gives the same bytes.
METADATA: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
}
LINE_INCHES = 0.135
LETTER_INCHES = 0.115  # Of the widest letters.


def use_settings() -> None:
    """Also overrides the user's matplotlibrc, which could switch on TeX or break the layout."""
    matplotlib.rcdefaults()
    matplotlib.rcParams.update(SETTINGS)


@lru_cache(maxsize=None)
def _drawable() -> frozenset[int]:
    return frozenset(font_manager.get_font(font_manager.findfont(FONT)).get_charmap())


def plain_label(name: str, inches: float = 2.4) -> str:
    """A user's name as plain text, in at most three lines of about this width."""
    text = "".join(letter if ord(letter) in _drawable() else code_point(letter)
                   for letter in one_line(name))
    width = int(inches / LETTER_INCHES)
    if len(text) > 3 * width:
        text = f"{text[:2 * width - 1]}…{text[-width:]}"
    lines = textwrap.wrap(text, width)
    if len(lines) > 3:
        lines = [text[start:start + width] for start in range(0, len(text), width)]
    return "\n".join(lines).replace("$", r"\$")


def panels(count: int, columns: int, size: tuple[float, float], left: float = 0.62,
           bottom: float = 0.5, top: float = 0.3, right: float = 0.2) -> tuple[Any, list[Any]]:
    """A grid of plots of `size` inches, each with these margins."""
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    step_x, step_y = left + size[0] + right, bottom + size[1] + top
    width, height = columns * step_x, rows * step_y
    figure = Figure(figsize=(width, height))
    FigureCanvasAgg(figure)
    return figure, [
        figure.add_axes(((place % columns * step_x + left) / width,
                         ((rows - 1 - place // columns) * step_y + bottom) / height,
                         size[0] / width, size[1] / height)) for place in range(count)]


def legend(axes: Any, handles: Sequence[Any], labels: Sequence[str], **placement: Any) -> None:
    # Matplotlib drops labels that start with an underscore, so they are set afterwards.
    box = axes.legend(handles, ["label"] * len(handles), borderaxespad=0, **placement)
    for text, label in zip(box.get_texts(), labels):
        text.set_text(label)


def log_ticks(low: float, high: float, most: int) -> tuple[list[float], list[str]]:
    exponents = range(math.ceil(math.log10(low) - 1e-9), math.floor(math.log10(high) + 1e-9) + 1)
    exponents = exponents[::-math.ceil(len(exponents) / most) or 1]
    superscript = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    plain = all(-3 <= exponent <= 4 for exponent in exponents)
    return ([10.0 ** exponent for exponent in exponents],
            [f"{10.0 ** exponent:g}" if plain else "10" + str(exponent).translate(superscript)
             for exponent in exponents])


def set_ticks(axis: Any, values: Sequence[float], labels: Sequence[str]) -> None:
    axis.set_major_locator(ticker.FixedLocator(values))
    axis.set_major_formatter(ticker.FixedFormatter(labels))
    axis.set_minor_locator(ticker.NullLocator())


def count_axis(axes: Any, highest: int, headroom: float) -> None:
    top = max(highest, 1) * headroom
    locator = ticker.MaxNLocator(5, integer=True, steps=[1, 2, 5, 10])
    values = [value for value in locator.tick_values(0, top) if 0 <= value <= top]
    axes.set_ylim(0, top)
    set_ticks(axes.yaxis, values, [f"{value:.0f}" for value in values])


def render(figure: Any) -> dict[str, bytes]:
    """The figure's files, by extension."""
    files = {}
    for extension, metadata in METADATA.items():
        output = io.BytesIO()
        figure.savefig(output, format=extension, metadata=metadata)
        files[extension] = output.getvalue()
    return files
